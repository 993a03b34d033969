/** Real meshes on loopback, and the means to damage them. */
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import type { PeerError } from "@blindsort/errors";
import type { TestContext } from "vitest";
import type { Connection } from "../src/connection.ts";
import { Dialler } from "../src/dial.ts";
import {
  connectMesh,
  generateIdentity,
  type Identity,
  type Listener,
  listen,
  type Mesh,
  type MeshOptions,
  type Peer,
} from "../src/index.ts";
import { DIRECT } from "../src/route.ts";

export const HOST = "127.0.0.1";
const PARTIES = ["alpha", "beta", "gamma"];

export interface Member {
  identity: Identity;
  peer: Peer;
  listener?: Listener;
  port: number;
}

/** Parties are named in the order of their fingerprints, so alpha dials beta and gamma, and beta dials gamma. */
export class World {
  readonly members: Record<string, Member> = {};
  readonly #finished: TestContext["onTestFinished"];

  constructor(context: TestContext) {
    this.#finished = context.onTestFinished;
  }

  static async create(context: TestContext, parties: number, orchestrator = false): Promise<World> {
    const world = new World(context);
    const identities = await Promise.all(PARTIES.slice(0, parties).map(() => generateIdentity()));
    identities.sort((a, b) => (a.fingerprint < b.fingerprint ? -1 : 1));
    for (const [index, identity] of identities.entries()) {
      const listener = await listen(identity, HOST, 0);
      context.onTestFinished(() => listener.close());
      const peer = { name: PARTIES[index], fingerprint: identity.fingerprint, url: `wss://${HOST}:${listener.port}` };
      world.members[peer.name] = { identity, peer, listener, port: listener.port };
    }
    if (orchestrator) {
      const identity = await generateIdentity();
      const peer = { name: "orchestrator", fingerprint: identity.fingerprint, silent: true };
      world.members.orchestrator = { identity, peer, port: 0 };
    }
    return world;
  }

  peersOf(name: string): Peer[] {
    return Object.values(this.members).flatMap(({ peer }) => (peer.name === name ? [] : [peer]));
  }

  async join(name: string, options: Partial<MeshOptions> = {}): Promise<Mesh> {
    const { identity, listener } = this.members[name];
    const mesh = await connectMesh({
      identity,
      listener,
      peers: this.peersOf(name),
      greeting: Buffer.from(name),
      checkGreetings: () => {},
      waitSeconds: 20,
      timeoutSeconds: 20,
      ...options,
    });
    this.#finished(() => mesh.abort(new Error("The test is over.")));
    return mesh;
  }

  joinAll(options: Partial<MeshOptions> = {}): Promise<Mesh[]> {
    return Promise.all(Object.keys(this.members).map((name) => this.join(name, options)));
  }

  /** Connects with `from`'s key and greets, then leaves the WebSocket to the test. */
  impersonate(from: string, to: string): Promise<Connection> {
    const { url, fingerprint } = this.members[to].peer;
    return new Promise((resolve) => {
      const dialler = new Dialler(this.members[from].identity, url as string, fingerprint, [DIRECT], {
        failed: () => {},
        connected: (connection) => {
          this.#finished(() => connection.webSocket.terminate());
          connection.webSocket.send(frame(0));
          resolve(connection);
        },
      });
      this.#finished(() => dialler.stop());
      dialler.dial();
    });
  }

  /** Puts a relay in front of `to`, and returns the peers of `from` with the relay's address. */
  async relay(from: string, to: string): Promise<Relay & { peers: Peer[] }> {
    const sockets: Socket[] = [];
    const server = createServer((near) => {
      const far = connect(this.members[to].port, HOST);
      sockets.push(near, far);
      for (const socket of [near, far]) socket.on("error", () => {});
      near.on("data", (chunk) => relay.forward(chunk, far));
      far.pipe(near);
    });
    await once(server.listen(0, HOST), "listening");
    const url = `wss://${HOST}:${(server.address() as AddressInfo).port}`;
    const relay = {
      peers: this.peersOf(from).map((peer) => (peer.name === to ? { ...peer, url } : peer)),
      forward: (chunk: Buffer, far: Socket) => void far.write(chunk),
      cut: () => {
        for (const socket of sockets) socket.destroy();
      },
    };
    this.#finished(() => {
      server.close();
      relay.cut();
    });
    return relay;
  }
}

export interface Relay {
  /** Handles what the dialler sends. Replace it to slow or drop the traffic. */
  forward(chunk: Buffer, far: Socket): void;
  cut(): void;
}

/** A message of `length` zeros at depth 1, as it is on the wire. */
export function frame(length: number): Buffer {
  return Buffer.concat([Buffer.of(0, 0, 0, 1), Buffer.alloc(length)]);
}

export function failureOf(promise: Promise<unknown>): Promise<PeerError> {
  return promise.then(
    () => Promise.reject(new Error("This should have failed.")),
    (error) => error,
  );
}

export function block(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

import { type Channel, MESSAGE_HEADER_BYTES } from "@blindsort/protocol/channel";
import { admitted, type Fault, interrupted, type OwnReason, reported, thrown, witnessed } from "./faults.ts";
import { startHeartbeat } from "./heartbeat.ts";
import { Inquest } from "./inquest.ts";
import { type Meter, MeteredLink } from "./link.ts";
import type { MeshOptions } from "./options.ts";
import { turnAwayLateTwins } from "./twin.ts";
import type { Wire } from "./wire.ts";

/** Links to all peers, which fail as one: the first fault rejects every wait on every link, and is announced. */
export interface Mesh {
  link(name: string): Channel;
  meter(): Meter;
  /** From 0 to 1. Peers hear of it with the next heartbeat. */
  setProgress(fraction: number): void;
  /** Flushes, says farewell and waits for the peers' farewells. An unread message is a `PeerError`. */
  close(): Promise<void>;
  /**
   * Tells every peer who is to blame (a `PeerError`'s peer, or else this process) by a code and no text, and closes
   * within a second. After a failure it only waits for that. Never rejects. With a `reason`, this process
   * gives that as its own, whatever the error is.
   */
  abort(error: unknown, reason?: OwnReason): Promise<void>;
}

export class RunningMesh implements Mesh {
  readonly #wires: readonly Wire[];
  readonly #options: MeshOptions;
  readonly #links = new Map<string, MeteredLink>();
  /** The greetings were the first round. */
  readonly #meter: Meter = { sent: 0, received: 0, rounds: 1 };
  readonly #inquest: Inquest;
  readonly #stopHeartbeat: () => void;
  #progress = 0;
  #closing = false;
  #over = false;
  #fault: Fault | undefined;
  #onOver: () => void = () => {};
  /** Resolves when the mesh is over, well or badly, and its sockets are gone. */
  readonly #released: Promise<unknown>;

  constructor(wires: readonly Wire[], options: MeshOptions) {
    this.#wires = wires;
    this.#options = options;
    this.#inquest = new Inquest(wires, options);
    this.#released = new Promise<void>((resolve) => {
      this.#onOver = resolve;
    }).then(() => Promise.all(wires.map((wire) => wire.closed)));
    for (const wire of wires) this.#adopt(wire);
    turnAwayLateTwins(wires, options);
    this.#stopHeartbeat = startHeartbeat((elapsedMs, attentiveMs) => {
      for (const wire of wires) wire.beat(attentiveMs, this.#progress);
      const verdict = this.#inquest.beat(elapsedMs);
      if (verdict) this.#fail(verdict);
    });
    options.signal?.addEventListener("abort", this.#interrupt);
    if (options.signal?.aborted) this.#interrupt();
  }

  link(name: string): Channel {
    const link = this.#links.get(name);
    if (!link) throw new RangeError(`No peer is called ${name}. Use one of: ${[...this.#links.keys()].join(", ")}.`);
    return link;
  }

  meter(): Meter {
    return { ...this.#meter };
  }

  setProgress(fraction: number): void {
    this.#progress = fraction > 0 ? Math.min(fraction, 1) : 0;
  }

  async close(): Promise<void> {
    if (!this.#over) {
      this.#closing = true;
      this.#options.listener?.close();
      const error = new Error("The mesh is closed. Finish all receives before closing it.");
      for (const link of this.#links.values()) link.stop(error);
      this.#advanceClose();
    }
    await this.#released;
    if (this.#fault) throw this.#fault.error;
  }

  async abort(error: unknown, reason?: OwnReason): Promise<void> {
    this.#fail(reason ? admitted(error, reason, this.#options) : thrown(error, "misbehaved", this.#options));
    await this.#released;
  }

  #adopt(wire: Wire): void {
    const link = new MeteredLink(wire, this.#meter, (fault) => this.#fail(fault));
    this.#links.set(wire.peer.name, link);
    this.#meter.sent += MESSAGE_HEADER_BYTES + this.#options.greeting.length;
    this.#meter.received += MESSAGE_HEADER_BYTES + (wire.greeting as Uint8Array).length;
    wire.events = {
      changed: () => (this.#closing ? this.#advanceClose() : link.wake()),
      lost: () => this.#inquest.open(wire),
      silent: () => this.#fail(witnessed(wire.peer, "silent", `has been silent for ${this.#options.timeoutSeconds} s`)),
      violated: (fault) => this.#fail(fault),
      aborted: (blame) => this.#fail(reported(wire.peer, blame, this.#options)),
    };
  }

  #advanceClose(): void {
    const talker = this.#wires.find((wire) => wire.unread > 0);
    if (talker) {
      this.#fail(witnessed(talker.peer, "malformed", "sent an unexpected message"));
      return;
    }
    for (const wire of this.#wires) if (wire.unsentBytes === 0) wire.sayFarewell();
    if (this.#wires.every((wire) => wire.isClosed && wire.farewellReceived)) this.#end();
  }

  readonly #interrupt = (): void => this.#fail(interrupted(this.#options));

  #fail(fault: Fault): void {
    if (this.#over) return;
    this.#fault = fault;
    for (const link of this.#links.values()) link.stop(fault.error);
    for (const wire of this.#wires) void wire.abort(fault.blame);
    this.#end();
  }

  #end(): void {
    this.#over = true;
    this.#stopHeartbeat();
    this.#options.listener?.close();
    this.#options.signal?.removeEventListener("abort", this.#interrupt);
    this.#onOver();
  }
}

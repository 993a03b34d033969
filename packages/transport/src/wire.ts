import { MESSAGE_HEADER_BYTES } from "@blindsort/protocol/channel";
import { Chunks } from "./chunks.ts";
import type { Connection } from "./connection.ts";
import { type Blame, type Fault, witnessed } from "./faults.ts";
import { HEARTBEAT_MS } from "./heartbeat.ts";
import type { MeshOptions, Peer } from "./options.ts";
import { Outbox } from "./outbox.ts";
import { Queue } from "./queue.ts";
import { decodeSignal, encodeSignal, type Signal } from "./signals.ts";
import { CREDIT_STEP_BYTES, WINDOW_BYTES, windowCost } from "./window.ts";

/** How long an abort waits for the peer to hang up. Closing first could reset the connection and lose the abort. */
const LINGER_MS = 800;

export interface WireEvents {
  /** Something arrived or was written, or the connection ended in good order. */
  changed(): void;
  /** The connection ended with neither a farewell nor an abort. */
  lost(): void;
  /** The peer has not been heard for the whole timeout. */
  silent(): void;
  /** The peer broke the rules. */
  violated(fault: Fault): void;
  /** The peer gave up. */
  aborted(blame: Blame): void;
}

/**
 * One authenticated connection and its rules. Each end sends a greeting, then messages, then a farewell; an abort may
 * come at any time. A greeting or message is a binary frame: its depth in rounds as a 32-bit header, then its bytes.
 */
export class Wire {
  readonly peer: Peer;
  /** Unset once the wire has nothing more to tell. */
  events: WireEvents | undefined;
  greeting: Uint8Array | undefined;
  farewellReceived = false;
  isClosed = false;
  /** For how long this process has listened and heard nothing, as of the last beat. */
  quietMs = 0;
  readonly closed: Promise<void>;
  readonly #connection: Connection;
  readonly #options: MeshOptions;
  readonly #outbox: Outbox;
  readonly #inbox = new Queue<Buffer>();
  #windowUsed = 0;
  #creditOwed = 0;
  #bytesHeard = 0;
  #peerProgress = 0;
  #farewellSent = false;

  /** Without `events` it sends no greeting, and is good only for an abort. */
  constructor(peer: Peer, connection: Connection, options: MeshOptions, events: WireEvents | undefined) {
    this.peer = peer;
    this.events = events;
    this.#connection = connection;
    this.#options = options;
    const { webSocket } = connection;
    this.#outbox = new Outbox(webSocket, options.shape, () => this.events?.changed());
    const chunks = new Chunks(connection.tls);
    webSocket.on("message", (frame: Buffer, isBinary) => {
      chunks.onMessage(frame);
      this.#onMessage(frame, isBinary);
    });
    webSocket.on("ping", (payload) => this.#onSignal(decodeSignal(payload)));
    // `ws` reports only bad frames this way. A socket's errors end in "close".
    webSocket.on("error", () => this.#violated("sent an oversized or malformed message"));
    this.closed = new Promise((resolve) => {
      webSocket.on("close", () => {
        this.isClosed = true;
        this.#outbox.discard();
        resolve();
        if (this.farewellReceived) this.events?.changed();
        else this.events?.lost();
      });
    });
    if (events) this.send(1, options.greeting);
  }

  get unread(): number {
    return this.#inbox.length;
  }

  get unsentBytes(): number {
    return this.isClosed ? 0 : this.#outbox.bytes;
  }

  send(depth: number, message: Uint8Array): void {
    if (!this.isClosed) this.#outbox.push(depth, message);
  }

  /** The oldest unread message, with its header. */
  take(): Buffer | undefined {
    const frame = this.#inbox.shift();
    if (frame) this.#release(frame);
    return frame;
  }

  /** Sends a heartbeat, and checks on the peer's. */
  beat(attentiveMs: number, progress: number): void {
    if (this.isClosed) return;
    this.#signal({ kind: "heartbeat", progress });
    // Counted below TLS, since on a slow link even one record may take long.
    const { bytesRead } = this.#connection.tcp;
    this.quietMs = bytesRead === this.#bytesHeard ? this.quietMs + attentiveMs : 0;
    this.#bytesHeard = bytesRead;
    if (!this.#timedOut()) return;
    if (this.farewellReceived) this.#connection.webSocket.terminate();
    else this.events?.silent();
  }

  /** Call once nothing is unsent. */
  sayFarewell(): void {
    if (this.#farewellSent) return;
    this.#farewellSent = true;
    this.#signal({ kind: "farewell" });
    if (this.farewellReceived) this.#connection.tls.end();
  }

  /** Tells the peer who is to blame, ahead of all that is queued, and closes. */
  async abort(blame: Blame): Promise<void> {
    this.events = undefined;
    this.#inbox.clear();
    this.#outbox.discard();
    this.#signal({ kind: "abort", blame });
    this.#connection.tls.end();
    const linger = setTimeout(() => this.drop(), this.#timedOut() ? 0 : LINGER_MS);
    await this.closed;
    clearTimeout(linger);
  }

  /** Closes without a word. */
  drop(): void {
    this.events = undefined;
    this.#connection.webSocket.terminate();
  }

  /** The two ends beat out of step, so one quiet beat means nothing, however short the timeout. */
  #timedOut(): boolean {
    return this.quietMs >= Math.max(this.#options.timeoutSeconds * 1000, 1.5 * HEARTBEAT_MS);
  }

  #signal(signal: Signal): void {
    if (this.#connection.tls.writable) this.#connection.webSocket.ping(encodeSignal(signal));
  }

  #release(frame: Buffer): void {
    this.#creditOwed += windowCost(frame.length);
    if (this.#creditOwed < CREDIT_STEP_BYTES) return;
    this.#signal({ kind: "credit", amount: this.#creditOwed });
    this.#windowUsed -= this.#creditOwed;
    this.#creditOwed = 0;
  }

  #violated(event: string): void {
    this.events?.violated(witnessed(this.peer, "malformed", event));
  }

  #onMessage(frame: Buffer, isBinary: boolean): void {
    if (!this.events) return;
    this.#windowUsed += windowCost(frame.length);
    if (!isBinary || frame.length < MESSAGE_HEADER_BYTES) {
      this.#violated("sent a malformed message");
    } else if (!this.greeting) {
      this.greeting = new Uint8Array(frame.subarray(MESSAGE_HEADER_BYTES));
      this.#release(frame);
      this.events.changed();
    } else if (this.peer.silent || this.farewellReceived) {
      this.#violated("sent an unexpected message");
    } else if (this.#windowUsed > WINDOW_BYTES) {
      this.#violated("sent more than this process had room for");
    } else {
      this.#inbox.push(frame);
      this.events.changed();
    }
  }

  #onSignal(signal: Signal | undefined): void {
    if (!this.events) return;
    if (!signal || (signal.kind === "farewell" && !this.greeting)) {
      this.#violated("sent a malformed message");
    } else if (signal.kind === "credit") {
      this.#outbox.grant(signal.amount);
    } else if (signal.kind === "abort") {
      this.events.aborted(signal.blame);
    } else if (signal.kind === "farewell") {
      this.farewellReceived = true;
      if (this.#farewellSent) this.#connection.tls.end();
      this.events.changed();
    } else if (signal.progress !== this.#peerProgress) {
      this.#peerProgress = signal.progress;
      this.#options.onProgress?.(this.peer.name, signal.progress);
    }
  }
}

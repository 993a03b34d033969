import type { Identity } from "./identity.ts";
import type { Listener } from "./listener.ts";

export interface Peer {
  name: string;
  fingerprint: string;
  /** `wss://host:port`. Absent for a participant that opens no port, and so dials everyone. */
  url?: string;
  /** May send a greeting and a farewell, but any data message from it is an immediate `PeerError`. */
  silent?: boolean;
}

/** A slower link to imitate. It applies to what this process sends, on each link separately. */
export interface LinkShape {
  rttMs?: number;
  bandwidthMbit?: number;
}

export interface MeshOptions {
  identity: Identity;
  /** Present exactly if the peers know a `url` for this participant. The mesh takes it over and closes it. */
  listener?: Listener;
  /** `http://[USER:PASSWORD@]HOST:PORT` of a CONNECT proxy that carries every call. It is never printed whole. */
  proxy?: string;
  /** Where to find `HTTPS_PROXY`, `ALL_PROXY` and `NO_PROXY`, for calls that fail directly. `process.env` by default. */
  environment?: Record<string, string | undefined>;
  peers: Peer[];
  /** Up to `MAX_MESSAGE_BYTES`, sent on each link as soon as it is authenticated. */
  greeting: Uint8Array;
  /**
   * Called with the greetings by peer name when all have arrived, or with those that have just before `connectMesh`
   * would reject. What it throws wins, and is announced to the peers as in `abort`.
   */
  checkGreetings(greetings: ReadonlyMap<string, Uint8Array>): void;
  /** For peers to appear. */
  waitSeconds: number;
  /** For a peer that has gone silent. */
  timeoutSeconds: number;
  shape?: LinkShape;
  signal?: AbortSignal;
  /** Who has connected, left or been turned away. Rate-limited. */
  onNotice?(text: string): void;
  /** A peer's `setProgress`, when it has changed. */
  onProgress?(peer: string, fraction: number): void;
}

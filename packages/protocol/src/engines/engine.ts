import type { Channel } from "../channel.ts";
import type { SharedBits } from "../shares/shared-bits.ts";
import type { Region, Workspace } from "../shares/workspace.ts";
import type { RingKeys } from "./ring-keys.ts";

/** Whether a party that deviates from the protocol is caught. `malicious` takes three parties. */
export type Security = "semi-honest" | "malicious";

/** One party's place in a run. */
export interface Seat {
  /** This party's index, from 0. */
  self: number;
  /** Channels to the other parties, in ring order: to self + 1, then to self + 2. */
  peers: readonly Channel[];
  /** Public, the same at every party, and never the same in two runs. */
  runId: Uint8Array;
}

/** The channel from `seat` to the party with this index. */
export function channelTo({ self, peers }: Seat, party: number): Channel {
  return peers[(party + peers.length - self) % (peers.length + 1)];
}

export type Operands = readonly [x: SharedBits, y: SharedBits];

/**
 * Computation on additive shares over GF(2). Every party makes the same calls in the same order, and awaits each
 * before the next. Results live in the workspace's current scope.
 */
export interface Engine {
  readonly seat: Seat;
  readonly parties: number;
  readonly workspace: Workspace;
  /** How many additive parts of a secret each party holds. */
  readonly partsHeld: number;
  /** Among three parties, each pair has a key in common. */
  readonly keys?: RingKeys;
  /** Only under `malicious`. It then opens secrets in place of `release`. */
  readonly guard?: Guard;

  /** Every party shares its own planes at once; party p has `lanes[p]` lanes. One round. */
  share(own: Region, planes: number, lanes: readonly number[]): Promise<SharedBits[]>;

  /** Uniform bits that no party knows. No message. */
  random(planes: number, lanes: number): SharedBits;

  /** Announces ANDs whose first operands have this many planes in all. It may take rounds. */
  prepare(planes: number, lanes: number): Promise<void>;

  /**
   * x · y, lane by lane, in one round. The planes of x are repeated so that they end where those of y end:
   * a single plane multiplies a whole row.
   */
  and(x: SharedBits, y: SharedBits): Promise<SharedBits>;

  /** Several such products, of any shapes, in one round and one message. */
  andAll(operands: readonly Operands[]): Promise<SharedBits[]>;

  /** A freshly randomised share, fit to send: those of all parties add up to x, and show nothing else. */
  release(x: SharedBits): Promise<Region>;
}

/** Whether this party's `held`th part of a secret is part 0, the one that takes public values. */
export function isPartZero({ seat, parties }: Engine, held: number): boolean {
  return (seat.self + held) % parties === 0;
}

/** Who is to learn a secret. */
export interface Receivers {
  /** The link to a participant that is no party, and that calls `collectCells`. */
  reader?: Channel;
  parties: readonly number[];
}

export interface Traffic {
  rounds: number;
  /** With the messages' headers. */
  bytes: number;
}

/** One pass of a shuffle. */
export interface Move {
  /** This party's parts of `count` rows, each of which ends in room for a pad. `run` overwrites them. */
  parts: readonly Region[];
  count: number;
  insiders: readonly number[];
  /** Position i is to take the row at `sources[i]`. Only the insiders know. */
  sources?: Region;
  run(): Promise<void>;
}

/** What catches a party that cheats. A failed check is a `CheckError`, and so is every later step. */
export interface Guard {
  /** The bytes that this party has sent so far to check ANDs, and the rounds in which it did nothing else. */
  readonly traffic: Readonly<Traffic>;

  /** Returns once all that came before has been checked, here and at both peers. */
  gate(): Promise<void>;

  /** Passes the gate, and opens a sharing. A party among the receivers gets its value. */
  open(parts: readonly Region[], to: Receivers): Promise<Region | undefined>;

  /**
   * Public random bytes, which no party sees before both of its peers have come this far. Two rounds. They are no
   * function of any secret, so the checks that are under way need not finish first.
   */
  coin(length: number): Promise<Buffer>;

  /** Runs the pass, and has its insiders check that it changed no row. */
  checkMove(move: Move): Promise<void>;
}

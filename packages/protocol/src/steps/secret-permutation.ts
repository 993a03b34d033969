// A permutation that none of three parties knows, applied to shares, after Araki et al. (CCS 2021).
//
// It is three passes. The insiders of pass p, parties p and p + 1, draw πₚ from their common key. Between them they hold
// all three parts, so they can permute the rows and share them anew. The third party is sent nothing and never has πₚ.

import { MAX_MESSAGE_BYTES } from "../channel.ts";
import { TAG_BYTES } from "../engines/checked/parameters.ts";
import type { Engine } from "../engines/engine.ts";
import type { Streams } from "../engines/ring-keys.ts";
import { receiveRegion, sendRegion } from "../engines/transfer.ts";
import { batches } from "../shares/batches.ts";
import { type KeyStream, STREAM_PIECE_BYTES } from "../shares/keystream.ts";
import { wordsPerRow } from "../shares/planes.ts";
import type { StripArguments } from "../shares/replicated-kernels.ts";
import type { SharedRows } from "../shares/shared-rows.ts";
import type { Region, Workspace } from "../shares/workspace.ts";

/** Wide rows move a strip of columns at a time, which bounds the spare memory. A strip has about this much of a part, */
const STRIP_BYTES = 8 * 1024 * 1024;
/** but no fewer words of a row than fill a cache line. */
const MIN_STRIP_WORDS = 8;

/** The strips of a table, as stretches of a row's 32-bit words. */
export function stripsOf(count: number, bits: number): { first: number; count: number }[] {
  const words = wordsPerRow(bits);
  const widest = Math.max(MIN_STRIP_WORDS, Math.floor(STRIP_BYTES / (4 * count)));
  return count < 2 ? [] : [...batches(words, Math.ceil(words / Math.ceil(words / widest)))];
}

/** One pass, as one party sees it. */
interface Pass {
  insiders: readonly number[];
  /** 0 for party p, 1 for party p + 1, and 2 for the outsider. */
  role: number;
  /** Position i takes the row at `sources[i]`. The outsider has none. */
  sources?: Region;
}

export class SecretPermutation {
  readonly #engine: Engine;
  readonly #streams: Streams;
  readonly #passes: Pass[];

  /** A uniform permutation of `count` rows. No message. It lives in the workspace's current scope. */
  constructor(engine: Engine, count: number) {
    const { keys, seat, workspace } = engine;
    if (!keys) throw new RangeError("A shuffle takes three parties");
    const [own, next] = keys.streams("permutation");
    this.#engine = engine;
    this.#streams = keys.streams("shuffle");
    this.#passes = [0, 1, 2].map((pass) => {
      const role = (seat.self + 3 - pass) % 3;
      const sources = role === 2 ? undefined : drawPermutation(workspace, role === 0 ? next : own, count);
      return { insiders: [pass, (pass + 1) % 3], role, sources };
    });
  }

  /** Turns this into its inverse. */
  invert(): void {
    const { workspace } = this.#engine;
    for (const { sources } of this.#passes.reverse()) {
      if (!sources) continue;
      workspace.scopeSync(() => {
        const { address } = workspace.allocate(sources.length).set(sources);
        workspace.kernels.invert(sources.address, address, sources.length / 4);
      });
    }
  }

  /** Permutes the rows in place. Before that, position i takes the row at the public `order[i]`, if there is one. */
  async apply(rows: SharedRows, order?: Region): Promise<void> {
    const { workspace, guard } = this.#engine;
    const { count, bits, store, rowBytes } = rows;
    for (const words of stripsOf(count, bits)) {
      await workspace.scope(async () => {
        const width = 4 * words.count;
        const stride = guard ? width + TAG_BYTES : width;
        const parts = [0, 1].map(() => workspace.allocate(count * stride));
        const strip: StripArguments = [parts[0].address, parts[1].address, width, stride];
        const start = store.address + 8 * words.first;
        workspace.kernels.readStrip(start, rowBytes, order?.address ?? 0, count, ...strip);
        for (const pass of this.#passes) {
          const run = (): Promise<void> => this.#move(pass, parts);
          await workspace.scope(() => (guard ? guard.checkMove({ ...pass, parts, count, run }) : run()));
        }
        const spareBits = Math.max(0, 32 * (words.first + words.count) - bits);
        workspace.kernels.writeStrip(start, rowBytes, spareBits, count, ...strip);
      });
    }
  }

  /**
   * Replaces a sharing x of some rows by a sharing y of π(x). The outsider's parts, yₚ₊₂ and yₚ, come from its keys.
   * Party p sends π(xₚ ⊕ xₚ₊₁) ⊕ yₚ, party p + 1 sends π(xₚ₊₂) ⊕ yₚ₊₂, and the XOR of the two is yₚ₊₁. One round.
   */
  async #move({ role, sources }: Pass, parts: readonly Region[]): Promise<void> {
    const { workspace, seat } = this.#engine;
    if (!sources) {
      for (const [held, part] of parts.entries()) this.#streams[held].fill(part);
      return;
    }
    const [outer, common] = [parts[role], parts[1 - role]];
    const count = sources.length / 4;
    if (role === 0) outer.add(common);
    workspace.kernels.pickRows(common.address, outer.address, outer.length / count, sources.address, count);
    this.#streams[role].fill(outer);
    const mate = seat.peers[role];
    sendRegion(mate, common.add(outer));
    const received = workspace.allocate(Math.min(MAX_MESSAGE_BYTES, common.length));
    for (const piece of common.pieces(MAX_MESSAGE_BYTES)) {
      piece.add(await receiveRegion(mate, received.slice(0, piece.length)));
    }
  }
}

/** A list of 32-bit positions, each order as likely as any other. */
function drawPermutation(workspace: Workspace, stream: KeyStream, count: number): Region {
  const list = workspace.allocate(4 * count);
  workspace.scopeSync(() => {
    const random = workspace.allocate(Math.min(4 * count, STREAM_PIECE_BYTES));
    for (let placed = 0; placed < count; ) {
      placed = workspace.kernels.drawSwaps(list.address, placed, count, stream.fill(random).address, random.length / 4);
    }
  });
  return list;
}

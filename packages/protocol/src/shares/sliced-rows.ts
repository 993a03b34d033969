import type { RunLayer } from "@blindsort/schedule";
import { planeBytes } from "./planes.ts";
import { SharedBits } from "./shared-bits.ts";
import { type BitRange, Positions, type SharedRows } from "./shared-rows.ts";

/** What the kernels' plan takes for each run. */
const PLAN_BYTES = 144;
/** They pack whole vectors, so they clear up to this many bytes after the last plane. */
const SPARE_BYTES = 15;

/** Some of a layer's pairs, planned for the kernels. Packed, pair k is lane k. */
export interface Pairs {
  lanes: number;
  runs: number;
  plan: number;
}

/**
 * A table that stays bit-sliced from layer to layer, each row in one lane. A layer of runs then needs only shifts.
 * It takes as much memory again as the rows.
 */
export class SlicedRows {
  readonly #rows: SharedRows;
  readonly #planes: SharedBits;
  readonly #stride: number;

  /** Lane i takes the row at `entrants[i]`. The rows themselves are stale until `writeBack`. */
  constructor(rows: SharedRows, entrants: Uint32Array) {
    const { workspace } = rows.store;
    this.#rows = rows;
    this.#planes = SharedBits.blank(workspace, rows.parts, rows.bits, rows.count);
    this.#stride = planeBytes(rows.count);
    workspace.scopeSync(() => rows.gatherInto(this.#planes, Positions.of(workspace, entrants)));
  }

  /** Lane i becomes the row at `positions[i]`. */
  writeBack(positions: Uint32Array): void {
    const { workspace } = this.#rows.store.clear();
    workspace.scopeSync(() => this.#rows.add(Positions.of(workspace, positions), this.#planes));
  }

  /** `lanes` pairs of a layer, from the `first` on. */
  locate({ low, high, lengths, size }: RunLayer, first = 0, lanes: number = size): Pairs {
    const { workspace } = this.#planes;
    const plan = workspace.allocate(lengths.length * PLAN_BYTES).address;
    const [lows, highs, counts] = [low, high, lengths].map((list) => workspace.copyOf(list).address);
    return { lanes, plan, runs: workspace.kernels.planRuns(plan, lows, highs, counts, first, lanes) };
  }

  /** Planes that `read` may write to. The contents are whatever was there before. */
  room(planes: number, lanes: number): SharedBits {
    const { workspace, parts } = this.#planes;
    const length = planes * planeBytes(lanes);
    return new SharedBits(
      parts.map(() => workspace.allocate(length + SPARE_BYTES).slice(0, length)),
      lanes,
    );
  }

  /**
   * Packs a field of each pair's low row into `low`, and its XOR with the high row's into `difference`, both from byte
   * `at` on. The two may be the same, and then hold the difference. A few bytes after the field are cleared.
   */
  read(
    { lanes, runs, plan }: Pairs,
    { offset, bits }: BitRange,
    low: SharedBits,
    difference: SharedBits,
    at = 0,
  ): void {
    const { workspace, parts } = this.#planes;
    for (let p = 0; p < parts.length; p++) {
      const table = parts[p].address + offset * this.#stride;
      const lows = low.parts[p].address + at;
      const differences = difference.parts[p].address + at;
      workspace.kernels.packRuns(lows, differences, table, this.#stride, bits, plan, runs, lanes);
    }
  }

  /** The key of each pair's low row, and the XOR of both whole rows. The key is at the top of the row. */
  gather(pairs: Pairs, key: BitRange): [lowKey: SharedBits, difference: SharedBits] {
    const lowKey = this.room(key.bits, pairs.lanes);
    const difference = this.room(key.offset + key.bits, pairs.lanes);
    this.read(pairs, { offset: 0, bits: key.offset }, difference, difference);
    this.read(pairs, key, lowKey, difference.slice(key.offset));
    return [lowKey, difference];
  }

  /** XORs the packed planes that start at byte `at` of `change` into a field of both rows of each pair. */
  addToBoth({ lanes, runs, plan }: Pairs, { offset, bits }: BitRange, change: SharedBits, at = 0): void {
    const { workspace, parts } = this.#planes;
    for (let p = 0; p < parts.length; p++) {
      const table = parts[p].address + offset * this.#stride;
      workspace.kernels.addRuns(change.parts[p].address + at, table, this.#stride, bits, plan, runs, lanes);
    }
  }
}

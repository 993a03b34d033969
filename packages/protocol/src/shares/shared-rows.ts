import type { Engine } from "../engines/engine.ts";
import { consecutive, planeBytes, wordsPerRow } from "./planes.ts";
import { SharedBits } from "./shared-bits.ts";
import type { FieldArguments, PlaneArguments, Region, Workspace } from "./workspace.ts";

/** Bits [offset, offset + bits) of a row. */
export interface BitRange {
  offset: number;
  bits: number;
}

/** A public list of row positions, one for each lane. */
export class Positions {
  readonly list: Region;

  private constructor(list: Region) {
    this.list = list;
  }

  static of(workspace: Workspace, positions: Uint32Array): Positions {
    return new Positions(workspace.copyOf(positions));
  }

  static range(workspace: Workspace, first: number, count: number): Positions {
    return new Positions(consecutive(workspace, first, count));
  }

  get lanes(): number {
    return this.list.length / 4;
  }
}

/** Permuting moves this many bytes of every row at a time, which bounds the spare memory it needs. */
const STRIP_BYTES = 32;

/** One party's share of a table, at first all zeros. It is stored by row, so that any rows can meet in a layer. */
export class SharedRows {
  readonly count: number;
  readonly bits: number;
  readonly rowBytes: number;
  /** For kernels that move whole rows. Word w of part p lies 4 · (w · parts + p) bytes into its row. Spare bits are 0. */
  readonly store: Region;
  readonly parts: number;

  constructor({ workspace, partsHeld }: Pick<Engine, "workspace" | "partsHeld">, count: number, bits: number) {
    this.count = count;
    this.bits = bits;
    this.parts = partsHeld;
    this.rowBytes = 4 * partsHeld * wordsPerRow(bits);
    this.store = workspace.allocate(count * this.rowBytes).clear();
  }

  /** Bit-slices some rows. Unused lanes of each plane's last byte are shares of 0. */
  gather(positions: Positions, field?: BitRange): SharedBits {
    return this.#gather(positions, 0, field);
  }

  /** Like `gather` of whole rows, over planes that exist. */
  gatherInto(planes: SharedBits, positions: Positions): void {
    this.#gatherInto(planes, positions, 0, 0);
  }

  /** Lane k is the XOR of both rows of pair k. */
  difference(low: Positions, high: Positions, field?: BitRange): SharedBits {
    return this.#gather(low, high.list.address, field);
  }

  /** XORs the planes into the rows at `positions`, from bit `offset` on. */
  add(positions: Positions, planes: SharedBits, offset = 0): void {
    this.#scatter(positions, 0, planes, offset);
  }

  /** XORs lane k into both rows of pair k. */
  addToBoth(low: Positions, high: Positions, planes: SharedBits): void {
    this.#scatter(low, high.list.address, planes, 0);
  }

  /** XORs a field of each row of `from`, a table of as many rows, into the same row here, from bit `offset` on. */
  copyField(from: SharedRows, field: BitRange, offset = 0): void {
    if (from.count !== this.count || field.offset + field.bits > from.bits || offset + field.bits > this.bits) {
      throw new RangeError("Field outside the table");
    }
    const at = ({ store, rowBytes }: SharedRows, bit: number): FieldArguments => [store.address, rowBytes, bit];
    const { kernels } = this.store.workspace;
    kernels.addField(...at(this, offset), ...at(from, field.offset), field.bits, this.count, 4 * this.parts);
  }

  /** Position i takes the row at `sources[i]`. */
  permute(sources: Uint32Array): void {
    const { workspace, address } = this.store;
    workspace.scopeSync(() => {
      const list = workspace.copyOf(sources);
      const spare = workspace.allocate(this.count * Math.min(STRIP_BYTES, this.rowBytes));
      for (let at = 0; at < this.rowBytes; at += STRIP_BYTES) {
        const width = Math.min(STRIP_BYTES, this.rowBytes - at);
        workspace.kernels.permuteStrip(address + at, this.rowBytes, width, list.address, this.count, spare.address);
      }
    });
  }

  #gather(positions: Positions, mates: number, { offset, bits } = { offset: 0, bits: this.bits }): SharedBits {
    const planes = SharedBits.blank(this.store.workspace, this.parts, bits, positions.lanes);
    return this.#gatherInto(planes, positions, mates, offset);
  }

  #gatherInto(planes: SharedBits, { list, lanes }: Positions, mates: number, offset: number): SharedBits {
    const { workspace, address } = this.store;
    workspace.kernels.gather(address, this.rowBytes, list.address, mates, lanes, ...this.#describe(planes, offset));
    return planes;
  }

  #scatter({ list, lanes }: Positions, mates: number, planes: SharedBits, offset: number): void {
    const { workspace, address } = this.store;
    workspace.kernels.scatter(address, this.rowBytes, list.address, mates, lanes, ...this.#describe(planes, offset));
  }

  #describe({ parts, planes, lanes }: SharedBits, offset: number): PlaneArguments {
    if (offset + planes > this.bits) throw new RangeError("Planes outside the row");
    return [offset, offset + planes, parts[0].address, parts.at(1)?.address ?? 0, planeBytes(lanes)];
  }
}

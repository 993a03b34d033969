import type { Cells } from "../cells.ts";

/** Numbers a column's distinct cells as they come, by their bytes, so that only a new one need become a string. */
export class Spellings {
  private readonly cells: Cells;
  /** The latest spelling with each hash. */
  private readonly latest = new Map<number, number>();
  private readonly known: { start: number; end: number; earlier: number | undefined }[] = [];

  constructor(cells: Cells) {
    this.cells = cells;
  }

  /** The number of the cell under the cursor. A new spelling gets the next one, from 0. */
  find(): number {
    const { bytes, start, end } = this.cells;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193) + 1;
    hash &= 0x3fffffff;
    const earlier = this.latest.get(hash);
    for (let index = earlier; index !== undefined; index = this.known[index].earlier) {
      const known = this.known[index];
      if (known.end - known.start !== end - start) continue;
      let same = 0;
      while (start + same < end && bytes[start + same] === bytes[known.start + same]) same++;
      if (start + same === end) return index;
    }
    this.latest.set(hash, this.known.length);
    return this.known.push({ start, end, earlier }) - 1;
  }
}

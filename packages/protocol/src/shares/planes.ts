// Rows to planes and back, for bits that are not split into shares. Plane j holds bit j of every row.

import type { Region, Workspace } from "./workspace.ts";

/** Rows in the clear. Bit b of row r is bit b mod 32 of words[r · ⌈bits / 32⌉ + ⌊b / 32⌋]. */
export interface PlainRows {
  count: number;
  bits: number;
  words: Uint32Array;
}

export function planeBytes(lanes: number): number {
  return Math.ceil(lanes / 8);
}

export function wordsPerRow(bits: number): number {
  return Math.ceil(bits / 32);
}

export function blankRows(count: number, bits: number): PlainRows {
  return { count, bits, words: new Uint32Array(count * wordsPerRow(bits)) };
}

/** A view of `count` rows from `first` on. */
export function someRows({ bits, words }: PlainRows, first: number, count: number): PlainRows {
  return { count, bits, words: words.subarray(first * wordsPerRow(bits), (first + count) * wordsPerRow(bits)) };
}

/** The 32-bit integers first, first + 1, … */
export function consecutive(workspace: Workspace, first: number, count: number): Region {
  const positions = workspace.allocate(4 * count);
  workspace.kernels.countUp(positions.address, first, count);
  return positions;
}

/** Writes the first `bits` bits of `count` rows as planes that lie `stride` bytes apart. */
export function transposeRows(rows: Region, count: number, bits: number, planes: Region, stride: number): void {
  const { workspace } = rows;
  workspace.scopeSync(() => {
    const positions = consecutive(workspace, 0, count).address;
    workspace.kernels.gather(
      rows.address,
      rows.length / count,
      positions,
      0,
      count,
      0,
      bits,
      planes.address,
      0,
      stride,
    );
  });
}

/** Overwrites `count` rows with the planes. */
export function transposePlanes(planes: Region, count: number, rows: Region): void {
  const { workspace } = rows;
  const stride = planeBytes(count);
  workspace.scopeSync(() => {
    const positions = consecutive(workspace, 0, count).address;
    const bits = planes.length / stride;
    rows.clear();
    workspace.kernels.scatter(
      rows.address,
      rows.length / count,
      positions,
      0,
      count,
      0,
      bits,
      planes.address,
      0,
      stride,
    );
  });
}

export function toPlanes(workspace: Workspace, { count, bits, words }: PlainRows): Region {
  const planes = workspace.allocate(bits * planeBytes(count));
  if (count === 0) return planes;
  workspace.scopeSync(() => transposeRows(workspace.copyOf(words), count, bits, planes, planeBytes(count)));
  return planes;
}

export function fromPlanes(planes: Region, { count, words }: PlainRows): void {
  planes.workspace.scopeSync(() => {
    const rows = planes.workspace.allocate(words.byteLength);
    transposePlanes(planes, count, rows);
    new Uint8Array(words.buffer, words.byteOffset, words.byteLength).set(rows.bytes);
  });
}

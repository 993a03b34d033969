// Stretches of bits in rows that are in the clear.

import type { BitRows } from "@blindsort/columns";

export function blankRows(count: number, bits: number): BitRows {
  return { count, bits, words: new Uint32Array(count * Math.ceil(bits / 32)) };
}

/** 1 to 32 bits of a row, as a number. */
export function readBits({ bits, words }: BitRows, row: number, offset: number, count: number): number {
  const word = row * Math.ceil(bits / 32) + (offset >>> 5);
  const shift = offset & 31;
  const above = shift + count > 32 ? words[word + 1] << (32 - shift) : 0;
  return (((words[word] >>> shift) | above) & (-1 >>> (32 - count))) >>> 0;
}

/** XORs `count` bits of a row of `from` into a row of `to`. */
export function addBits(
  to: BitRows,
  toRow: number,
  toOffset: number,
  from: BitRows,
  fromRow: number,
  fromOffset: number,
  count: number,
): void {
  const shift = toOffset & 31;
  let word = toRow * Math.ceil(to.bits / 32) + (toOffset >>> 5);
  for (let done = 0; done < count; done += 32, word++) {
    const taken = Math.min(32, count - done);
    const value = readBits(from, fromRow, fromOffset + done, taken);
    to.words[word] ^= value << shift;
    if (shift + taken > 32) to.words[word + 1] ^= value >>> (32 - shift);
  }
}

/** Whether two rows agree in these stretches. */
export function agree(
  rows: BitRows,
  a: number,
  b: number,
  ranges: readonly { offset: number; bits: number }[],
): boolean {
  for (const { offset, bits } of ranges) {
    for (let done = 0; done < bits; done += 32) {
      const taken = Math.min(32, bits - done);
      if (readBits(rows, a, offset + done, taken) !== readBits(rows, b, offset + done, taken)) return false;
    }
  }
  return true;
}

/** Any number of bits of a row. */
export function readNumber(rows: BitRows, row: number, offset: number, count: number): bigint {
  let value = 0n;
  for (let done = 0; done < count; done += 32) {
    value |= BigInt(readBits(rows, row, offset + done, Math.min(32, count - done))) << BigInt(done);
  }
  return value;
}

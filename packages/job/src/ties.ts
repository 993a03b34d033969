// The order of tied rows in a result that has all keys. It depends on the set of rows alone.

import type { BitRows } from "@blindsort/columns";
import { sha256 } from "@noble/hashes/sha2.js";
import type { Asked } from "./job.ts";
import { hasRandomTies, layOut, type PlacedField, tiesByContent } from "./layout.ts";
import { addBits, agree, blankRows, readBits } from "./row-bits.ts";

/** Node's own SHA-256 is several times faster. A browser has none that answers at once. */
const native = globalThis.process?.getBuiltinModule?.("node:crypto");

/** 64 bits of the row's SHA-256, as a row of their own. */
export function hashRow({ bits, words }: BitRows, row: number): BitRows {
  const length = 4 * Math.ceil(bits / 32);
  const bytes = new Uint8Array(words.buffer, words.byteOffset + row * length, length);
  const digest = native ? native.hash("sha256", bytes, "buffer") : sha256(bytes);
  const word = (at: number): number =>
    (digest[at] << 24) | (digest[at + 1] << 16) | (digest[at + 2] << 8) | digest[at + 3];
  return { count: 1, bits: 64, words: Uint32Array.of(word(0), word(4)) };
}

/** Puts tied records in the order of `tiesByContent`, in place, unless the parties have sorted by that. */
export function orderTies(job: Asked, records: BitRows, fields: readonly PlacedField[]): void {
  const { ties } = layOut(job);
  if (ties === "alike" || ties === tiesByContent(job) || hasRandomTies(job) || job.quantiles || job.at) return;
  const sortedBy = [...(job.groupBy ?? []), ...job.by.map(({ column }) => column)];
  const keys = fields.filter(({ column }) => sortedBy.includes(column.name));
  const tieBreakOf = tieBreaker(job, records, fields);
  const width = Math.ceil(records.bits / 32);
  for (let first = 0, end = 1; first < records.count; first = end++) {
    while (end < records.count && agree(records, first, end, keys)) end++;
    if (end - first < 2) continue;
    const tied = Array.from({ length: end - first }, (_, index) => ({ index, ...tieBreakOf(first + index) }));
    tied.sort((a, b) => a.high - b.high || a.low - b.low);
    const before = records.words.slice(first * width, end * width);
    tied.forEach(({ index }, place) => {
      for (let word = 0; word < width; word++)
        records.words[(first + place) * width + word] = before[index * width + word];
    });
  }
}

/** A record's tie-break: the 64 bits at most that an owner would have put below its keys. */
function tieBreaker(
  job: Asked,
  records: BitRows,
  fields: readonly PlacedField[],
): (record: number) => { high: number; low: number } {
  const layout = layOut(job, tiesByContent(job));
  const isKey = ({ column }: PlacedField): boolean =>
    job.by.some((key) => key.column === column.name) || job.groupBy?.includes(column.name) === true;
  const moves = layout.fields
    .filter((field) => layout.tieBreak || !isKey(field))
    .map((to) => ({ to, from: fields.filter(({ column }) => column.name === to.column.name)[0] }));
  const row = blankRows(1, layout.tieBreak ? layout.rowBits : 64);
  return (record) => {
    row.words.fill(0);
    for (const { to, from } of moves) addBits(row, 0, to.offset, records, record, from.offset, from.bits);
    const value = layout.tieBreak ? hashRow(row, 0) : row;
    return { high: readBits(value, 0, 32, 32), low: readBits(value, 0, 0, 32) };
  };
}

// One table given twice counts its rows twice, and stands for two owners.

import type { Note } from "../problems/facts.ts";
import type { Table } from "../table.ts";

/** A longer table is sampled. */
const SAMPLE_ROWS = 2000;
/** Among many owners, smaller tables than this agree by chance. */
const LEAST_CELLS = 10;
const FEW_FILES = 3;

/** Equal for tables with the same cells, however they were saved, and if they are short, in any order of rows. */
export function fingerprintOf(table: Table): number {
  const { records } = table.source;
  const step = Math.ceil(table.rowCount / SAMPLE_ROWS);
  let [high, low] = [table.rowCount, 0];
  for (let row = 0; row < table.rowCount; row += step) {
    const first = records.firstCells[table.rows[row]];
    let [one, other] = [1, 2];
    for (const position of table.positions) {
      const end = records.bounds[first + position + 1];
      for (let at = records.bounds[first + position]; at <= end; at++) {
        const byte = at < end ? records.bytes[at] : 0x100;
        one = Math.imul(one ^ (one >>> 15) ^ byte, 0x2c1b3c6d);
        other = Math.imul(other ^ (other >>> 13) ^ byte, 0x297a2d39);
      }
    }
    [high, low] = [(high + one) | 0, (low + other) | 0];
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

export function twinNotes(
  files: readonly { name: string; header: string[]; rowCount: number; fingerprint: number }[],
): Note[] {
  const twins = new Map<number | string, string[]>();
  for (const { name, header, rowCount, fingerprint } of files) {
    const telling = rowCount > 1 && (files.length <= FEW_FILES || rowCount * header.length >= LEAST_CELLS);
    const key = telling ? fingerprint : name.replace(/^\.[/\\]/, "");
    if (rowCount > 0) twins.set(key, [...(twins.get(key) ?? []), name]);
  }
  return [...twins.values()].filter((names) => names.length > 1).map((names) => ({ code: "sameRows", files: names }));
}

// What an owner does to its rows in the clear, before it connects to anyone.

import { type BitRows, FieldBits, valueBits } from "@blindsort/columns";
import {
  addBits,
  addHashes,
  blankRows,
  canBeEmpty,
  checkSize,
  type Placed,
  readNumber,
  rowLimit,
  scaling,
} from "@blindsort/query";
import { dropEmpty, encodeRows, FileError, negativeQuantities, type Table } from "@blindsort/reader";
import type { Asked } from "./job.ts";
import { queryOf } from "./query-of.ts";

export interface OwnRows {
  /** With any padding, which comes last. */
  rows: BitRows;
  /** How many of them are real. */
  real: number;
  /** Where each row stood in the owner's file, if the owner has sorted them. */
  origins?: Uint32Array;
}

/** Without a table, the party only helps to compute. */
export function prepareRows(job: Asked, table: Table | undefined): OwnRows {
  const { row, keyed, ordered, outputs } = queryOf(job);
  if (!table) return { rows: blankRows(0, row.bits), real: 0 };

  const kept = keyed
    ? dropEmpty(
        table,
        outputs[0].order.map(({ field }) => field.column),
      )
    : table;
  const real = kept.rowCount;
  if (real > rowLimit(job))
    throw new FileError({
      code: "overRowLimit",
      file: table.name,
      rows: real,
      limit: rowLimit(job),
      padded: job.padRows !== undefined,
    });
  checkSize(job, job.padRows ?? real);
  const rows = encodeRows(kept, row.fields, row.bits);
  for (const output of outputs) {
    if (output.pick.kind === "fill") refuseNegatives(kept, rows, output.pick.quantity);
    if (output.tieBreak?.kind === "hash") addHashes(output, rows, output.tieBreak.offset);
  }
  if (row.padding !== undefined) return { rows: padded(rows, job.padRows ?? real, row.padding), real };
  return ordered ? { ...sortLocally(rows), real } : { rows, real };
}

function refuseNegatives(table: Table, rows: BitRows, quantity: Placed): void {
  const bits = valueBits(quantity.column.type);
  const { offset } = scaling(quantity);
  const isEmpty = (row: number): boolean => canBeEmpty(quantity) && new FieldBits(rows, quantity).hasFlag(row, bits);
  const negative: number[] = [];
  for (let row = 0; offset < 0n && row < rows.count; row++) {
    if (readNumber(rows, row, quantity.offset, bits) + offset < 0n && !isEmpty(row)) negative.push(row);
  }
  if (negative.length > 0) throw negativeQuantities(table, quantity.column.name, negative);
}

function padded(real: BitRows, count: number, mark: number): BitRows {
  const rows = blankRows(count, real.bits);
  const one = { count: 1, bits: 1, words: Uint32Array.of(1) };
  rows.words.set(real.words);
  for (let row = real.count; row < count; row++) addBits(rows, row, mark, one, 0, 0, 1);
  return rows;
}

/** The key is at the top, so rows that are in order as whole numbers are in order by key. */
function sortLocally({ count, bits, words }: BitRows): Omit<OwnRows, "real"> {
  const width = Math.ceil(bits / 32);
  const origins = Array.from({ length: count }, (_, row) => row).sort((a, b) => {
    let word = width - 1;
    while (word > 0 && words[a * width + word] === words[b * width + word]) word--;
    return words[a * width + word] - words[b * width + word];
  });
  const rows = blankRows(count, bits);
  origins.forEach((from, to) => {
    for (let word = 0; word < width; word++) rows.words[to * width + word] = words[from * width + word];
  });
  return { rows, origins: Uint32Array.from(origins) };
}

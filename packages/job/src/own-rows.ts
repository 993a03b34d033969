// What an owner does to its rows in the clear, before it connects to anyone.

import type { BitRows } from "@blindsort/columns";
import { dropEmpty, encodeRows, type Table } from "@blindsort/reader";
import type { Asked } from "./job.ts";
import { countsOwners, layOut, ownersSortFirst } from "./layout.ts";
import { checkSize } from "./limits.ts";
import { addBits, blankRows } from "./row-bits.ts";
import { hashRow } from "./ties.ts";

export interface OwnRows {
  rows: BitRows;
  /** Where each row stood in the owner's file, if the owner has sorted them. */
  origins?: Uint32Array;
}

/** Without a table, the party only helps to compute. */
export function prepareRows(job: Asked, table: Table | undefined): OwnRows {
  const { rowBits, fields, tieBreak } = layOut(job);
  if (!table) return { rows: blankRows(0, rowBits) };

  const keys = fields.map(({ column }) => column).filter(({ name }) => job.by.some((key) => key.column === name));
  const kept = job.quantiles ? dropEmpty(table, keys) : table;
  checkSize(job, kept.rowCount);
  const rows = encodeRows(kept, fields, rowBits);
  if (tieBreak?.kind === "hash") addHashes(rows, tieBreak.offset);
  return ownersSortFirst(job) || countsOwners(job) ? sortLocally(rows) : { rows };
}

/** Writes each row's hash into its blank field at `offset`. */
function addHashes(rows: BitRows, offset: number): void {
  for (let row = 0; row < rows.count; row++) addBits(rows, row, offset, hashRow(rows, row), 0, 0, 64);
}

/** The key is at the top, so rows that are in order as whole numbers are in order by key. */
function sortLocally({ count, bits, words }: BitRows): OwnRows {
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

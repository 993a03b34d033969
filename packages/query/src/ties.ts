// Among equal keys, the order must show neither whose row is whose nor where a hidden key changes.

import type { BitRows } from "@blindsort/columns";
import { sha256 } from "@noble/hashes/sha2.js";
import { type Cell, canBeEmpty, cellsOf, type Encoding, type Output, type Placed } from "./query.ts";
import { addBits, agree, blankRows, readBits } from "./row-bits.ts";
import { pack, sortableRow, TIE_BREAK_BITS } from "./rows.ts";

/**
 * - `alike`: only keys are revealed, so tied rows look the same.
 * - `chance`: an order by content would tell of a key that is hidden, of a cell that `at` hides, or of an owner.
 * - `content`: by the other revealed columns, or by a hash of the row if those are wide. So the result depends on the
 *   set of rows alone.
 */
export type Ties = "alike" | "chance" | "content";

/** The revealed cells that are not keys. */
export function othersOf({ pick, order }: Output): Cell[] {
  return pick.kind === "fill" ? [] : cellsOf(pick).filter((cell) => !order.some(({ field }) => field === cell));
}

export function tiesOf(output: Output): Ties {
  const { pick, order } = output;
  if (othersOf(output).length === 0) return "alike";
  const cells = cellsOf(pick);
  const hidesKey = order.some(({ field }) => !cells.includes(field));
  const hidesCell = pick.kind === "at" && pick.places.some(({ shown }) => shown.length < cells.length);
  return hidesKey || hidesCell || cells.some((cell) => "owner" in cell) ? "chance" : "content";
}

/** Whether ties by content go by a hash. */
export function tiesByHash(output: Output): boolean {
  return pack(othersOf(output).map(plain)).end > TIE_BREAK_BITS;
}

function plain({ column }: Encoding): Omit<Encoding, "bits"> {
  return { column, descending: false };
}

/** Node's own SHA-256 is several times faster. A browser has none that answers at once. */
const native = globalThis.process?.getBuiltinModule?.("node:crypto");

/** 64 bits of one row's SHA-256, as a row of their own. */
function hashRow({ words }: BitRows): BitRows {
  const bytes = new Uint8Array(words.buffer);
  const digest = native ? native.hash("sha256", bytes, "buffer") : sha256(bytes);
  const word = (at: number): number =>
    (digest[at] << 24) | (digest[at + 1] << 16) | (digest[at + 2] << 8) | digest[at + 3];
  return { count: 1, bits: 64, words: Uint32Array.of(word(0), word(4)) };
}

/**
 * Puts tied records in their order by content, in place, since the parties may have shuffled them instead, or compared
 * other bits than a hash. `inRecord` says where a cell lies in a record.
 */
export function orderTies(output: Output, records: BitRows, inRecord: (cell: Cell) => Placed): void {
  if (tiesOf(output) !== "content") return;
  const keys = [...output.groups, ...output.order.map(({ field }) => field)].map(inRecord);
  const tieBreakOf = tieBreaker(output, records, inRecord);
  const width = Math.ceil(records.bits / 32);
  for (let first = 0, end = 1; first < records.count; first = end++) {
    while (end < records.count && agree(records, first, end, keys)) end++;
    if (end - first < 2) continue;
    const tied = Array.from({ length: end - first }, (_, index) => {
      const [low, high] = tieBreakOf(first + index).words;
      return { index, low, high };
    });
    tied.sort((a, b) => a.high - b.high || a.low - b.low);
    const before = records.words.slice(first * width, end * width);
    tied.forEach(({ index }, place) => {
      for (let word = 0; word < width; word++)
        records.words[(first + place) * width + word] = before[index * width + word];
    });
  }
}

/** Writes each row's hash into its blank bits at `offset`. */
export function addHashes(output: Output, rows: BitRows, offset: number): void {
  const hashOf = tieBreaker(output, rows, (cell) => cell as Placed);
  for (let row = 0; row < rows.count; row++) addBits(rows, row, offset, hashOf(row), 0, 0, TIE_BREAK_BITS);
}

/** A record's tie-break: the 64 bits at most that would lie below its keys in a sortable row. */
function tieBreaker(output: Output, records: BitRows, inRecord: (cell: Cell) => Placed): (record: number) => BitRows {
  const hashed = tiesByHash(output);
  const others = othersOf(output);
  const keys = output.order.map(({ field: { column, alpha }, descending }) => ({ column, descending, alpha }));
  const layout = hashed
    ? sortableRow([...output.groups.map(plain), ...keys], others.map(plain), "hash")
    : sortableRow([], others.map(plain));
  const cells = [...output.groups, ...cellsOf(output.pick)];
  const moves = layout.fields.map((to) => mover(to, inRecord(cells.filter(({ column }) => column === to.column)[0])));
  const row = blankRows(1, hashed ? layout.bits : TIE_BREAK_BITS);
  return (record) => {
    row.words.fill(0);
    for (const move of moves) move(row, records, record);
    return hashed ? hashRow(row) : row;
  };
}

/** Copies a cell into a blank row. There it may run the other way. */
function mover(to: Placed, from: Placed): (row: BitRows, records: BitRows, record: number) => void {
  const bits = to.bits - Number(canBeEmpty(to));
  const ones = blankRows(1, bits);
  ones.words.fill(-1);
  return (row, records, record) => {
    if (canBeEmpty(to) && readBits(records, record, from.offset + bits, 1) === 1) {
      addBits(row, 0, to.offset + bits, ones, 0, 0, 1);
      return;
    }
    addBits(row, 0, to.offset, records, record, from.offset, bits);
    if (to.descending !== from.descending) addBits(row, 0, to.offset, ones, 0, 0, bits);
  };
}

// Jobs and owners' rows, made the way a user's options and files make them.

import { prepareRows } from "@blindsort/job";
import { makeInquiry, requestColumns } from "@blindsort/query";
import { readTable } from "@blindsort/reader";

export const NAMES = ["alpha", "beta", "gamma"];

/** Every column must be declared. */
export function questionOf(options) {
  return makeInquiry(options, requestColumns(options).declared, "the test");
}

/** `lines` are the header and the rows. Without them the party only helps to compute. */
export async function ownRowsOf(question, lines) {
  if (!lines) return prepareRows(question, undefined);
  const quote = (cell) => `"${String(cell ?? "").replaceAll('"', '""')}"`;
  const csv = lines.map((cells) => `${cells.map(quote).join(",")}\n`).join("");
  const expected = question.columns.map(({ name }) => name);
  return prepareRows(question, await readTable(Buffer.from(csv), "file", { decimal: "point" }, expected));
}

export function cellsOf({ rowCount, columns }) {
  return Array.from({ length: rowCount }, (_, row) => columns.map((column) => column.cell(row)));
}

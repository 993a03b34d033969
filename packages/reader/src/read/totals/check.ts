// Sorted with the rest, a total would top every list. A row that may be one is refused or noted, and never dropped.

import { FileError } from "../../file-error.ts";
import type { Note } from "../../problems/facts.ts";
import { placeOf, type Table } from "../../table.ts";
import { keptLines } from "../options.ts";
import { findBareTotal } from "./bare.ts";
import { findGroupedTotals } from "./grouped.ts";
import { findLabelledTotals, type Suspect } from "./labelled.ts";
import { findLabels, groupBy, MOST_REPEATS } from "./labels.ts";

/** Throws if rows add up as totals. Returns notes on those that only may be totals. */
export function checkTotals(table: Table): Note[] {
  const { source, rows } = table;
  if (rows.length < 2) return [];
  const kept = keptLines(source.options);
  const lineOf = ({ row }: { row: number }): number => source.records.lines[rows[row]];
  const isOpen = (row: number): boolean => !kept?.has(lineOf({ row }));
  const labels = findLabels(table, MOST_REPEATS).filter(({ row }) => isOpen(row));
  const suspects = findLabelledTotals(table, labels);
  for (const find of [
    () => findGroupedTotals(table, labels),
    () => findBareTotal(table).filter(({ row }) => isOpen(row)),
  ]) {
    if (!suspects.some(({ certain }) => certain)) suspects.push(...find());
  }

  const totals = withTheirLike(
    table,
    suspects.filter(({ certain }) => certain),
  ).filter(({ row }) => isOpen(row));
  if (totals.length > 0) {
    const [first] = totals;
    const column = table.header[table.positions.indexOf(first.addsUpAt ?? -1)];
    const lines = totals.map(lineOf);
    throw new FileError({ code: "totalRows", at: placeOf(source, lines[0]), lines, text: first.text, column });
  }
  if (suspects.length === 0) return [];
  const [first] = suspects;
  const at = placeOf(source, lineOf(first));
  return [
    { code: "maybeTotal", at, text: first.text, addsUp: first.addsUpAt !== undefined, more: suspects.length > 1 },
  ];
}

/** Adds the rows that were not judged because their label repeats so often. */
function withTheirLike(table: Table, totals: Suspect[]): Suspect[] {
  const cutOff = groupBy(totals, ({ text }) => text).filter(({ length }) => length > MOST_REPEATS / 2);
  if (cutOff.length === 0) return totals;
  const last = new Map(cutOff.flat().map(({ text, row }) => [text, row]));
  const rest = findLabels(table, Number.POSITIVE_INFINITY).filter(({ text, row }) => row > (last.get(text) ?? row));
  return [...totals, ...rest.map((label) => ({ ...label, certain: true }))].sort((one, other) => one.row - other.row);
}

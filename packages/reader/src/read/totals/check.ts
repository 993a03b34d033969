// Sorted with the rest, a total would top every list. A row that may be one is refused or noted, and never dropped.

import { FileError } from "../../file-error.ts";
import type { Note } from "../../problems/facts.ts";
import { placeOf, type Table } from "../../table.ts";
import { findBareTotal } from "./bare.ts";
import { findGroupedTotals } from "./grouped.ts";
import { findLabelledTotals, type Suspect } from "./labelled.ts";
import { findLabels, groupBy, MOST_REPEATS } from "./labels.ts";
import { findSubtotals } from "./unlabelled.ts";

/** Throws if rows add up as totals, or notes those that only may be. The owner has `settled` some lines. */
export function checkTotals(table: Table, isSettled: (line: number) => boolean): Note[] {
  const { source, rows } = table;
  if (rows.length < 2) return [];
  const lineOf = ({ row }: { row: number }): number => source.records.lines[rows[row]];
  const open = <Row extends { row: number }>(some: Row[]): Row[] => some.filter((row) => !isSettled(lineOf(row)));
  const labels = open(findLabels(table, MOST_REPEATS));
  const suspects: Suspect[] = [];
  for (const find of [findLabelledTotals, findGroupedTotals, findBareTotal, findSubtotals]) {
    const found = open(find(table, labels));
    const totals = open(
      withTheirLike(
        table,
        found.filter(({ certain }) => certain),
      ),
    );
    if (totals.length > 0) {
      const [lines, column] = [totals.map(lineOf), table.header[table.positions.indexOf(totals[0].addsUpAt ?? -1)]];
      throw new FileError({ code: "totalRows", at: placeOf(source, lines[0]), lines, text: totals[0].text, column });
    }
    for (const suspect of found) suspects.push(suspect);
  }
  // Rows that add up go together, so that skipping what the note names leaves none of them behind.
  const addingUp = suspects.filter(({ addsUpAt }) => addsUpAt !== undefined);
  return [suspects.filter(({ addsUpAt }) => addsUpAt === undefined), addingUp].flatMap((alike): Note[] => {
    if (alike.length === 0) return [];
    const lines = [...new Set(alike.map(lineOf))].sort((one, other) => one - other);
    return [
      {
        code: "maybeTotal",
        at: placeOf(source, lineOf(alike[0])),
        lines,
        text: alike[0].text,
        addsUp: alike === addingUp,
      },
    ];
  });
}

/** Adds the rows that were not judged because their label repeats so often. */
function withTheirLike(table: Table, totals: Suspect[]): Suspect[] {
  const cutOff = groupBy(totals, ({ text }) => text).filter(({ length }) => length > MOST_REPEATS / 2);
  if (cutOff.length === 0) return totals;
  const last = new Map(cutOff.flat().map(({ text, row }) => [text, row]));
  const rest = findLabels(table, Number.POSITIVE_INFINITY).filter(({ text, row }) => row > (last.get(text) ?? row));
  return [...totals, ...rest.map((label) => ({ ...label, certain: true }))].sort((one, other) => one.row - other.row);
}

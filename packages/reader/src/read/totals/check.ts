// Sorted with the rest, a total would top every list. A row that may be one is refused or noted, and never dropped.

import { quote } from "@blindsort/columns";
import { edit, fileError } from "../../file-error.ts";
import { placeOf, type Table } from "../../table.ts";
import { formatLines, hintSkip, lineRemedy, offerSkip } from "../line-set.ts";
import { keptLines } from "../options.ts";
import { findBareTotal } from "./bare.ts";
import { findGroupedTotals } from "./grouped.ts";
import { findLabelledTotals, type Suspect } from "./labelled.ts";
import { countTexts, findLabels, MOST_REPEATS } from "./labels.ts";

/** For more rows than this, the remedy keeps all lines from the first to the last. */
const MOST_KEPT = 9;

/** Throws if rows add up as totals. Returns notes on those that only may be totals. */
export function checkTotals(table: Table): string[] {
  const { source, rows } = table;
  if (rows.length < 2) return [];
  const kept = keptLines(source.options);
  const lineOf = ({ row }: { row: number }): number => source.records.lines[rows[row]];
  const isOpen = (row: number): boolean => !kept?.has(lineOf({ row }));
  const labels = findLabels(table, MOST_REPEATS).filter(({ row }) => isOpen(row));
  const suspects = findLabelledTotals(table, labels);
  for (const find of [() => findGroupedTotals(table, labels), () => findBareTotal(table, isOpen)]) {
    if (!suspects.some(({ certain }) => certain)) suspects.push(...find());
  }
  const others = (some: Suspect[]): string => (some.length === 2 ? "1 more row" : `${some.length - 1} more rows`);

  const totals = withTheirLike(
    table,
    suspects.filter(({ certain }) => certain),
  ).filter(({ row }) => isOpen(row));
  if (totals.length > 0) {
    const [first] = totals;
    const many = totals.length > 1;
    const column = table.header[table.positions.indexOf(first.addsUpAt ?? -1)];
    const lines = totals.map(lineOf);
    const text =
      `${placeOf(source, lines[0])}${column === undefined ? "" : `, column ${quote(column)}`}: the row ` +
      `${quote(first.text)} is a total or an average of other rows${many ? `, like ${others(totals)}` : ""}.`;
    const { remedies, choice } = offerSkip(source, lines, edit(many ? "delete them" : "delete it"));
    const keep = (option: string): string => `give ${option} if ${many ? "they are" : "it is"} data`;
    const range = lines.length > MOST_KEPT ? `${lines[0]}-${lines.at(-1)}` : formatLines(lines);
    throw fileError({ text, remedies: [...remedies, lineRemedy(source, "--keep-lines", range, keep)], choice });
  }
  if (suspects.length === 0) return [];
  const [first] = suspects;
  const remark =
    first.addsUpAt === undefined ? `says ${quote(first.text)}` : `(${quote(first.text)}) adds up like a total`;
  return [
    `${placeOf(source, lineOf(first))} ${remark} and is sorted like any row` +
      `${suspects.length > 1 ? ", as are others of the kind" : ""}. ` +
      hintSkip(source, lineOf(first)),
  ];
}

/** Adds the rows that were not judged because their label repeats so often. */
function withTheirLike(table: Table, totals: Suspect[]): Suspect[] {
  const counts = countTexts(totals);
  const repeats = ({ text }: { text: string }): boolean => (counts.get(text) ?? 0) > MOST_REPEATS / 2;
  if (!totals.some(repeats)) return totals;
  const last = new Map(totals.map(({ text, row }) => [text, row]));
  const rest = findLabels(table, Number.POSITIVE_INFINITY)
    .filter((label) => repeats(label) && label.row > (last.get(label.text) ?? 0))
    .map(({ row, text }) => ({ row, text, certain: true }));
  return [...totals, ...rest].sort((one, other) => one.row - other.row);
}

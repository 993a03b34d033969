// In a long table, the rows that a total sums up need not stand beside it. They share its year, or its county.

import type { Table } from "../../table.ts";
import { findLabelledTotals, type Suspect } from "./labelled.ts";
import type { Label } from "./labels.ts";

/** Every way of grouping turns its columns into strings, so these bound the cost. */
const MOST_ROWS = 100_000;
const MOST_COLUMNS = 6;

/** Orders the rows by each column, and by each run of columns from the left, with a group's labelled rows last. */
export function findGroupedTotals(table: Table, labels: readonly Label[]): Suspect[] {
  const { source, rows } = table;
  const sums = labels.filter(({ statistic }) => statistic === "sum");
  const texts = new Set<string>();
  const repeated = sums.find(({ text }) => texts.size === texts.add(text).size);
  if (repeated === undefined || rows.length > MOST_ROWS) return [];
  const own = sums.filter(({ text, position }) => text === repeated.text && position === repeated.position);
  const labelled = new Set(own.map(({ row }) => row));
  const others = table.positions.filter((position) => position !== repeated.position).slice(0, MOST_COLUMNS);
  const keys = [...others.map((position) => [position]), ...others.slice(1).map((_, at) => others.slice(0, at + 2))];

  for (const key of keys) {
    const keyOf = (row: number): string => key.map((position) => source.records.cell(rows[row], position)).join("\0");
    const groups = new Map<string, number[]>();
    if (own.some(({ row }, index) => groups.set(keyOf(row), []).size <= index)) continue;
    for (let row = 0; row < rows.length; row++) if (!labelled.has(row)) groups.get(keyOf(row))?.push(row);
    const members = [...groups.values()];
    // A group with no other rows shows that this is not what the totals go by.
    if (members.some((group) => group.length === 0)) continue;
    const order = own.flatMap(({ row }, index) => [...members[index], row]);
    const places = [...order.keys()].filter((at) => labelled.has(order[at]));
    const placed = own.map((label, index) => ({ ...label, row: places[index] }));
    const regrouped = { ...table, rows: Uint32Array.from(order, (row) => rows[row]), rowCount: order.length };
    const totals = findLabelledTotals(regrouped, placed).filter(({ certain }) => certain);
    if (totals.length > 0) return totals.map((total) => ({ ...total, row: order[total.row] }));
  }
  return [];
}

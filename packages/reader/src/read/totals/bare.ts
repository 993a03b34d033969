// A total under a name such as "Texas", or under none. Only the arithmetic can tell, so it must be beyond chance.

import type { Table } from "../../table.ts";
import { isValue } from "../header.ts";
import { amountColumns, isSmall, lastPlace, spanOf } from "./amounts.ts";
import type { Suspect } from "./labelled.ts";
import { groupBy } from "./labels.ts";

/** A row that is the sum of `parts` others, in so many `columns`, as a true row would be by this `chance`. */
type Evidence = Record<"parts" | "columns" | "chance", number> & { atEdge: boolean; aloneUnnamed: boolean };

/** A row is a total in any of these cases. */
const TOTALS: Record<string, (row: Evidence) => boolean> = {
  "the only row without a name, first or last": (row) => row.aloneUnnamed && row.chance <= (row.parts < 3 ? 0.02 : 0.2),
  "a close sum in the first or last row": (row) => row.atEdge && row.chance <= 1e-4,
  "a very close sum of many rows or columns": (row) => row.chance <= 1e-6 && (row.parts >= 8 || row.columns > 1),
};
/** Any other is noted at this chance. */
const DOUBTFUL = 0.02;

type Half = Record<"row" | "position" | "amount" | "chance" | "parts", number>;

export function findBareTotal(table: Table): Suspect[] {
  const { rowCount } = table;
  // In a large table, a column is read only if its first or last row outweighs the top, and it does not count the rows.
  const worthReading = (amountOf: (row: number) => number): boolean => {
    if (isSmall(table)) return true;
    const size = (row: number): number => Math.abs(amountOf(row)) || 0;
    let top = 0;
    for (let row = 1; row < Math.min(200, rowCount - 1); row++) top += size(row);
    return top > 0 && (size(0) >= top || size(rowCount - 1) >= Math.max(top, 2 * size(rowCount - 2)));
  };
  const halves = Array.from(amountColumns(table, worthReading), findHalf).flat();
  halves.sort((one, other) => one.row - other.row);
  return groupBy(halves, ({ row }) => row).flatMap((found) => judge(table, found));
}

/** The row that is the sum of all others, in a column that has no negative amounts. */
function findHalf({ position, amounts }: { position: number; amounts: Float64Array }): Half[] {
  const { sum, count } = spanOf(amounts, 0, amounts.length);
  const row = amounts.findIndex((amount) => Math.abs(sum - 2 * amount) < amount / 1000);
  if (row < 0 || sum > Number.MAX_SAFE_INTEGER || amounts.some((amount) => amount < 0)) return [];
  const amount = amounts[row];
  const parts = amounts.filter((part, other) => other !== row && part > amount / 1e6).sort();
  const [second, largest] = parts.subarray(-2).map((part) => part / amount);
  const isDuplicate = parts.length < 2 || largest > 0.9;
  // In 1, 2, 4, 8 and so on, every row is all but the sum of those before it.
  const doubles = Math.abs(2 * largest - 1) < 0.05 && Math.abs(4 * second - 1) < 0.05;
  const unit = parts.reduce((least, part) => lastPlace(part, least), lastPlace(amount, amount));
  const gap = Math.abs(sum - 2 * amount);
  if (isDuplicate || doubles || gap > unit * Math.sqrt(count) + amount / 1e12) return [];
  return [{ row, position, amount, chance: (unit + 2 * gap) / amount, parts: parts.length }];
}

function judge({ source: { records }, rows, positions }: Table, found: Half[]): Suspect[] {
  // A column that repeats another is no new evidence.
  const halves = [...new Map(found.map((half) => [half.amount, half])).values()];
  const [{ row, position }] = halves;
  const [parts, columns] = [Math.max(...halves.map((half) => half.parts)), halves.length];
  // The more rows there are, the less often one is as large as all the others.
  const chance = halves.reduce((product, half) => product * half.chance, 1) / Math.max(1, parts - 3) ** 2;
  const beside = rows[row === 0 ? 1 : row - 1];
  const names = positions.filter((at) => records.isFilled(beside, at) && !isValue(records.cell(beside, at)));
  // Without a column of names, the first holds a date or a number that tells the rows apart.
  const tags = names.length > 0 ? names : positions.slice(0, 1);
  const isNamed = (record: number): boolean => tags.some((at) => /[\p{L}\d]/u.test(records.cell(record, at)));
  const atEdge = row === 0 || row === rows.length - 1;
  const aloneUnnamed = atEdge && rows.every((record, other) => isNamed(record) === (other !== row));
  if (!aloneUnnamed && (names.length === 0 || (parts < 3 && columns === 1))) return [];
  const evidence = { parts, columns, atEdge, aloneUnnamed, chance: chance * (positions.length - tags.length) };
  const certain = Object.values(TOTALS).some((holds) => holds(evidence));
  return certain || chance <= DOUBTFUL ? [{ row, text: records.text(rows[row]), addsUpAt: position, certain }] : [];
}

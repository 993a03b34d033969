// A total under a name such as "Texas", or under none. Only the arithmetic can tell, so it must be beyond chance.

import type { Table } from "../../table.ts";
import { isValue } from "../header.ts";
import { amountIn, amountsOf, lastPlace, type Mark, marksOf, spanOf } from "./amounts.ts";
import type { Suspect } from "./labelled.ts";

/** In a larger table, a column is read whole only if its first or last row outweighs the rows at the top. */
const SMALL_CELLS = 100_000;
const PROBED_ROWS = 200;
/** The chances of a coincidence at which a row is noted, and refused. */
const DOUBTFUL = 0.02;
const CERTAIN = 1e-6;
/** Totals mostly stand first or last, so there a row is refused at this chance. */
const CERTAIN_AT_EDGE = 1e-4;
/** If that row alone has no name, it is a total more often than not before any sum is tried. */
const CERTAIN_UNNAMED = 0.2;

/** A row that is mostly one other row again is a duplicate. */
const MOST_IN_ONE_PART = 0.9;
/** Among the other rows, one column alone is evidence enough only with this many rows in the sum. */
const MANY_PARTS = 8;

interface Evidence {
  position: number;
  /** That a true row would come as close. */
  chance: number;
  /** The rows that count in the sum. */
  parts: number;
}

export function findBareTotal(table: Table, isOpen: (row: number) => boolean): Suspect[] {
  const { source, rows, positions } = table;
  /** By row, and then by amount, since a column that repeats another is no new evidence. */
  const evidence = new Map<number, Map<number, Evidence>>();
  const marks = marksOf(source);
  for (const position of positions) {
    for (const mark of marks) {
      if (rows.length * positions.length > SMALL_CELLS && !hasHeavyEdge(table, position, mark)) continue;
      const amounts = amountsOf(table, position, mark);
      const found = findHalf(amounts);
      if (found === undefined || !isOpen(found.row)) continue;
      evidence.set(found.row, (evidence.get(found.row) ?? new Map()).set(amounts[found.row], { ...found, position }));
    }
  }
  return [...evidence]
    .flatMap(([row, found]) => judge(table, row, [...found.values()]) ?? [])
    .sort((one, other) => one.row - other.row);
}

/** The row that is the sum of all others, in a column that has no negative amounts. */
function findHalf(amounts: Float64Array): { row: number; chance: number; parts: number } | undefined {
  const { sum, count } = spanOf(amounts, 0, amounts.length);
  const row = amounts.findIndex((amount) => Math.abs(sum - 2 * amount) < amount / 1000);
  if (row < 0 || sum > Number.MAX_SAFE_INTEGER || amounts.some((amount) => amount < 0)) return undefined;
  const size = amounts[row];
  const parts = amounts
    .filter((amount, other) => other !== row && amount > size / 1e6)
    .sort()
    .reverse();
  // In 1, 2, 4, 8 and so on, every row is all but the sum of those before it.
  const doubles = [1, 2].every((step) => Math.abs((2 ** step * parts[step - 1]) / size - 1) < 0.05);
  if (parts.length < 2 || parts[0] > MOST_IN_ONE_PART * size || doubles) return undefined;
  const unit = parts.reduce((least, amount) => lastPlace(amount, least), lastPlace(size, size));
  const gap = Math.abs(sum - 2 * size);
  return gap > unit * Math.sqrt(count) + size / 1e12
    ? undefined
    : { row, chance: (unit + 2 * gap) / size, parts: parts.length };
}

function judge({ source: { records }, rows, positions }: Table, row: number, columns: Evidence[]): Suspect | undefined {
  const parts = Math.max(...columns.map((column) => column.parts));
  // The more rows there are, the less often one is as large as all the others.
  const chance = columns.reduce((product, column) => product * column.chance, 1) / Math.max(1, parts - 3) ** 2;
  const beside = rows[row === 0 ? 1 : row - 1];
  const names = positions.filter((at) => records.isFilled(beside, at) && !isValue(records.cell(beside, at)));
  // Without a column of names, the first holds a date or a number that tells the rows apart.
  const tags = names.length > 0 ? names : positions.slice(0, 1);
  const isNamed = (record: number): boolean => tags.some((at) => /[\p{L}\d]/u.test(records.cell(record, at)));
  const atEdge = row === 0 || row === rows.length - 1;
  const unnamed = atEdge && rows.every((record, other) => isNamed(record) === (other !== row));
  if (!unnamed && (names.length === 0 || (parts < 3 && columns.length === 1))) return undefined;
  const anyColumn = chance * (positions.length - tags.length);
  const certain =
    (unnamed && anyColumn <= (parts < 3 ? DOUBTFUL : CERTAIN_UNNAMED)) ||
    (atEdge && anyColumn <= CERTAIN_AT_EDGE) ||
    (anyColumn <= CERTAIN && (columns.length > 1 || parts >= MANY_PARTS));
  if (!certain && chance > DOUBTFUL) return undefined;
  return { row, text: records.text(rows[row]), addsUpAt: columns[0].position, certain };
}

function hasHeavyEdge({ source, rows }: Table, position: number, mark: Mark): boolean {
  const size = (record: number): number => Math.abs(amountIn(source.records, record, position, mark)) || 0;
  const top = rows.subarray(1, Math.min(PROBED_ROWS, rows.length - 1)).reduce((sum, record) => sum + size(record), 0);
  // Twice the last but one, so that a column which counts the rows is not read.
  const [first, nextToLast, last] = [0, rows.length - 2, rows.length - 1].map((row) => size(rows[row]));
  return top > 0 && (first >= top || last >= Math.max(top, 2 * nextToLast));
}

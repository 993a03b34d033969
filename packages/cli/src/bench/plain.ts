// The answer to a question, computed in the clear and with none of the parties' code.

import type { Question } from "@blindsort/query";
import type { MadeUpTable } from "./made-up.ts";

/** A line of output: the row whose cells it shows, and what else it says. */
export interface Line {
  row: number;
  shown: readonly string[];
  count?: number;
  quantile?: string;
  position?: number;
  rank?: number;
}

/** The sorted rows of each group that is not withheld. */
function* groupsOf(table: MadeUpTable, counts: readonly number[], question: Question): Iterable<Uint32Array> {
  const { minRows = 1, minOwners = 1 } = question;
  const ends = counts.map((_, party) => counts.slice(0, party + 1).reduce((sum, count) => sum + count));
  const order = new Uint32Array(ends[counts.length - 1]).map((_, row) => row).sort((a, b) => table.compare(a, b));
  for (let first = 0, next = 1; first < order.length; first = next++) {
    while (next < order.length && table.groupOf(order[next]) === table.groupOf(order[first])) next++;
    const rows = order.subarray(first, next);
    const owners = ends.filter((end, party) => rows.some((row) => row < end && row >= end - counts[party]));
    if (rows.length >= minRows && owners.length >= minOwners) yield rows;
  }
}

export function* plainAnswer(table: MadeUpTable, counts: readonly number[], question: Question): Iterable<Line> {
  const { groupBy = [], select, quantiles, at, top } = question;
  const shown = [...groupBy, ...select];
  for (const rows of groupsOf(table, counts, question)) {
    const count = rows.length;
    if (quantiles) {
      for (const quantile of quantiles) yield { row: rows[nearestRank(quantile, count) - 1], shown, count, quantile };
    } else if (at) {
      for (const { position, columns } of at) {
        if (position <= count) yield { row: rows[position - 1], shown: [...groupBy, ...columns], count, position };
      }
    } else {
      for (const row of rows.subarray(0, top ?? (question.count ? 1 : count))) yield { row, shown, count };
    }
  }
}

/** One line for each row, in the order of the files. */
export function* plainRanks(
  table: MadeUpTable,
  counts: readonly number[],
  question: Question,
  shown: readonly string[],
): Iterable<Line> {
  const total = counts.reduce((sum, count) => sum + count);
  const [ranks, sizes] = [new Uint32Array(total), new Uint32Array(total)];
  for (const rows of groupsOf(table, counts, question)) {
    rows.forEach((row, place) => {
      ranks[row] = place > 0 && table.compare(rows[place - 1], row) === 0 ? ranks[rows[place - 1]] : place + 1;
      sizes[row] = rows.length;
    });
  }
  for (let row = 0; row < total; row++)
    yield { row, shown, ...(ranks[row] && { rank: ranks[row], count: sizes[row] }) };
}

function nearestRank(quantile: string, count: number): number {
  const [whole, digits = ""] = quantile.split(".");
  const scale = 10n ** BigInt(digits.length);
  return Math.max(1, Number((BigInt(whole + digits) * BigInt(count) + scale - 1n) / scale));
}

/**
 * Whether CSV lines, without their header, are these. Among rows with equal keys the parties may choose any, so a line
 * that shows an id may show that of another such row, as long as no row stands for two.
 */
export async function agrees(
  table: MadeUpTable,
  header: readonly string[],
  lines: AsyncIterable<string> | Iterable<string>,
  expected: Iterable<Line>,
): Promise<boolean> {
  const due = expected[Symbol.iterator]();
  const idAt = header.indexOf("id");
  const standsFor = new Map<number, number>();
  for await (const text of lines) {
    const line: Line | undefined = due.next().value;
    if (!line) return false;
    let { row } = line;
    if (line.shown.includes("id")) {
      row = Number(text.split(",")[idAt]);
      if (table.compare(row, line.row) !== 0 || (standsFor.get(row) ?? line.row) !== line.row) return false;
      standsFor.set(row, line.row);
    }
    const cells = header.map((name) => (line.shown.includes(name) ? table.cell(name, row) : line[name as keyof Line]));
    if (text !== cells.join(",") && !(text === '""' && cells.join(",") === "")) return false;
  }
  return due.next().done === true;
}

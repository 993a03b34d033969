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
  /** `owners`, and each sum and mean, by its heading. */
  figures?: Record<string, string | number>;
}

/** The sorted rows of each group that is not withheld. */
function* groupsOf(
  table: MadeUpTable,
  counts: readonly number[],
  question: Question,
): Iterable<{ rows: Uint32Array; owners: number }> {
  const { minRows = 1, minOwners = 1, maxShare = "1" } = question;
  const ends = counts.map((_, party) => counts.slice(0, party + 1).reduce((sum, count) => sum + count));
  const order = new Uint32Array(ends[counts.length - 1]).map((_, row) => row).sort((a, b) => table.compare(a, b));
  for (let first = 0, next = 1; first < order.length; first = next++) {
    while (next < order.length && table.groupOf(order[next]) === table.groupOf(order[first])) next++;
    const rows = order.subarray(first, next);
    const held = ends.map((end, party) => rows.filter((row) => row < end && row >= end - counts[party]).length);
    const owners = held.filter((own) => own > 0).length;
    const [digits, scale] = exactly(maxShare);
    const crowded = BigInt(Math.max(...held)) * scale > digits * BigInt(rows.length);
    if (rows.length >= minRows && owners >= minOwners && !crowded) yield { rows, owners };
  }
}

export function* plainAnswer(table: MadeUpTable, counts: readonly number[], question: Question): Iterable<Line> {
  const { groupBy = [], select, quantiles, at, top } = question;
  const shown = [...groupBy, ...select];
  for (const { rows, owners } of groupsOf(table, counts, question)) {
    const count = rows.length;
    const figures = { owners, ...figuresOf(table, rows, question) };
    if (quantiles) {
      for (const quantile of quantiles)
        yield { row: rows[nearestRank(quantile, count) - 1], shown, count, quantile, figures };
    } else if (at) {
      for (const { position, columns } of at) {
        if (position <= count) yield { row: rows[position - 1], shown: [...groupBy, ...columns], count, position };
      }
    } else {
      for (const row of rows.subarray(0, top ?? (select.length === 0 ? 1 : count)))
        yield { row, shown, count, figures };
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
  for (const { rows } of groupsOf(table, counts, question)) {
    rows.forEach((row, place) => {
      ranks[row] = place > 0 && table.compare(rows[place - 1], row) === 0 ? ranks[rows[place - 1]] : place + 1;
      sizes[row] = rows.length;
    });
  }
  for (let row = 0; row < total; row++)
    yield { row, shown, ...(ranks[row] && { rank: ranks[row], count: sizes[row] }) };
}

/** The made-up numbers are whole, and not negative. */
function figuresOf(table: MadeUpTable, rows: Uint32Array, { sum = [], mean = [] }: Question): Line["figures"] {
  const total = (name: string): bigint => rows.reduce((before, row) => before + BigInt(table.cell(name, row)), 0n);
  const average = (name: string): string => {
    const cents = (200n * total(name) + BigInt(rows.length)) / BigInt(2 * rows.length);
    return `${cents / 100n}.${String(cents % 100n).padStart(2, "0")}`;
  };
  return Object.fromEntries([
    ...sum.map((name) => [`sum_${name}`, String(total(name))]),
    ...mean.map((name) => [`mean_${name}`, average(name)]),
  ]);
}

function exactly(decimal: string): [digits: bigint, scale: bigint] {
  const [whole, fraction = ""] = decimal.split(".");
  return [BigInt(whole + fraction), 10n ** BigInt(fraction.length)];
}

function nearestRank(quantile: string, count: number): number {
  const [digits, scale] = exactly(quantile);
  return Math.max(1, Number((digits * BigInt(count) + scale - 1n) / scale));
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
    const cells = header.map((name) =>
      line.shown.includes(name) ? table.cell(name, row) : (line.figures?.[name] ?? line[name as keyof Line]),
    );
    if (text !== cells.join(",") && !(text === '""' && cells.join(",") === "")) return false;
  }
  return due.next().done === true;
}

// Columns as doubles, and what rows add up to. This only looks for totals: no value that is sorted comes from here.

import type { Mark } from "../../problems/facts.ts";
import type { Table } from "../../table.ts";
import { parseSpelledNumber, unexported } from "../../values/number-spelling.ts";
import { COMMA, Numeral, POINT } from "../../values/numeral.ts";
import type { Records } from "../records.ts";

const numeral = new Numeral();

/** The cell as a number, a duration as its seconds, or else NaN. */
function amountIn(records: Records, record: number, position: number, mark: Mark): number {
  const cell = records.firstCells[record] + position;
  const { bytes, bounds } = records;
  const start = bounds[cell];
  const end = bounds[cell + 1];
  const isWord = bytes[start] > 0x40 && bytes[start] < 0x80 && bytes[end - 1] > 0x40;
  if (start === end || isWord) return Number.NaN;
  const stored = records.formatOf(cell) !== undefined;
  if (numeral.scan(bytes, start, end, stored || mark === "point" ? POINT : COMMA)) return numeral.toDouble();
  const text = records.cell(record, position);
  const [, hours, minutes, seconds = 0] = /^(\d+):(\d\d)(?::([\d.]+))?$/.exec(text) ?? [];
  if (hours === undefined) return Number(parseSpelledNumber(unexported(text))?.[mark]);
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}

/** Reading every column of such a table costs nothing that anyone would notice. */
export const isSmall = ({ rows, positions }: Table): boolean => rows.length * positions.length <= 100_000;

/** Each column under each decimal mark that the file may use, if a look at a few rows shows it `worthReading`. */
export function* amountColumns(
  { source: { records, options, semicolons }, rows, positions }: Table,
  worthReading: (amountOf: (row: number) => number) => boolean,
): Generator<{ position: number; amounts: Float64Array }> {
  const commas = semicolons || records.bytes.subarray(0, 2 ** 16).includes(COMMA);
  const marks: Mark[] = options.decimal ? [options.decimal] : commas ? ["point", "comma"] : ["point"];
  for (const position of positions) {
    for (const mark of marks) {
      const amountOf = (row: number): number => amountIn(records, rows[row], position, mark);
      if (!worthReading(amountOf)) continue;
      const amounts = new Float64Array(rows.length);
      for (let row = 0; row < rows.length; row++) amounts[row] = amountOf(row);
      yield { position, amounts };
    }
  }
}

/** The largest power of ten, up to `most`, of which the amount is a multiple. */
export function lastPlace(amount: number, most: number): number {
  const [digits, exponent] = Number(amount.toPrecision(12)).toExponential().split("e");
  return amount === 0 ? most : Math.min(most, 10 ** (Number(exponent) - (digits.split(".")[1]?.length ?? 0)));
}

/** Of some rows' amounts: their sum, the sum of their squares, and how many are numbers, and not 0. */
export type Span = Record<"sum" | "squares" | "count" | "nonzero", number>;

export function spanOf(amounts: Float64Array, start: number, end: number): Span {
  const span = { sum: 0, squares: 0, count: 0, nonzero: 0 };
  for (let row = start; row < end; row++) {
    const amount = amounts[row];
    if (Number.isNaN(amount)) continue;
    span.sum += amount;
    span.squares += amount * amount;
    span.count++;
    if (amount !== 0) span.nonzero++;
  }
  return span;
}

function join(one: Span, other: Span, sign: 1 | -1 = 1): Span {
  const add = (key: keyof Span): number => one[key] + sign * other[key];
  return { sum: add("sum"), squares: add("squares"), count: add("count"), nonzero: add("nonzero") };
}

/**
 * What each of the `asked` rows could sum up: all other rows, the run above it, and the run below it.
 * The `aside` rows are other totals, which end a run and count in none.
 */
export function spansAround(amounts: Float64Array, asked: readonly number[], aside: ReadonlySet<number>): Span[][] {
  const none = spanOf(amounts, 0, 0);
  const between = [...asked, amounts.length].map((end, at) => spanOf(amounts, (asked[at - 1] ?? -1) + 1, end));
  const own = asked.map((row) => (aside.has(row) ? none : spanOf(amounts, row, row + 1)));
  const whole = [...between, ...own].reduce((one, other) => join(one, other));
  const runs = (order: number[], stretches: Span[]): Span[] => {
    let [open, last] = [none, none];
    return order.map((at) => {
      open = join(open, stretches[at]);
      // An average directly below a total is of the same rows.
      if (open.count > 0) last = open;
      open = aside.has(asked[at]) ? none : join(open, own[at]);
      return last;
    });
  };
  const above = runs([...asked.keys()], between);
  const below = runs([...asked.keys()].reverse(), between.slice(1)).reverse();
  return asked.map((_, at) => [join(whole, own[at], -1), above[at], below[at]]);
}

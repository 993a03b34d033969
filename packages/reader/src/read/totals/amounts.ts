// A column as doubles, and what its rows add up to. This only looks for totals: no value that is sorted comes from here.

import type { Source, Table } from "../../table.ts";
import { parseSpelledNumber } from "../../values/number-spelling.ts";
import type { Records } from "../records.ts";

export type Mark = "point" | "comma";

/** The decimal marks to try. */
export function marksOf({ options, records, semicolons }: Source): Mark[] {
  if (options.decimal !== undefined) return [options.decimal];
  return semicolons || records.bytes.subarray(0, 2 ** 16).includes(0x2c) ? ["point", "comma"] : ["point"];
}

/** The cell as a number, a duration as its seconds, or else NaN. */
export function amountIn(records: Records, record: number, position: number, mark: Mark): number {
  const { bytes, bounds } = records;
  const cell = records.firstCells[record] + position;
  const end = bounds[cell + 1];
  let whole = 0;
  let scale = 0;
  let at = bounds[cell];
  if (at === end || (bytes[at] > 0x40 && bytes[at] < 0x80 && bytes[end - 1] > 0x40)) return Number.NaN;
  const stored = (records.storedNumbers?.[cell] ?? 0) % 2 === 1;
  for (; at < end; at++) {
    if (bytes[at] >= 0x30 && bytes[at] <= 0x39) {
      whole = 10 * whole + bytes[at] - 0x30;
      scale *= 10;
    } else if (bytes[at] === 0x2e && scale === 0 && (stored || mark === "point")) scale = 1;
    else break;
  }
  if (at === end && end > bounds[cell] + Math.sign(scale)) return whole / (scale || 1);
  const text = records.cell(record, position);
  const [, hours, minutes, seconds = 0] = /^(\d+):(\d\d)(?::([\d.]+))?$/.exec(text) ?? [];
  if (hours !== undefined) return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
  return Number(stored ? text : parseSpelledNumber(text)?.[mark]);
}

export function amountsOf({ source, rows }: Table, position: number, mark: Mark): Float64Array {
  const amounts = new Float64Array(rows.length);
  for (let row = 0; row < rows.length; row++) amounts[row] = amountIn(source.records, rows[row], position, mark);
  return amounts;
}

/** The largest power of ten, up to `most`, of which the amount is a multiple. */
export function lastPlace(amount: number, most: number): number {
  const [digits, exponent] = Number(amount.toPrecision(12)).toExponential().split("e");
  return amount === 0 ? most : Math.min(most, 10 ** (Number(exponent) - (digits.split(".")[1]?.length ?? 0)));
}

export interface Span {
  sum: number;
  /** The amounts in it that are numbers, and of those, the ones that are not 0. */
  count: number;
  nonzero: number;
  /** The sum of their squares, which shows whether they are all the same. */
  squares: number;
}

/**
 * What each of the `asked` rows could sum up: all other rows, the run above it, and the run below it.
 * The `aside` rows are other totals, which end a run and count in none.
 */
export function spansAround(amounts: Float64Array, asked: readonly number[], aside: ReadonlySet<number>): Span[][] {
  // `runs[i]` lies between the asked rows i - 1 and i.
  const runs = [...asked, amounts.length].map((end, index) => spanOf(amounts, (asked[index - 1] ?? -1) + 1, end));
  const own = asked.map((row) => spanOf(amounts, row, aside.has(row) ? row : row + 1));
  const whole = [...runs, ...own].reduce((one, other) => join(one, other, 1));
  const sweep = (order: number[], offset: number): Span[] => {
    const spans: Span[] = [];
    let open = EMPTY;
    let last = EMPTY;
    for (const index of order) {
      open = join(open, runs[index + offset], 1);
      // An average directly below a total is of the same rows.
      spans[index] = last = open.count > 0 ? open : last;
      open = aside.has(asked[index]) ? EMPTY : join(open, own[index], 1);
    }
    return spans;
  };
  const above = sweep([...asked.keys()], 0);
  const below = sweep([...asked.keys()].reverse(), 1);
  return asked.map((_, index) => [join(whole, own[index], -1), above[index], below[index]]);
}

const EMPTY: Span = { sum: 0, count: 0, nonzero: 0, squares: 0 };

export function spanOf(amounts: Float64Array, start: number, end: number): Span {
  const span = { ...EMPTY };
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

function join(one: Span, other: Span, sign: 1 | -1): Span {
  return {
    sum: one.sum + sign * other.sum,
    count: one.count + sign * other.count,
    nonzero: one.nonzero + sign * other.nonzero,
    squares: one.squares + sign * other.squares,
  };
}

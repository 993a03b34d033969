// A value's code is an unsigned number that orders like it. A choice's is its place in the list. A whole number, a
// decimal (as a count of its last place), a date or a time has its distance from the least value of its type or range.

import { type ColumnType, type CountingType, isCounting } from "./column-type.ts";
import { DAY_SECONDS, LAST_DAY } from "./values/calendar.ts";
import { stepsOf } from "./values/steps.ts";

/** Microseconds with a sign, which reach 71 years either way and are exact in a double. */
export const TIME_BITS: number = 52;

/** The least and the greatest value of a type, in the steps that it counts in. */
export function endsOf(type: CountingType): [bigint, bigint] {
  if (type.range !== undefined) return [stepsOf(type, type.range[0]) as bigint, stepsOf(type, type.range[1]) as bigint];
  const signed = (bits: number): [bigint, bigint] => [-(1n << BigInt(bits - 1)), (1n << BigInt(bits - 1)) - 1n];
  switch (type.kind) {
    case "uint":
      return [0n, (1n << BigInt(type.bits)) - 1n];
    case "int":
      return signed(type.bits);
    case "decimal":
      return signed(64);
    case "time":
      return signed(TIME_BITS);
    case "date":
      return [0n, BigInt(LAST_DAY)];
    case "timestamp":
      return [0n, BigInt((LAST_DAY + 1) * DAY_SECONDS) * 1_000_000n - 1n];
  }
}

/** The codes of values run from `least` to `most`, but for the `hole`, whose nearest value has the next code. */
export interface Codes {
  least: bigint;
  most: bigint;
  hole?: bigint;
}

/** From −Infinity to Infinity. Beyond them lie the NaNs, and the hole is −0. */
const FLOAT_CODES: Codes = { least: 0x000fffffffffffffn, most: 0xfff0000000000000n, hole: 0x7fffffffffffffffn };

export function codesOf(type: Exclude<ColumnType, { kind: "text" }>): Codes {
  if (type.kind === "float64") return FLOAT_CODES;
  if (type.kind === "choice") return { least: 0n, most: BigInt(type.labels.length - 1) };
  const [least, most] = endsOf(type);
  return { least: 0n, most: most - least };
}

/** What a range takes from the code that a value has without it. */
export function rangeShift(type: CountingType): bigint {
  return endsOf(type)[0] - endsOf({ ...type, range: undefined })[0];
}

/** For a whole number or a decimal: value · 10^places = code + offset. Other types have no arithmetic. */
export function scalingOf(type: ColumnType): { places: number; offset: bigint } | undefined {
  if (!isCounting(type) || type.kind === "date" || type.kind === "timestamp" || type.kind === "time") return undefined;
  return { places: type.kind === "decimal" ? type.scale : 0, offset: endsOf(type)[0] };
}

/** As few as hold every code, since each is an AND per comparator. One value alone still takes a bit. */
export function valueBits(type: ColumnType): number {
  return type.kind === "text" ? 8 * type.maxBytes : codesOf(type).most.toString(2).length;
}

/** The width of a column in a row, with the flag for an empty cell. */
export function typeBits(type: ColumnType): number {
  return valueBits(type) + (type.nullable ? 1 : 0);
}

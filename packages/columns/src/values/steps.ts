// Exact values as counts of a type's smallest step: its last place, a day or a microsecond. Only the plain spellings
// are read, so that a range means the same to everyone. The loops over a million cells use `Wide` instead.

import type { CountingType } from "../column-type.ts";
import { DAY_SECONDS, dayNumber, formatClock, formatDay } from "./calendar.ts";

/** Amounts of money keep their places. Beyond these, trailing zeros are noise. */
export const MOST_FIXED_PLACES: number = 2;
const SECOND = 1_000_000n;
const DAY = BigInt(DAY_SECONDS) * SECOND;

/** Prints value / 10^places exactly, at any width. By default its trailing zeros are as in a decimal column. */
export function formatScaled(value: bigint, places: number, keepZeros: boolean = places <= MOST_FIXED_PLACES): string {
  const digits = String(value < 0n ? -value : value).padStart(places + 1, "0");
  const point = digits.length - places;
  const fraction = keepZeros ? digits.slice(point) : digits.slice(point).replace(/0+$/, "");
  return `${value < 0n ? "-" : ""}${digits.slice(0, point)}${fraction === "" ? "" : "."}${fraction}`;
}

/** Undefined if the text is no plain spelling of a whole number of steps. */
export function stepsOf(type: CountingType, text: string): bigint | undefined {
  if (type.kind === "date") return daysOf(text);
  if (type.kind === "time") return microsOf(text);
  if (type.kind !== "timestamp") return unitsOf(text, type.kind === "decimal" ? type.scale : 0);
  const [, date = "", clock = "00:00"] = /^(.{10})(?:[T ]((?:[01]\d|2[0-3]):.*?)Z?)?$/i.exec(text) ?? [];
  const [days, micros] = [daysOf(date), microsOf(clock)];
  return days === undefined || micros === undefined ? undefined : days * DAY + micros;
}

export function formatSteps(type: CountingType, steps: bigint): string {
  const clock = (micros: bigint): string => formatClock(Number(micros / SECOND), Number(micros % SECOND));
  if (type.kind === "date") return formatDay(Number(steps));
  if (type.kind === "time") return steps < 0n ? `-${clock(-steps)}` : clock(steps);
  if (type.kind === "timestamp") return `${formatDay(Number(steps / DAY))}T${clock(steps % DAY)}Z`;
  return formatScaled(steps, type.kind === "decimal" ? type.scale : 0, false);
}

function unitsOf(text: string, places: number): bigint | undefined {
  const [, whole, fraction = ""] = /^([-+]?\d{1,40})(?:\.(\d{1,40}))?$/.exec(text) ?? [];
  if (whole === undefined || /[1-9]/.test(fraction.slice(places))) return undefined;
  return BigInt(whole + fraction.slice(0, places).padEnd(places, "0"));
}

function daysOf(text: string): bigint | undefined {
  const [, year, month, day] = (/^(\d{4})-(\d\d)-(\d\d)$/.exec(text) ?? []).map(Number);
  const number = dayNumber(year, month, day);
  return number === undefined ? undefined : BigInt(number);
}

function microsOf(text: string): bigint | undefined {
  const match = /^(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,6}))?)?$/.exec(text);
  if (match === null) return undefined;
  const [, sign, hours, minutes, seconds = "0", fraction = ""] = match;
  const whole = BigInt(3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
  return (sign === "" ? 1n : -1n) * (whole * SECOND + BigInt(fraction.padEnd(6, "0")));
}

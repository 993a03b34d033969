import { textOf } from "../utf8.ts";
import { printDigits } from "./digits.ts";

export const DAY_SECONDS: number = 86_400;
/** Days count from 0001-01-01 in the Gregorian calendar. */
export const UNIX_EPOCH_DAY: number = 719_162;
export const LAST_DAY: number = 3_652_058;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DASH = 0x2d;
const COLON = 0x3a;
const POINT = 0x2e;
const scratch = new Uint8Array(32);

function daysBefore(year: number, month: number): number {
  const leapYears = month > 2 ? year : year - 1;
  const leapDays = (leapYears >> 2) - ((leapYears / 100) | 0) + ((leapYears / 400) | 0);
  return 365 * (year - 1) + leapDays + DAYS_BEFORE_MONTH[month - 1];
}

/** The day's number, or undefined if there is no such day. */
export function dayNumber(year: number, month: number, day: number): number | undefined {
  if (!(year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1)) return undefined;
  const number = daysBefore(year, month) + day - 1;
  return number < daysBefore(year, month + 1) ? number : undefined;
}

/** Prints YYYY-MM-DD and returns where it ends. */
export function printDay(out: Uint8Array, at: number, number: number): number {
  let year = Math.floor(number / 365.2425) + 1;
  if (daysBefore(year + 1, 1) <= number) year++;
  let month = Math.floor((number - daysBefore(year, 1)) / 31) + 1;
  if (daysBefore(year, month + 1) <= number) month++;
  out[printDigits(out, at, year, 4)] = DASH;
  out[printDigits(out, at + 5, month, 2)] = DASH;
  return printDigits(out, at + 8, number - daysBefore(year, month) + 1, 2);
}

/** Prints HH:MM:SS, with milliseconds or microseconds if there are any, and returns where it ends. */
export function printClock(out: Uint8Array, at: number, seconds: number, micros: number): number {
  const colon = printDigits(out, at, Math.floor(seconds / 3600), 2);
  out[colon] = COLON;
  out[printDigits(out, colon + 1, Math.floor(seconds / 60) % 60, 2)] = COLON;
  const end = printDigits(out, colon + 4, seconds % 60, 2);
  if (micros === 0) return end;
  out[end] = POINT;
  return micros % 1000 === 0 ? printDigits(out, end + 1, micros / 1000, 3) : printDigits(out, end + 1, micros, 6);
}

export function formatDay(number: number): string {
  return textOf(scratch, 0, printDay(scratch, 0, number));
}

export function formatClock(seconds: number, micros: number): string {
  return textOf(scratch, 0, printClock(scratch, 0, seconds, micros));
}

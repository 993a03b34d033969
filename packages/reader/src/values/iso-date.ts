import { dayNumber } from "@blindsort/columns";
import type { Clock } from "./date-spelling.ts";

export interface Moment extends Clock {
  day: number;
}

const DASH = 0x2d;
const COLON = 0x3a;

/** NaN unless both bytes are digits. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 0x30;
  const ones = bytes[at + 1] - 0x30;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : Number.NaN;
}

export function startsLikeIsoDate(bytes: Uint8Array, start: number, end: number): boolean {
  return end - start >= 10 && bytes[start + 4] === DASH && bytes[start + 7] === DASH;
}

/** The fast path for YYYY-MM-DD[THH:MM:SS[.ffffff][Z|±HH:MM]]. It returns false for anything else. */
export function scanIsoDate(bytes: Uint8Array, start: number, end: number, into: Moment): boolean {
  if (!startsLikeIsoDate(bytes, start, end)) return false;
  const year = 100 * twoDigits(bytes, start) + twoDigits(bytes, start + 2);
  const day = dayNumber(year, twoDigits(bytes, start + 5), twoDigits(bytes, start + 8));
  if (day === undefined) return false;
  into.day = day;
  into.seconds = 0;
  into.micros = 0;
  into.offset = undefined;
  return end === start + 10 || scanClock(bytes, start + 10, end, into);
}

function scanClock(bytes: Uint8Array, start: number, end: number, into: Clock): boolean {
  if (end - start < 9 || (bytes[start] !== 0x54 && bytes[start] !== 0x20)) return false;
  const hours = twoDigits(bytes, start + 1);
  const minutes = twoDigits(bytes, start + 4);
  const seconds = twoDigits(bytes, start + 7);
  if (!(hours < 24 && minutes < 60 && seconds < 60 && bytes[start + 3] === COLON && bytes[start + 6] === COLON)) {
    return false;
  }
  into.seconds = 3600 * hours + 60 * minutes + seconds;

  let at = start + 9;
  if (at < end && bytes[at] === 0x2e) {
    at++;
    for (let weight = 100_000; weight >= 1 && at < end && bytes[at] >= 0x30 && bytes[at] <= 0x39; weight /= 10) {
      into.micros += weight * (bytes[at++] - 0x30);
    }
    if (at === start + 10) return false;
  }
  if (at === end) return true;
  if (end - at === 1 && bytes[at] === 0x5a) {
    into.offset = 0;
    return true;
  }
  if (end - at !== 6 || (bytes[at] !== 0x2b && bytes[at] !== DASH) || bytes[at + 3] !== COLON) return false;
  const offsetHours = twoDigits(bytes, at + 1);
  const offsetMinutes = twoDigits(bytes, at + 4);
  into.offset = (bytes[at] === DASH ? -60 : 60) * (60 * offsetHours + offsetMinutes);
  return offsetHours <= 18 && offsetMinutes < 60;
}

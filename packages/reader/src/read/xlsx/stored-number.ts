// A workbook stores dates and times as counts of days. Only a cell's number format tells them from numbers.

import { DAY_SECONDS, dayNumber, formatClock, formatDay, LAST_DAY } from "@blindsort/columns";
import type { NumberFormat } from "../records.ts";

const DAY_MILLIS = 1000 * DAY_SECONDS;
/** Excel counts a 29 February 1900 that never was, as day 60. */
const FALSE_LEAP_DAY = 60;

/** Excel keeps 15 digits of a double, so 0.1 + 0.2 is 0.3. A whole number that is written out in full stays exact. */
export function storedDigits(stored: string): string | undefined {
  if (/^-?\d+$/.test(stored)) return stored;
  const rounded = /^[-+]?[\d.]+(?:e[-+]?\d+)?$/i.test(stored) ? Number(Number(stored).toPrecision(15)) : Number.NaN;
  return Number.isFinite(rounded) ? String(rounded) : undefined;
}

/** ISO 8601 without a zone, or a clock, to the millisecond. */
export function dateText(days: number, display: NumberFormat["display"], is1904: boolean): string {
  const millis = Math.round(days * DAY_MILLIS);
  const clock = (time: number): string => formatClock(Math.floor(time / 1000), 1000 * (time % 1000));
  const count = Math.floor(millis / DAY_MILLIS);
  if (!(Math.abs(count) <= LAST_DAY)) return "#NUM!";
  // Beside a time of day, a small count is far likelier to be a duration than a date in 1900.
  const brief = display === "moment" && Math.abs(count) <= FALSE_LEAP_DAY;
  if (display === "duration" || brief || (count === 0 && !is1904))
    return (millis < 0 ? "-" : "") + clock(Math.abs(millis));

  if (!is1904 && count === FALSE_LEAP_DAY) return "1900-02-29";
  const epoch = is1904 ? dayNumber(1904, 1, 1) : dayNumber(1899, 12, count > 0 && count < FALSE_LEAP_DAY ? 31 : 30);
  const day = (epoch ?? 0) + count;
  if (day < 0 || day > LAST_DAY) return "#NUM!";
  const time = millis - count * DAY_MILLIS;
  return time === 0 ? formatDay(day) : `${formatDay(day)} ${clock(time)}`;
}

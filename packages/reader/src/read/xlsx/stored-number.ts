// A workbook stores dates and times as counts of days. Only a cell's number format tells them from numbers.

import { DAY_SECONDS, dayNumber, formatClock, formatDay, LAST_DAY } from "@blindsort/columns";

/** A "moment" shows a time of day, with or without its date. */
export type Display = "number" | "percent" | "date" | "moment" | "duration";

const DAY_MILLIS = 1000 * DAY_SECONDS;
/** The formats that have a number and no code (ECMA-376, part 1, 18.8.30), with the East Asian and Thai ones. */
const BUILT_IN: [first: number, last: number, display: Display][] = [
  [9, 10, "percent"],
  [14, 17, "date"],
  [18, 22, "moment"],
  [27, 31, "date"],
  [32, 36, "moment"],
  [45, 45, "moment"],
  [46, 46, "duration"],
  [47, 47, "moment"],
  [50, 58, "moment"],
  [71, 74, "date"],
  [75, 81, "moment"],
];
/** Excel counts a 29 February 1900 that never was, as day 60. */
const FALSE_LEAP_DAY = 60;

export function displayOf(id: number, code: string | undefined): Display {
  if (code === undefined) return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? "number";
  const bare = code.replace(/"[^"]*"|[\\_*].|general|am\/pm|a\/p/gi, "");
  if (/\[(?:h+|m+|s+)\]/i.test(bare)) return "duration";
  const [tokens] = bare.replace(/\[[^\]]*\]|(?<=s)[.,]0+/gi, "").split(";");
  if (/[0#?]/.test(tokens)) return tokens.includes("%") ? "percent" : "number";
  return /[hs]/i.test(tokens) ? "moment" : /[ymd]/i.test(tokens) ? "date" : "number";
}

/** Excel keeps 15 digits of a double, so 0.1 + 0.2 is 0.3. A whole number that is written out in full stays exact. */
export function storedDigits(stored: string): string | undefined {
  if (/^-?\d+$/.test(stored)) return stored;
  const rounded = /^[-+]?[\d.]+(?:e[-+]?\d+)?$/i.test(stored) ? Number(Number(stored).toPrecision(15)) : Number.NaN;
  return Number.isFinite(rounded) ? String(rounded) : undefined;
}

/** ISO 8601 without a zone, or a clock, to the millisecond. */
export function dateText(days: number, display: Display, is1904: boolean): string {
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

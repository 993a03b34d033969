import { simplify } from "./number-spelling.ts";
import { isDigit } from "./outline.ts";

/** A clock time or a duration. */
export interface SpelledTime {
  /** Fractional if the cell is finer than a microsecond. A pair is given as hours and minutes. */
  micros: number;
  /**
   * `pair` is 9:05, `triple` 9:05:30 and `minutes` 9:05.5, which has no hours. `letter` is 5m or 90s, which may as well be
   * metres or a decade, and `named` any other with units or with AM or PM.
   */
  form: "pair" | "triple" | "minutes" | "letter" | "named";
}

const COLONS =
  /^([-+])?(?:(\d{1,5}) days?,? \+?)?(\d{1,6}):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?(?: ?(?:h|hrs?|Uhr))?$/;
const HALF_DAY = /^(\d\d?)(?:[:.]([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?)? ?([ap])\.? ?m\.?$/i;
const HOUR_LETTER = /^(\d{1,3}) ?[h時时시] ?([0-5]\d)[分분]?$/;
const amount = (unit: string): string => `(?:(\\d{1,9}(?:\\.\\d{1,2})?) ?(?:${unit}),? ?)?`;
const UNITS = new RegExp(
  `^(-)?${["d|days?", "h|hrs?|hours?", "m|mins?|minutes?", "s|secs?|seconds?"].map(amount).join("")}$`,
);
const ISO_DURATION = /^(-)?P(?:(\d+)D)?T(?=\d)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d{1,6})?)S)?$/;
const UNIT_MICROS = [86_400e6, 3600e6, 60e6, 1e6];

function micros(hours: number, minutes: string, seconds = "0", fraction = ""): number {
  const whole = 1e6 * (3600 * hours + 60 * Number(minutes) + Number(seconds));
  if (fraction === "") return whole;
  return whole + Number(fraction.slice(0, 6).padEnd(6, "0")) + (/[1-9]/.test(fraction.slice(6)) ? 0.5 : 0);
}

/** The fast path for H:MM and H:MM:SS. */
export function scanPlainTime(bytes: Uint8Array, start: number, end: number): SpelledTime | undefined {
  let at = start;
  let total = 0;
  for (; at < end && at < start + 6 && isDigit(bytes[at]); at++) total = 10 * total + bytes[at] - 0x30;
  const rest = end - at;
  if (at === start || (rest !== 3 && rest !== 6)) return undefined;
  for (; at < end; at += 3) {
    if (bytes[at] !== 0x3a || !isDigit(bytes[at + 1]) || bytes[at + 1] > 0x35 || !isDigit(bytes[at + 2]))
      return undefined;
    total = 60 * total + 10 * (bytes[at + 1] - 0x30) + bytes[at + 2] - 0x30;
  }
  return rest === 3 ? { micros: total * 60e6, form: "pair" } : { micros: total * 1e6, form: "triple" };
}

export function parseSpelledTime(text: string): SpelledTime | undefined {
  const simple = simplify(text);
  let match = COLONS.exec(simple);
  if (match !== null) {
    const [, sign, days, first, second, third, fraction] = match;
    const direction = sign === "-" ? -1 : 1;
    // Python and pandas write an hour less than nothing as "-1 day, 23:00:00": the sign belongs to the days alone.
    if (days !== undefined) {
      return { micros: micros(24 * direction * Number(days) + Number(first), second, third, fraction), form: "named" };
    }
    if (third === undefined && fraction !== undefined) {
      return { micros: direction * micros(0, first, second, fraction), form: "minutes" };
    }
    return { micros: direction * micros(Number(first), second, third, fraction), form: third ? "triple" : "pair" };
  }
  match = HALF_DAY.exec(simple);
  if (match !== null) {
    const [, hour, minute = "0", second, fraction, half] = match;
    if (Number(hour) > 12) return undefined;
    const hours = (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0);
    return { micros: micros(hours, minute, second, fraction), form: "named" };
  }
  match = HOUR_LETTER.exec(simple);
  if (match !== null) return { micros: micros(Number(match[1]), match[2]), form: "named" };
  match = ISO_DURATION.exec(simple) ?? (/\d/.test(simple) ? UNITS.exec(simple) : null);
  if (match === null) return undefined;
  const total = match.slice(2).reduce((sum, part = "0", unit) => sum + Math.round(Number(part) * UNIT_MICROS[unit]), 0);
  return { micros: match[1] ? -total : total, form: /^[-\d.]+ ?[dms]$/.test(simple) ? "letter" : "named" };
}

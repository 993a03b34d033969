import { dayNumber } from "@blindsort/columns";
import { simplify } from "./number-spelling.ts";
import { parseOffset } from "./zone.ts";

export type DateOrder = "dmy" | "mdy" | "ymd";

export interface Clock {
  seconds: number;
  /** Fractional if the cell is finer than a microsecond. */
  micros: number;
  /** Seconds east of UTC, if the cell has a zone. NaN if that zone is unknown. */
  offset: number | undefined;
}

export interface SpelledDate extends Clock {
  /** The day, if the cell names it whatever the column's order. */
  day: number | undefined;
  /** Otherwise, the day under each order that gives one. */
  byOrder: Partial<Record<DateOrder, number>>;
  shortYear: boolean;
}

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const CLOCK =
  /(?:T|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.?m\.?)?(?: ?(Z|[A-Z]{3,4}|(?:UTC|GMT)? ?[-+][\d:]+))?(?: \([a-z ]+\)|\[[\w/+-]+\])?$/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?|([年년]) ?(\d\d?)[月월] ?(\d\d?)[日일])$/;
/** Dots go with a short year only as in 01.02.24, because 1.2.24 is likelier a version. */
const YEAR_LAST = /^(?!\d\.\d\d?\.\d\d$|\d\d\.\d\.\d\d$)(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_MONTH = /^(\d\d?)(?:st|nd|rd|th|er|\.)?[- /]?(?:of |de )?(\p{L}{3,10})\.?,?[- /]?(?:de )?(\d{4}|\d\d)$/iu;
const MONTH_DAY = /^(\p{L}{3,10})\.?[- /](\d\d?)(?:st|nd|rd|th)?,?[- /](\d{4})$/iu;
const ENGLISH_MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
/** No two of these languages use one name for different months. */
const OTHER_LANGUAGES = ["de", "fr", "es", "it", "nl", "pt"];
/** Excel's rule: two-digit years from this one on lie in the 1900s. */
const CENTURY_PIVOT = 30;

let otherMonths: Map<string, number> | undefined;

/** From 1, or 0 if the word names no month. It has at least three letters. */
export function monthNumber(word: string): number {
  const name = word.toLowerCase();
  const english = ENGLISH_MONTHS.findIndex((month) => month.startsWith(name));
  if (english >= 0) return english + 1;
  otherMonths ??= listOtherMonths();
  return otherMonths.get(name) ?? 0;
}

function listOtherMonths(): Map<string, number> {
  const months = new Map<string, number>();
  for (const language of OTHER_LANGUAGES) {
    for (const length of ["long", "short"] as const) {
      const format = new Intl.DateTimeFormat(language, { month: length, timeZone: "UTC" });
      for (let month = 0; month < 12; month++) {
        months.set(format.format(Date.UTC(2000, month)).toLowerCase().replace(".", ""), month + 1);
      }
    }
  }
  return months;
}

export function dayOf(year: string, month: string | number, day: string): number | undefined {
  const century = year.length > 2 ? 0 : Number(year) < CENTURY_PIVOT ? 2000 : 1900;
  return dayNumber(century + Number(year), Number(month), Number(day));
}

function parseDay(text: string): Omit<SpelledDate, keyof Clock> | undefined {
  const only = (year: string, month: string | number, date: string): ReturnType<typeof parseDay> => {
    const day = dayOf(year, month, date);
    return day === undefined ? undefined : { day, byOrder: {}, shortYear: year.length === 2 };
  };
  let match = YEAR_FIRST.exec(text);
  if (match !== null) return only(match[1], match[3] ?? match[6], match[4] ?? match[7]);
  match = YEAR_LAST.exec(text);
  if (match !== null) {
    const [, first, , second, last] = match;
    const shortYear = last.length === 2;
    const dmy = dayOf(last, second, first);
    const mdy = dayOf(last, first, second);
    const ymd = shortYear && first.length === 2 ? dayOf(first, second, last) : undefined;
    if ((dmy ?? mdy ?? ymd) === undefined) return undefined;
    return { day: dmy === mdy && !shortYear ? dmy : undefined, byOrder: { dmy, mdy, ymd }, shortYear };
  }
  match = DAY_MONTH.exec(text);
  if (match !== null) return only(match[3], monthNumber(match[2]), match[1]);
  match = MONTH_DAY.exec(text);
  return match === null ? undefined : only(match[3], monthNumber(match[1]), match[2]);
}

function parseClock(match: RegExpExecArray): Clock | undefined {
  const [, hour, minute, second = "0", fraction = "", half, zone] = match;
  if (Number(hour) > (half === undefined ? 23 : 12) || Number(minute) > 59 || Number(second) > 59) return undefined;
  const hours = half === undefined ? Number(hour) : (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  return {
    seconds: hours * 3600 + Number(minute) * 60 + Number(second),
    micros: Number(fraction.slice(0, 6).padEnd(6, "0")) + (/[1-9]/.test(fraction.slice(6)) ? 0.5 : 0),
    offset: zone === undefined ? undefined : (parseOffset(zone.trim()) ?? Number.NaN),
  };
}

export function parseSpelledDate(text: string): SpelledDate | undefined {
  const simple = simplify(text).replace(WEEKDAY, "");
  const time = simple.includes(":") ? CLOCK.exec(simple) : null;
  const date = parseDay(time === null ? simple : simple.slice(0, time.index));
  if (date === undefined) return undefined;
  const clock = time === null ? { seconds: 0, micros: 0, offset: undefined } : parseClock(time);
  if (clock === undefined) return undefined;
  const { day, byOrder, shortYear } = date;
  return { day, byOrder, shortYear, seconds: clock.seconds, micros: clock.micros, offset: clock.offset };
}

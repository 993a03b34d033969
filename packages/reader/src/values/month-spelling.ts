import { dayOf, monthNumber } from "./date-spelling.ts";
import { simplify } from "./number-spelling.ts";

/** A month or a quarter, which stands for its first day. */
export interface SpelledMonth {
  day: number;
  shortYear: boolean;
}

const YEAR_FIRST = /^([12]\d{3})(?:[-/]|M| ?[年년] ?)(\d\d?)[月월]?$/;
const YEAR_LAST = /^(\d\d?)[-/]([12]\d{3})$/;
/** Excel writes Feb-25. With a space, that is likelier a day. */
const NAME_FIRST = /^(\p{L}{3,10})\.?(?:,?[- /]?(?:de |of )?(\d{4})|(?:-| ?')(\d\d))$/iu;
const NAME_LAST = /^(\d{4})[- /]?(\p{L}{3,10})\.?$/u;
const QUARTER = /^(?:Q([1-4])[- /]?(\d{4})|(\d{4})[- /]?Q([1-4]))$/;
const NO_YEAR = /^(?:(\p{L}{3,10})\.? \d\d?(?:st|nd|rd|th)?|\d\d?(?:st|nd|rd|th|\.)?[- ](\p{L}{3,10})\.?)$/u;

function firstDay(year: string, month: string | number): SpelledMonth | undefined {
  const day = dayOf(year, month, "1");
  return day === undefined ? undefined : { day, shortYear: year.length === 2 };
}

export function parseMonth(text: string): SpelledMonth | undefined {
  const simple = simplify(text);
  let match = YEAR_FIRST.exec(simple);
  if (match !== null) return firstDay(match[1], match[2]);
  match = YEAR_LAST.exec(simple);
  if (match !== null) return firstDay(match[2], match[1]);
  match = NAME_FIRST.exec(simple);
  if (match !== null) return firstDay(match[2] ?? match[3], monthNumber(match[1]));
  match = NAME_LAST.exec(simple);
  if (match !== null) return firstDay(match[1], monthNumber(match[2]));
  match = QUARTER.exec(simple);
  return match === null ? undefined : firstDay(match[2] ?? match[3], 3 * Number(match[1] ?? match[4]) - 2);
}

/** Such as Feb 25 and 25-Feb. */
export function isDayWithoutYear(text: string): boolean {
  const match = NO_YEAR.exec(simplify(text));
  return match !== null && monthNumber(match[1] ?? match[2]) > 0;
}

// A result's cell as a spreadsheet holds it. Whatever a spreadsheet would round or misdate stays text.

import type { ResultColumn } from "@blindsort/columns";

/** A number, with the format that shows it as CSV would, or text. No cell is ever a formula. */
export type SheetCell = { value: number | string; format?: string };

/** Excel shows no more digits of a number, and rounds to them when the cell is edited. */
const MAX_DIGITS = 15;
/** A format can ask for no more. */
const MAX_PLACES = 30;
/** Excel's numbers end just short of a double's, at both ends. */
const MAX_EXPONENT = 307;
const DAY_MS = 86_400_000;
/** Excel takes 1900 for a leap year and LibreOffice does not, so they number the days alike only from March on. */
const FIRST_DAY = "1900-03-01";
const DAY_ZERO = Date.UTC(1899, 11, 30);

const NUMBER = /^-?(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([-+]?\d+))?$/;
/** A longer whole number would show as 1.2E+11. A format slows the library. */
const NEEDS_NO_FORMAT = /^-?\d{1,11}$/;
const DATE = /^\d{4}-\d\d-\d\d$/;
/** A format shows at most three places of a second. */
const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.(\d{1,3}))?Z$/;
const TIME = /^(\d+):(\d\d):(\d\d)(?:\.(\d{1,3}))?$/;
/** Text that a spreadsheet would read as a formula or a number if it were typed, as it is when its cell is edited. */
const TYPED_AS_VALUE = /^\s*[-=+@\d]/;
/** What XML cannot carry or the library would drop, and text that looks like the escape for those. */
const UNWRITABLE = /(?![\t\n])[\p{Cc}\p{Noncharacter_Code_Point}\ufffd]|_(?=x[\da-f]{4})/giu;

export function sheetCell(text: string, { kind, clock }: Pick<ResultColumn, "kind" | "clock">): SheetCell {
  if (kind === "number") return asNumber(text) ?? asText(text);
  if (clock === "date") return asDate(text) ?? asText(text);
  if (clock === "timestamp") return asTimestamp(text) ?? asText(text);
  if (clock === "time") return asTime(text) ?? asText(text);
  return asText(text);
}

function asNumber(text: string): SheetCell | undefined {
  const [, whole, fraction = "", exponent] = NUMBER.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = (whole + fraction.replace(/0+$/, "")).replace(/^0+/, "");
  const magnitude = Math.abs(Number(exponent ?? 0)) + whole.length - 1;
  if (digits.length > MAX_DIGITS || fraction.length > MAX_PLACES || magnitude > MAX_EXPONENT) return undefined;
  if (NEEDS_NO_FORMAT.test(text)) return { value: Number(text) };
  return { value: Number(text), format: `0${places(fraction)}${exponent === undefined ? "" : "E+0"}` };
}

function asDate(text: string): SheetCell | undefined {
  if (!DATE.test(text) || text < FIRST_DAY) return undefined;
  return { value: (Date.parse(text) - DAY_ZERO) / DAY_MS, format: "yyyy-mm-dd" };
}

function asTimestamp(text: string): SheetCell | undefined {
  const match = TIMESTAMP.exec(text);
  if (!match || text < FIRST_DAY) return undefined;
  return { value: (Date.parse(text) - DAY_ZERO) / DAY_MS, format: `yyyy-mm-dd hh:mm:ss${places(match[1])}" UTC"` };
}

/** A spreadsheet shows no negative time. */
function asTime(text: string): SheetCell | undefined {
  const [, hours, minutes, seconds, fraction] = TIME.exec(text) ?? [];
  if (hours === undefined) return undefined;
  const total = 3600 * Number(hours) + 60 * Number(minutes) + Number(`${seconds}.${fraction ?? 0}`);
  return { value: (1000 * total) / DAY_MS, format: `[hh]:mm:ss${places(fraction)}` };
}

function places(fraction = ""): string {
  return fraction && `.${"0".repeat(fraction.length)}`;
}

export function asText(text: string): SheetCell {
  const value = text.replace(UNWRITABLE, escaped);
  // The library looks texts up in a plain object, where "constructor" is taken. It drops the NUL only after that.
  if (value in Object.prototype) return { value: `${value}\0` };
  return TYPED_AS_VALUE.test(text) ? { value, format: "@" } : { value };
}

/** ECMA-376 part 1, 22.9.2.19: each UTF-16 unit as _xHHHH_. */
function escaped(character: string): string {
  const units = character.split("").map((unit) => unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0"));
  return units.map((unit) => `_x${unit}_`).join("");
}

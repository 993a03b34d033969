import { bytesOf, textOf } from "@blindsort/columns";

/** As spreadsheets, R, pandas and databases write "no value". */
const WORDS = new Set([..."na n/a n.a n.a. #n/a <na> nan nat null none nil \\n - – — . ? --".split(" "), ""]);
/**
 * As people and statistical offices write it. Marks such as * and "suppressed" are left out: they hide a value that is
 * known and often small, so that taking them as empty moves a median, and only the owner can decide on that.
 */
const PHRASES = new Set(
  [
    "not available|not applicable|not known|not reported|not recorded|not provided|not stated|not specified|not given",
    "no data|no value|no answer|no response|data not available|unavailable|unknown|unspecified|missing|undefined|blank",
    "(blank)|(empty)|(null)|[null]|<null>|(na)|(n/a)|(none)|n.d.|n/d|k.a.|k. a.|keine angabe|..|...|…|---|??|???",
  ].flatMap((line) => line.split("|")),
);
const SPACE = 0x20;
const LONGEST = 24;
/** By a spelling's length and its outer bytes, whatever their case. It turns most cells away before they become strings. */
const ENDS = new Uint8Array(2 ** 15);
for (const bytes of [...WORDS, ...PHRASES].map(bytesOf)) ENDS[endsOf(bytes, 0, bytes.length)] = 1;

function endsOf(bytes: Uint8Array, start: number, end: number): number {
  return ((end - start) << 10) | ((bytes[start] & 31) << 5) | (bytes[end - 1] & 31);
}

export function isMissingWord(text: string): boolean {
  return WORDS.has(text.trim().toLowerCase());
}

export function isMissingPhrase(text: string): boolean {
  return PHRASES.has(text.trim().toLowerCase());
}

/** Whether these bytes are a known spelling of "no value". */
export function isKnownMissing(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start > LONGEST) return false;
  const padded = bytes[start] === SPACE || bytes[end - 1] === SPACE || bytes[end - 1] === 0xa0 || bytes[start] === 0xc2;
  if (!padded && ENDS[endsOf(bytes, start, end)] === 0) return false;
  const text = textOf(bytes, start, end).trim().toLowerCase();
  return WORDS.has(text) || PHRASES.has(text);
}

/** The spellings that an owner adds. Case does not matter, and -999 stands for -999.0 too. */
export class NamedMissing {
  private readonly spellings: Set<string>;
  private readonly firstBytes = new Uint8Array(256).fill(1, 0x80);

  constructor(spellings: readonly string[]) {
    this.spellings = new Set(spellings.map(plainSpelling));
    for (const spelling of [...this.spellings, " "]) this.firstBytes[bytesOf(spelling)[0] | SPACE] = 1;
  }

  has(bytes: Uint8Array, start: number, end: number): boolean {
    return this.firstBytes[bytes[start] | SPACE] === 1 && this.spellings.has(plainSpelling(textOf(bytes, start, end)));
  }
}

function plainSpelling(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/^(-?\d+)\.0{1,2}$/, "$1");
}

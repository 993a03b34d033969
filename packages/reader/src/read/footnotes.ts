// Notes below a table. Only what cannot be a row is skipped: a row may have empty cells, and a blank line above it.

import type { Source } from "../table.ts";
import { isMissingWord } from "../values/missing.ts";
import { isValue, SAMPLE_RECORDS } from "./header.ts";
import { keptLines } from "./options.ts";
import type { Records } from "./records.ts";

const HEADING =
  "(?:data )?sources?|(?:foot|end)?notes?|n\\.?b\\.?|key|legend|remarks?|disclaimer|quellen?|hinweise?|anmerkung(?:en)?|" +
  "stand|fuentes?|notas?|fonte|bron|källa|kilde|источник|注|備考|出典|資料|来源|资料来源";
const TITLED = new RegExp(`^[*(\\[ ]*(?:${HEADING})(?:\\(s\\))?(?: ?\\d+)? ?[:：]`, "iu");
const BARE_HEADING = new RegExp(`^(?:${HEADING})$`, "iu");
/** A footnote's sign, or what an export writes last. */
const MARKED =
  /^(?:[*†‡§©¹²³]+ ?[\p{L}\d=]|(?:#|\.\.|[([]?[\da-z]{1,2}[)\]/]|\S{1,4} ?=) +\p{L}|\(?\d+ (?:rows?|records?)\b|[-=_*]{3,}|https?:\/\/)/u;

/** What a sentence has and a long name or job title does not: a verb, a date of record, or a full stop. */
const SENTENCE =
  /\b(?:is|are|was|were|has|have|[Aa]s (?:of|at)|(?:[Ee]x|[Ii]n)cludes?|\p{L}{3,}ed (?:in|on|by|at|from|to))\b| \p{Ll}{3,}\.$/u;

/** Words that a remark has, and the name of a person, a place or a product does not. */
const REMARK = new RegExp(
  "^(?:confidential|provisional|preliminary|unaudited)$|^(?:copyright|(?:all )?figures|end of (?:report|table|data))\\b|" +
    "\\b(?:internal use|last updated|(?:provisional|preliminary|unaudited|revised|estimated) (?:figures|data|results))\\b",
  "i",
);
/** The first of two cells, of which the second is a date. */
const DATED =
  /^(?:last )?(?:updated?|revised|generated|exported|printed|downloaded|retrieved|as (?:of|at))(?: on| at)?:?$/i;
/** Small words that a long name may have. */
const PARTICLES = / (?:the|and|for|upon|van|von|der|den|des|del)(?= )/g;

/** What the rows above say about a column. */
interface Habit {
  values: boolean;
  words: number;
}

function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

function habitOf(records: Records, first: number, end: number, position: number): Habit {
  const start = Math.max(first, end - SAMPLE_RECORDS);
  const above = Array.from({ length: end - start }, (_, row) => start + row);
  // Rows of one cell may be notes themselves.
  const full = above.filter((record) => records.isFilled(record, position) && records.reach(record) > position + 1);
  const cells = (full.length > 0 ? full : above).map((record) => records.cell(record, position));
  const filled = cells.filter((cell) => !isMissingWord(cell));
  return {
    values: filled.filter(isValue).length > filled.length / 2,
    words: Math.max(0, ...filled.map((cell) => wordsOf(cell).length)),
  };
}

/** Reads as a sentence, where the column holds names. A line that lacks its delimiters needs less to show it. */
function isProse(text: string, habit: Habit, incomplete: boolean): boolean {
  const words = wordsOf(text);
  if (!/\p{L}/u.test(text)) return false;
  if (habit.values) return words.length >= (incomplete ? 2 : 3);
  const nameLike = !/ \p{Ll}{3}|[\d:.]/u.test(text.replace(PARTICLES, ""));
  if (incomplete) return SENTENCE.test(text) || (!nameLike && words.length > Math.min(habit.words, 3));
  if (words.length <= habit.words) return false;
  return (
    (words.length >= 3 && SENTENCE.test(text)) || /\S: /.test(text) || (!nameLike && words.length > habit.words + 5)
  );
}

/** The first record of the notes that end the table, or `records.count` if there are none. */
export function findFootnotes({ records, options }: Source, first: number, width: number): number {
  const kept = keptLines(options);
  let notes = records.count;
  for (let record = records.count - 1; record > Math.max(first, records.count - SAMPLE_RECORDS); record--) {
    if (kept?.has(records.lines[record])) break;
    const filled = [...records.cells(record).entries()].filter(([, cell]) => cell !== "");
    if (filled.length === 0) continue;
    const habit = (position: number): Habit => habitOf(records, first, record, position);
    const [[position, text], ...rest] = filled;
    const misshapen = records.width(record) < width || records.reach(record) > width;
    const repeats = (pattern: RegExp): boolean => pattern.test(records.cell(first, position));
    const strays = ([at, cell]: [number, string]): boolean => wordsOf(cell).length >= 3 && habit(at).values;
    const dated =
      rest.length === 1 && DATED.test(text) && !repeats(DATED) && /\d\D.*\d{4}|\d{4}-|\p{L} \d{4}/u.test(rest[0][1]);
    const titled =
      (dated && records.gaps[record] > 0) ||
      (TITLED.test(text) && !repeats(TITLED)) ||
      (BARE_HEADING.test(text) && rest.length === 1 && strays(rest[0]));
    // Unquoted commas cut a note into cells. But one value where the table has values makes it a row.
    const fits = ([at, cell]: [number, string]): boolean =>
      at < width && (isValue(cell) || isMissingWord(cell) || wordsOf(cell).length < 3) && habit(at).values;
    const wordy = filled.some(([, cell]) => wordsOf(cell).length >= 3);
    const runsOn =
      text.length <= 2 || rest.every(([at, cell], index) => at === position + index + 1 && /^\p{Ll}/u.test(cell));
    if (!titled && rest.length > 0 && !(wordy && (misshapen || (runsOn && !rest.some(fits))))) break;
    if (!titled && rest.length === 0 && isValue(text) && habit(position).values) break;

    // In a file with a blank line after every row, one blank line sets nothing off.
    const usualGap = record > first + 1 ? Math.min(records.gaps[first + 1], records.gaps[first]) : 0;
    const setOff = records.gaps[record] > usualGap;
    const alone = rest.length === 0;
    const marked = [MARKED, REMARK].some((pattern) => pattern.test(text) && !repeats(pattern));
    // A row with too many cells may be a true one with an unquoted delimiter, so only its first cell can speak for it.
    const prose = (): boolean =>
      (width > 1 || habit(position).values) && isProse(text, habit(position), alone && misshapen);
    const headed = alone && BARE_HEADING.test(text) && record + 1 < records.count;
    if (setOff ? titled || marked || headed || prose() : alone && titled) notes = record;
    else if (alone && notes === record + 1 && wordsOf(text).length >= (marked ? 3 : 6) && prose()) notes = record;
  }
  return notes;
}

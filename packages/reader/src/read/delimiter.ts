import { InputError } from "@blindsort/errors";
import { parseSpelledNumber } from "../values/number-spelling.ts";
import { type Lines, readCsv } from "./csv.ts";
import { likeliestHeader, SAMPLE_RECORDS } from "./header.ts";
import { OverLimit } from "./limits.ts";
import type { ReadOptions } from "./options.ts";
import { Records } from "./records.ts";

/** In order of preference. Commas turn up inside cells more often than tabs and semicolons do. */
const CANDIDATES = ["\t", ";", ",", "|"];
/** A delimiter that no spreadsheet writes. */
const WHOLE_LINES = "\x1f";
const SAMPLE_BYTES = 2 ** 20;

function sample(lines: Lines, delimiter: string): Records {
  const text = lines.text.subarray(0, SAMPLE_BYTES);
  const records = new Records(lines.name, text.length);
  try {
    readCsv({ ...lines, text }, delimiter, records, SAMPLE_RECORDS);
  } catch (error) {
    // A wrong delimiter upsets the quotes. With the right one, reading the whole file reports them.
    if (!(error instanceof InputError || error instanceof OverLimit)) throw error;
  }
  return records;
}

/** The delimiter that exposes the most expected names, and then keeps the most rows as wide as the header. */
export function detectDelimiter(lines: Lines, options: ReadOptions, expected: readonly string[]): string {
  if (isNumberColumn(sample(lines, WHOLE_LINES), options)) return ";";
  let best = { delimiter: ",", score: 0 };
  let bestAsOneColumn = 0;
  for (const delimiter of CANDIDATES) {
    const records = sample(lines, delimiter);
    if (records.count === 0) continue;
    const { record, matches } = likeliestHeader(records, options, expected);
    const width = records.width(record);
    // What follows the last blank line may be notes, with commas of their own.
    const lastGap = records.gaps.subarray(0, records.count).findLastIndex((gap) => gap > 0);
    const end = lastGap > record + 1 ? lastGap : records.count;
    let even = 0;
    for (let other = record; other < end; other++) even += records.width(other) === width ? 1 : 0;
    // Rows that have to pass for a title count a little against a delimiter.
    const score = 2 * matches + even / (end - record / 2);
    if (width === 1) bestAsOneColumn = Math.max(bestAsOneColumn, 2 * matches);
    else if (score > best.score) best = { delimiter, score };
  }
  return best.score > bestAsOneColumn ? best.delimiter : ",";
}

/** Where the delimiter is a semicolon, a spreadsheet saves one column of numbers with bare commas in it. */
function isNumberColumn(records: Records, options: ReadOptions): boolean {
  const lines = Array.from({ length: records.count }, (_, record) => records.cell(record, 0));
  const withComma = lines.filter((line) => line.includes(","));
  if (lines.some((line) => /[;\t|]/.test(line))) return false;
  if (!withComma.every((line) => parseSpelledNumber(line) !== undefined)) return false;
  if (withComma.length === 0) return options.decimal === "comma" && lines.some(parseSpelledNumber);
  return withComma.length < lines.length || options.decimal !== undefined;
}

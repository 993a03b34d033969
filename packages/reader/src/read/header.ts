import { foldName } from "@blindsort/columns";
import { FileError } from "../file-error.ts";
import type { Note } from "../problems/facts.ts";
import { placeOf, type Source } from "../table.ts";
import { parseSpelledDate } from "../values/date-spelling.ts";
import { isMissingWord } from "../values/missing.ts";
import { parseSpelledNumber } from "../values/number-spelling.ts";
import type { ReadOptions } from "./options.ts";
import type { Records } from "./records.ts";

/** How far down a header is sought. */
export const SAMPLE_RECORDS: number = 200;
const LONGEST_VALUE = 80;

export interface Layout {
  /** By position. A column without a name has "". */
  names: string[];
  /** 0 if there is no header. */
  headerLine: number;
  firstRecord: number;
  notes: Note[];
}

export function isValue(cell: string): boolean {
  return cell.length <= LONGEST_VALUE && (parseSpelledNumber(cell) ?? parseSpelledDate(cell)) !== undefined;
}

/** Years and other values may name columns, but seldom all of them, and seldom values that are not years. */
function looksLikeData(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => !isMissingWord(cell));
  return filled.every(isValue) || filled.some((cell) => isValue(cell) && !/^(?:19|20)\d\d$/.test(cell));
}

function usualReach(records: Records, count: number): number {
  // Notes below a short table may outnumber its rows.
  let notes = count;
  while (notes > 0 && records.reach(notes - 1) <= 1) notes--;
  const end = notes > 2 && notes < count && records.gaps[notes] > 0 ? notes : count;
  const tally = new Map<number, number>();
  for (let record = 0; record < end; record++) {
    tally.set(records.reach(record), (tally.get(records.reach(record)) ?? 0) + 1);
  }
  return [...tally].sort(([reach, times], [otherReach, otherTimes]) => otherTimes - times || otherReach - reach)[0][0];
}

/** The record that holds the most expected names, or else the first that is as wide as the table. */
export function likeliestHeader(
  records: Records,
  options: ReadOptions,
  expected: readonly string[],
): { record: number; matches: number } {
  const count = options.headerRow === undefined ? Math.min(records.count, SAMPLE_RECORDS) : 1;
  const wanted = new Set(expected.map(foldName));
  const usual = usualReach(records, count);
  let best = { record: 0, matches: 0, score: 0 };
  for (let record = 0; record < count && best.score <= 2 * wanted.size; record++) {
    const cells = records.cells(record);
    const matches = new Set(cells.map(foldName).filter((name) => wanted.has(name))).size;
    const full = records.reach(record) >= usual;
    // Below a header that is wide enough, a row with values in it is data, whatever names it happens to hold.
    if (best.score % 2 === 1 && matches > 0 && looksLikeData(cells)) continue;
    const score = 2 * matches + (full ? 1 : 0);
    if (score > best.score) best = { record, matches, score };
  }
  return best;
}

export function findLayout(source: Source, expected: readonly string[], labels: readonly string[]): Layout {
  const { records, options, unit } = source;
  if (options.headerRow === 0) return headerless(source, expected);
  const { record, matches } = likeliestHeader(records, options, [...expected, ...labels]);
  const names = records.cells(record).map((name) => name.trim().normalize("NFC"));
  const headerLine = records.lines[record];
  const layout: Layout = { names, headerLine, firstRecord: record + 1, notes: [] };
  if (options.headerRow !== undefined) return layout;

  const at = placeOf(source, headerLine);
  if (matches === 0 && looksLikeData(names)) {
    // Names that are one too few are a header all the same, and the rows below will say what is wrong with it.
    const above = records.cells(0);
    if (record === 1 && above.length > 1 && above.length === names.length - 1 && !looksLikeData(above)) {
      return { names: above, headerLine: records.lines[0], firstRecord: 1, notes: [] };
    }
    if (records.reach(record) <= 1) return headerless(source, expected);
    const oneNumber = unit === "line" && parseSpelledNumber(names.join(",")) !== undefined;
    throw new FileError({ code: "headerLikeData", at, names, oneNumber });
  }
  if (record === 0) return layout;
  if (mayBeDataAbove(records, record)) throw new FileError({ code: "dataAboveHeader", at });
  return { ...layout, notes: [{ code: "titleAbove", at, text: records.cells(0).join(" ").trim() }] };
}

/** A title is narrower than the table, or set off by a blank line, or one row of words, such as group names. */
function mayBeDataAbove(records: Records, header: number): boolean {
  const setOff = records.lines[header] > records.lines[header - 1] + 1;
  const valuesOf = (record: number): string => records.cells(record).map(isValue).join();
  const full = Array.from({ length: header }, (_, record) => record).filter(
    (record) => records.reach(record) >= records.reach(header),
  );
  const belowHeader = header + 1 < records.count ? valuesOf(header + 1) : "";
  const alike = full.filter((record) => valuesOf(record) === belowHeader);
  if (setOff) return alike.length === header && belowHeader.includes("true");
  return alike.length > (belowHeader.includes("true") ? 0 : 1);
}

function headerless({ records, name }: Source, expected: readonly string[]): Layout {
  let width = 1;
  for (let record = 0; record < Math.min(records.count, SAMPLE_RECORDS); record++) {
    width = Math.max(width, Math.min(records.reach(record), records.width(0)));
  }
  const distinct = expected.filter((one, index) => expected.findIndex((e) => foldName(e) === foldName(one)) === index);
  const numbered = Array.from({ length: width }, (_, position) => positionalName(position));
  const byPosition = distinct.some((one) => /^column\d+$/.test(foldName(one)));
  const names = distinct.length === width && !byPosition ? distinct : width === 1 && !byPosition ? ["value"] : numbered;
  const notes: Note[] = width === 1 ? [] : [{ code: "noHeader", file: name, names }];
  return { names, headerLine: 0, firstRecord: 0, notes };
}

export function positionalName(position: number): string {
  return `column${position + 1}`;
}

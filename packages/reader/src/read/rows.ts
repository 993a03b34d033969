import { MAX_ROWS } from "@blindsort/columns";
import { FileError } from "../file-error.ts";
import type { Note, Place } from "../problems/facts.ts";
import { placeOf, type Source, type Table } from "../table.ts";
import { labelsOf, nameColumns, namesSought, type Sought } from "./column-names.ts";
import { findFootnotes } from "./footnotes.ts";
import { findLayout, type Layout, positionalName } from "./header.ts";
import { keptLines } from "./options.ts";
import type { Records } from "./records.ts";
import { fillBlocks } from "./stand-ins.ts";
import { checkTotals } from "./totals/check.ts";

/** A refusal names no more rows than this. */
const MOST_RAGGED = 100_000;

/** Finds the header among a file's records, and checks that the rest are rows under it. */
export function buildTable(source: Source, sought: readonly Sought[], earlier: readonly Note[]): Table {
  const { records, name, options } = source;
  const notes = [...earlier];
  const { skipped } = records;
  const on = (lines: number[]): { at: Place; lines: number[] } => ({ at: placeOf(source, lines[0]), lines });
  if (skipped.lines.length > 0) notes.push({ code: "skippedAsAsked", ...on(skipped.lines), text: skipped.first });
  const blank = { name, header: [], ownHeader: [], notes, source, headerLine: 0, positions: [] };
  if (records.count === 0) return withRows(blank, new Uint32Array(0));
  const expected = sought.map((column) => column.name);
  const layout = findLayout(source, namesSought(options, expected), labelsOf(sought));
  const { headerLine, firstRecord } = layout;
  const end = findFootnotes(source, firstRecord, widthOf(usedPositions(records, layout, records.count)));
  const positions = usedPositions(records, layout, end);
  const written = positions.map((position) => layout.names[position] || positionalName(position));
  const named = nameColumns(written, options, sought, placeOf(source, headerLine));
  const { rows, ragged, repeats } = sortOut(source, layout, widthOf(positions), end);
  if (rows.length > MAX_ROWS) throw new FileError({ code: "tooManyRows", file: name });

  const all = withRows({ ...blank, header: named.header, ownHeader: written, headerLine, positions }, rows);
  const isHidden = (record: number): boolean => source.hidden?.has(records.lines[record]) === true;
  const visible = source.hidden?.size
    ? withRows(
        all,
        rows.filter((record) => !isHidden(record)),
      )
    : all;
  const table = options.hiddenRows === "skip" ? visible : all;
  const totals = options.edition === 1 ? [] : checkTotalsOf(table, table === all ? visible : all);
  for (const note of [...layout.notes, ...named.notes, ...totals]) notes.push(note);
  if (ragged.length > 0) throw raggedError(source, layout, ragged, widthOf(positions));
  if (repeats.length > 0) notes.push({ code: "repeatedHeader", ...on(repeats) });
  if (end < records.count) {
    const lines = Array.from(records.lines.subarray(end, records.count));
    notes.push({ code: "footnotes", ...on(lines), text: records.text(end) });
  }
  if (visible.rowCount < all.rowCount && options.hiddenRows !== "keep") {
    const lines = Array.from(rows.filter(isHidden), (record) => records.lines[record]);
    notes.push({ code: table === all ? "hiddenRows" : "skippedHidden", ...on(lines) });
  }
  notes.push(...fillBlocks(all), ...doubtLastRow(table));
  return table;
}

function withRows(table: Omit<Table, "rows" | "allRows" | "rowCount">, rows: Uint32Array): Table {
  return { ...table, rows, allRows: rows, rowCount: rows.length };
}

/** A total may count the hidden rows or not, so it is sought in the `other` view of the sheet too. */
function checkTotalsOf(table: Table, other: Table): Note[] {
  const { options, hidden } = table.source;
  const kept = keptLines(options);
  const isSettled = (line: number): boolean =>
    kept?.has(line) === true || (options.hiddenRows === "skip" && hidden?.has(line) === true);
  const notes = checkTotals(table, isSettled);
  if (other.rowCount !== table.rowCount) checkTotals(other, isSettled);
  return notes;
}

/** A column with no name and no values is a margin or a trailing delimiter. */
function usedPositions(records: Records, { names, firstRecord }: Layout, end: number): number[] {
  const used = names.map((name) => name !== "");
  const unnamed = [...names.keys()].filter((position) => !used[position]);
  for (let record = firstRecord; unnamed.length > 0 && record < end; record++) {
    for (let at = 0; unnamed[at] < records.width(record); at++)
      used[unnamed[at]] ||= records.isFilled(record, unnamed[at]);
  }
  return [...names.keys()].filter((position) => used[position]);
}

function widthOf(positions: readonly number[]): number {
  return (positions.at(-1) ?? 0) + 1;
}

/** `rows` and `ragged` are records. `repeats` are the lines on which joined files or pages repeat their header. */
function sortOut(
  { records, options }: Source,
  { firstRecord, headerLine }: Layout,
  width: number,
  end: number,
): { rows: Uint32Array; ragged: number[]; repeats: number[] } {
  const rows = new Uint32Array(end - firstRecord);
  const ragged: number[] = [];
  const repeats: number[] = [];
  const kept = keptLines(options);
  const mayRepeat = headerLine > 0 && width > 1;
  let count = 0;
  for (let record = firstRecord; record < end; record++) {
    if (records.width(record) !== width) {
      if (records.reach(record) === 0) continue;
      if (records.width(record) < width || records.reach(record) > width) {
        if (ragged.length < MOST_RAGGED) ragged.push(record);
        continue;
      }
    }
    if (mayRepeat && records.areAlike(record, firstRecord - 1) && !kept?.has(records.lines[record])) {
      repeats.push(records.lines[record]);
    } else rows[count++] = record;
  }
  return { rows: rows.subarray(0, count), ragged, repeats };
}

/** A last row of one cell may be a note that was not plain enough to skip. */
function doubtLastRow({ source, rows, header }: Table): Note[] {
  const { records, options } = source;
  if (rows.length < 2 || header.length < 2) return [];
  const last = rows[rows.length - 1];
  const [text = "", ...others] = records.filledCells(last);
  const line = records.lines[last];
  if (others.length > 0 || keptLines(options)?.has(line)) return [];
  if (records.gaps[last] === 0 && text.split(" ").length < 3) return [];
  return [{ code: "loneCell", at: placeOf(source, line), lines: [line], text }];
}

function raggedError(
  source: Source,
  { names, headerLine, firstRecord }: Layout,
  ragged: number[],
  width: number,
): FileError {
  const { records } = source;
  const [record] = ragged;
  const found = records.width(record);
  // Lines of one cell are headings or notes, which go together. Any other may be a row, and is judged by itself.
  const alike = found === 1 ? ragged.filter((other) => records.width(other) === 1) : [record];
  const lines = alike.map((one) => records.lines[one]);
  const facts = { at: placeOf(source, records.lines[record]), lines, width, headerLine };
  if (found < width) {
    const column = names[found] || positionalName(found);
    return new FileError({ code: "shortRow", ...facts, column, cells: found, text: records.cell(record, 0) });
  }
  const cells = records.reach(record);
  const nameLacking = ragged.length > 1 && record === firstRecord && headerLine > 0;
  return new FileError({ code: "longRow", ...facts, cells, text: records.cell(record, cells - 1), nameLacking });
}

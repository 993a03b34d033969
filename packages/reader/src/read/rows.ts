import { MAX_ROWS, quote } from "@blindsort/columns";
import { edit, type FileError, fileError, option } from "../file-error.ts";
import { placeOf, type Source, type Table } from "../table.ts";
import { nameColumns, namesSought } from "./column-names.ts";
import { findFootnotes } from "./footnotes.ts";
import { findLayout, type Layout, positionalName } from "./header.ts";
import { hintSkip, offerSkip, placeOfAll } from "./line-set.ts";
import { keptLines } from "./options.ts";
import { type Records, tooManyRows } from "./records.ts";
import { checkTotals } from "./totals/check.ts";

/** Finds the header among a file's records, and checks that the rest are rows under it. */
export function buildTable(source: Source, expected: readonly string[], earlier: readonly string[]): Table {
  const { records, name, options } = source;
  const notes = [...earlier];
  const { skipped } = records;
  if (skipped.lines.length > 0) {
    notes.push(`${placeOfAll(source, skipped.lines)}: skipped as asked, from ${quote(skipped.first)}.`);
  }
  if (records.count === 0) {
    const rows = new Uint32Array(0);
    return {
      name,
      header: [],
      ownHeader: [],
      rowCount: 0,
      notes,
      source,
      headerLine: 0,
      positions: [],
      rows,
      allRows: rows,
    };
  }
  const layout = findLayout(source, namesSought(options, expected));
  const { headerLine, firstRecord } = layout;
  const end = findFootnotes(source, firstRecord, widthOf(usedPositions(records, layout, records.count)));
  const positions = usedPositions(records, layout, end);
  const written = positions.map((position) => layout.names[position] || positionalName(position));
  const named = nameColumns(written, options, expected, headerLine === 0 ? name : placeOf(source, headerLine));
  const { rows, ragged, repeats } = sortOut(source, layout, widthOf(positions), end);
  if (rows.length > MAX_ROWS) throw tooManyRows(name);

  const { header } = named;
  const table: Table = {
    name,
    header,
    ownHeader: written,
    rowCount: rows.length,
    notes,
    source,
    headerLine,
    positions,
    rows,
    allRows: rows,
  };
  notes.push(...layout.notes, ...named.notes, ...checkTotals(table));
  if (ragged.length > 0) throw raggedError(source, layout, ragged, widthOf(positions));
  if (repeats.length > 0) notes.push(`${placeOfAll(source, repeats)}: skipped, since the header stands there again.`);
  if (end < records.count) {
    const lines = Array.from(records.lines.subarray(end, records.count));
    notes.push(`${placeOfAll(source, lines)}: skipped as notes below the table, from ${quote(records.text(end))}.`);
  }
  notes.push(...doubtLastRow(table));
  return table;
}

/** A column with no name and no values is a margin or a trailing delimiter. */
function usedPositions(records: Records, { names, firstRecord }: Layout, end: number): number[] {
  const hasValues = (position: number): boolean => {
    for (let record = firstRecord; record < end; record++) if (records.isFilled(record, position)) return true;
    return false;
  };
  return [...names.keys()].filter((position) => names[position] !== "" || hasValues(position));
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
        ragged.push(record);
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
function doubtLastRow({ source, rows, header }: Table): string[] {
  const { records, options } = source;
  if (rows.length < 2 || header.length < 2) return [];
  const last = rows[rows.length - 1];
  const [text = "", ...others] = records.cells(last).filter(Boolean);
  const line = records.lines[last];
  if (others.length > 0 || keptLines(options)?.has(line)) return [];
  if (records.gaps[last] === 0 && text.split(" ").length < 3) return [];
  return [`${placeOf(source, line)} holds only ${quote(text)} and is sorted like any row. ${hintSkip(source, line)}`];
}

function raggedError(
  source: Source,
  { names, headerLine, firstRecord }: Layout,
  ragged: number[],
  width: number,
): FileError {
  const { records } = source;
  const [record] = ragged;
  const place = placeOf(source, records.lines[record]);
  const found = records.width(record);
  const norm = `${headerLine === 0 ? "the first row" : `the header on line ${headerLine}`} has ${width}`;
  // Lines of one cell are headings or notes, which go together. Any other may be a row, and is judged by itself.
  const alike = found === 1 ? ragged.filter((other) => records.width(other) === 1) : [record];
  const lines = alike.map((one) => records.lines[one]);
  if (found < width) {
    const text =
      `${place}, column ${quote(names[found] || positionalName(found))}: the row that starts ` +
      `${quote(records.cell(record, 0))} ends after ${found} ${found === 1 ? "cell" : "cells"}, but ${norm}.`;
    return fileError({ text, ...offerSkip(source, lines, edit("complete the row")) });
  }
  const reach = records.reach(record);
  const text = `${place}, column ${reach}: the row has ${reach} cells, up to ${quote(records.cell(record, reach - 1))}, but ${norm}.`;
  const remedies = [
    edit("put quotes around cells that hold the delimiter"),
    ragged.length > 1 && record === firstRecord && headerLine > 0 ? edit("add the name that the header lacks") : {},
    option("give the right --delimiter or --header-row"),
  ];
  return fileError({ text, ...offerSkip(source, lines, ...remedies) });
}

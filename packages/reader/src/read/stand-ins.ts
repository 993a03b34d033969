// Cells that are read as another: a label that is written once for a block of rows, and a dash for 0.

import { matchName } from "@blindsort/columns";
import { Cells, locateColumn } from "../cells.ts";
import type { Note } from "../problems/facts.ts";
import { type Merge, placeOf, type Table } from "../table.ts";
import { isMissingPhrase, isMissingWord } from "../values/missing.ts";
import { parseSpelledNumber } from "../values/number-spelling.ts";
import { SAMPLE_RECORDS } from "./header.ts";
import { keptLines } from "./options.ts";

const DASH = /^\s*[-–—−]\s*$/;
/** An accounting format leaves room for the decimals after its dash. */
const PADDED_DASH = /(?:^|[\t",;|])\s*[-–—−][ \u00a0]+(?:[\t",;|]|$)/m;

/** Accounts with no zero in so many rows have too few to matter, and the note on the key still counts them. */
const SEARCHED_ROWS = 50_000;

/** For each record, the cell that a column's cursor reads there. */
function standInsOf({ source: { records }, positions }: Table, column: number): Uint32Array {
  const position = positions[column];
  const cells = records.standIns.get(position) ?? records.firstCells.slice(0, records.count).map((at) => at + position);
  records.standIns.set(position, cells);
  return cells;
}

/** Each label also stands in the empty cells below it, down to the line that `reachOf` gives. A skipped line's does too. */
function repeatLabels(table: Table, column: number, reachOf: (line: number, label: () => string) => number): void {
  const { records } = table.source;
  const position = table.positions[column];
  const standIns = standInsOf(table, column);
  const skipped = (records.skipped.rows ?? []).filter(({ line, cells }) => line > table.headerLine && cells[position]);
  let [label, reach, next] = [0, 0, 0];
  for (const record of table.rows) {
    const line = records.lines[record];
    for (; skipped[next]?.line < line; next++) {
      const text = skipped[next].cells[position];
      [label, reach] = [records.addCell(text), reachOf(skipped[next].line, () => text)];
    }
    if (records.isFilled(record, position))
      [label, reach] = [standIns[record], reachOf(line, () => records.cell(record, position))];
    else if (line <= reach) standIns[record] = label;
  }
}

/** Applies --fill-down, and gives a merged label to all its rows. */
export function fillBlocks(table: Table): Note[] {
  const { records, options, merges = [] } = table.source;
  const asked = new Set(options.fillDown?.map((name) => locateColumn(table, name)));
  const mergesAt = new Map(table.positions.map((position) => [position, new Map<number, Merge>()]));
  for (const merge of merges) mergesAt.get(merge.position)?.set(merge.top, merge);

  const notes: Note[] = [];
  for (const [column, position] of table.positions.entries()) {
    const merged = mergesAt.get(position);
    if (asked.has(column)) repeatLabels(table, column, () => Number.POSITIVE_INFINITY);
    if (asked.has(column) || !merged?.size) continue;
    let amount: Merge | undefined;
    repeatLabels(table, column, (line, label) => {
      const merge = merged.get(line);
      // A merged amount may be that of each row, or of all together. A number that heads its row or opens with 0 is a code.
      if (!merge || column === 0 || /^0\d/.test(label()) || !parseSpelledNumber(label())) return merge?.bottom ?? line;
      amount ??= merge;
      return line;
    });
    if (amount)
      notes.push({ code: "mergedCells", file: table.name, range: amount.range, column: table.header[column] });
  }
  const firstLine = records.lines[table.rows[0]];
  const heading = merges.find(({ top, bottom }) => top <= table.headerLine && bottom >= firstLine);
  if (heading) notes.push({ code: "mergedCells", file: table.name, range: heading.range });
  return [...notes, ...doubtHeadings(table, [...asked])];
}

/** A row that holds nothing but the label of the rows below it is no row of its own. */
function doubtHeadings({ source, rows, positions }: Table, labels: number[]): Note[] {
  const { records, options } = source;
  const others = positions.filter((_, column) => !labels.includes(column));
  if (labels.length === 0 || others.length === 0) return [];
  const kept = keptLines(options);
  const headings = rows.filter(
    (record) => !others.some((at) => records.isFilled(record, at)) && !kept?.has(records.lines[record]),
  );
  const lines = Array.from(headings, (record) => records.lines[record]);
  return lines.length > 0
    ? [{ code: "loneCell", at: placeOf(source, lines[0]), lines, text: records.text(headings[0]) }]
    : [];
}

/** The next row from `row` on whose cell is a lone dash, or -1. */
function nextDash({ source: { records }, rows, positions }: Table, column: number, row: number): number {
  const { bytes, bounds, firstCells } = records;
  const position = positions[column];
  for (let at = row; at < rows.length; at++) {
    const cell = firstCells[rows[at]] + position;
    // The dashes outside ASCII, and the no-break space, end in a byte above 0x91.
    const last = bytes[bounds[cell + 1] - 1];
    if ((last <= 0x2d || last > 0x91) && bounds[cell] < bounds[cell + 1] && DASH.test(records.cell(rows[at], position)))
      return at;
  }
  return -1;
}

function holdsAmounts(cells: readonly string[]): boolean {
  const others = cells.filter((text) => !isMissingWord(text) && !isMissingPhrase(text));
  return 2 * others.filter(parseSpelledNumber).length >= others.length;
}

/** Applies --dash-zero. Doubts a column of amounts whose first dash is padded in the file, as `lineText` shows it. */
export function settleDashes(table: Table, expected: readonly string[], lineText?: (line: number) => string): Note[] {
  const { source, rows, positions, header } = table;
  const { records, options } = source;
  const asked = new Set(options.dashZero?.map((name) => locateColumn(table, name)));
  for (const column of asked) {
    const [standIns, zero] = [standInsOf(table, column), records.addCell("0")];
    for (let row = nextDash(table, column, 0); row >= 0; row = nextDash(table, column, row + 1))
      standIns[rows[row]] = zero;
  }
  if (lineText === undefined) return [];
  const searched = { ...table, rows: rows.subarray(0, SEARCHED_ROWS) };
  const used = new Set(expected.length > 0 ? expected.flatMap((name) => matchName(name, header)) : header.keys());
  return [...used].flatMap((column): Note[] => {
    const top = Array.from(rows.subarray(0, SAMPLE_RECORDS), (record) => records.cell(record, positions[column]));
    const row = !asked.has(column) && holdsAmounts(top) ? nextDash(searched, column, 0) : -1;
    if (row < 0) return [];
    const cells = new Cells(table, column);
    cells.moveTo(row);
    const padded = !cells.isNamedMissing() && PADDED_DASH.test(lineText(cells.line()));
    return padded ? [{ code: "paddedDash", cell: cells.current() }] : [];
  });
}

import { printers, type Result } from "../result.ts";
import { showControls } from "../show.ts";
import { bytesOf } from "../utf8.ts";
import { Chunk } from "./csv-chunk.ts";

/** What a spreadsheet takes for the start of a formula, also behind white space and in full-width form. */
const FORMULA = /^(?:[\t\r\n]|\s*[-=+@－＝＋＠])/;
/** A negative amount or time has no operator, name or reference in it, so there is nothing to run. */
const NEGATIVE_AMOUNT = /^-\p{Sc}?\d[\d.,:' \u00a0\u202f]*(?:[eE][-+]?\d+)? ?\p{Sc}?$/u;
/** Besides what RFC 4180 quotes: other readers' delimiters, and the edges that a reader would trim. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;
const [COMMA, NEWLINE] = bytesOf(",\n");

/** Without `onEscape`, formulas are left as they are. */
export function* formatCsv(
  { rowCount, columns }: Result,
  onEscape: (() => void) | undefined,
  terminal: boolean,
  chunkLength: number,
): Generator<Uint8Array> {
  if (columns.length === 0) return;
  const chunk = new Chunk();
  const columnPrinters = columns.map(({ cell }) => printers.get(cell));
  const add = (text: string, isText: boolean): void => {
    const runs = isText && onEscape !== undefined && FORMULA.test(text) && !NEGATIVE_AMOUNT.test(text);
    if (runs) onEscape();
    const shown = (runs ? "'" : "") + (terminal ? showControls(text) : text);
    // An empty cell that is alone in its row is quoted, because readers drop a blank line.
    const quoted = NEEDS_QUOTES.test(shown) || (shown === "" && columns.length === 1);
    chunk.addText(quoted ? `"${shown.replaceAll('"', '""')}"` : shown);
  };
  const addRow = (row: number): void => {
    for (let index = 0; index < columns.length; index++) {
      const isText = columns[index].kind === "text";
      const print = columnPrinters[index];
      if (print === undefined || !chunk.tryPrint(print, row, isText)) add(columns[index].cell(row) ?? "", isText);
      chunk.addByte(index === columns.length - 1 ? NEWLINE : COMMA);
    }
  };

  for (const [index, { name }] of columns.entries()) {
    add(name, true);
    chunk.addByte(index === columns.length - 1 ? NEWLINE : COMMA);
  }
  for (let row = 0; row < rowCount; row++) {
    if (chunk.length() >= chunkLength) yield chunk.take();
    addRow(row);
  }
  yield chunk.take();
}

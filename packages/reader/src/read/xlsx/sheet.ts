import { type Book, cellText, RichText } from "./package.ts";
import { dateText, storedDigits } from "./stored-number.ts";
import { type Attributes, walkXml } from "./xml.ts";

/** Text, a number as its digits, or a formula that was never calculated. */
export type SheetCell = string | { digits: string; percent: boolean } | { formula: string };

export interface SheetRow {
  /** From 1. */
  number: number;
  /** By column, with holes where there is no value. */
  cells: (SheetCell | undefined)[];
}

export interface Sheet {
  /** Those that hold a value. */
  rows: SheetRow[];
  /** The ranges, such as A2:A5, that are merged over several rows. */
  merges: string[];
}

export function textOfCell(cell: SheetCell | undefined = ""): string {
  return typeof cell === "string" ? cell : "digits" in cell ? cell.digits : `=${cell.formula}`;
}

/** Throws if the sheet is damaged. */
export function readSheet(xml: Uint8Array, book: Book): Sheet {
  const sheet: Sheet = { rows: [], merges: [] };
  const rich = new RichText();
  /** Libraries that cannot calculate save 0 for every formula, and ask for a calculation. */
  let zeros: [row: SheetRow, column: number, formula: string][] | undefined = book.awaitsCalculation ? [] : undefined;
  let row: SheetRow = { number: 0, cells: [] };
  let column = -1;
  let cell: Attributes = {};
  let value: string | undefined;
  let formula: string | undefined;

  const endCell = (): void => {
    if (cell.t === "inlineStr") value = rich.take() || value;
    const unsaved = value === undefined || (value === "" && cell.t !== "str");
    const content = formula !== undefined && unsaved ? { formula } : contentOf(cell, value ?? "", book);
    if (content !== "") row.cells[column] = content;
    if (formula === undefined || unsaved) return;
    if (value === "0") zeros?.push([row, column, formula]);
    else zeros = undefined;
  };
  walkXml(xml, {
    open(name, attributes) {
      if (name === "c") {
        cell = attributes();
        column = cell.r === undefined ? column + 1 : columnOf(cell.r);
        value = formula = undefined;
      } else if (name === "row") {
        row = { number: Number(attributes().r ?? row.number + 1), cells: [] };
        column = -1;
      } else if (name === "mergeCell") {
        const range = attributes().ref ?? "";
        if (new Set(range.match(/\d+/g)).size > 1) sheet.merges.push(range);
      } else rich.open(name);
    },
    close(name, text) {
      if (name === "v") value = text;
      else if (name === "f") formula = text;
      else if (name === "c") endCell();
      else if (name !== "row") rich.close(name, text);
      else if (row.cells.length > 0) sheet.rows.push(row);
    },
  });
  for (const [{ cells }, at, formula] of zeros ?? []) cells[at] = { formula };
  sheet.rows.sort((one, other) => one.number - other.number);
  return sheet;
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 0x41; at++) column = 26 * column + (reference.charCodeAt(at) & 0x1f);
  if (column === 0 || column > 26 ** 4) throw new Error(`${reference} is no cell`);
  return column - 1;
}

/** Errors such as #DIV/0! and ISO dates come through as text, as they would in a CSV file. */
function contentOf({ t: type = "n", s: style }: Attributes, value: string, book: Book): SheetCell {
  if (value === "" || type === "inlineStr") return value;
  if (type === "b") return /^(?:1|true)$/i.test(value) ? "TRUE" : "FALSE";
  if (type === "s") {
    const text = book.strings[Number(value)];
    if (text === undefined) throw new Error(`There is no string ${value}`);
    return text;
  }
  const digits = type === "n" ? storedDigits(value.trim()) : undefined;
  if (digits === undefined) return cellText(value);
  const display = book.displays[Number(style ?? 0)] ?? "number";
  if (display === "number" || display === "percent") return { digits, percent: display === "percent" };
  return dateText(Number(value), display, book.is1904);
}

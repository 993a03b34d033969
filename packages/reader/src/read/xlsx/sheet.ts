import type { Merge } from "../../table.ts";
import { withinLimit } from "../limits.ts";
import type { NumberFormat } from "../records.ts";
import { masked } from "./number-format.ts";
import { type Book, cellText, RichText } from "./package.ts";
import type { Sheet } from "./sheet-cells.ts";
import { dateText, storedDigits } from "./stored-number.ts";
import { type Attributes, walkXml } from "./xml.ts";

const NUMBER: NumberFormat = { display: "number" };
const UNCALCULATED: NumberFormat = { display: "uncalculated" };

/** Fills the sheet until it is full. Throws if the XML is damaged. */
export function readSheet(xml: Uint8Array, book: Book, sheet: Sheet): Sheet {
  const rich = new RichText();
  /** Libraries that cannot calculate save 0 for every formula, and ask for a calculation. */
  let zeros: Map<number, string> | undefined = book.awaitsCalculation ? new Map() : undefined;
  let row = { number: 0, hidden: false };
  let column = -1;
  let cell: Attributes = {};
  let value: string | undefined;
  let formula: string | undefined;

  const endCell = (): void => {
    if (cell.t === "inlineStr") value = rich.take() || value;
    const saved = value !== undefined && (value !== "" || cell.t === "str");
    const [text, format] =
      formula === undefined || saved ? contentOf(cell, value ?? "", book) : [`=${formula}`, UNCALCULATED];
    const added = text !== "" && sheet.add(row, column, text, format);
    if (formula === undefined || !saved) return;
    if (value !== "0") zeros = undefined;
    else if (added) zeros?.set(sheet.texts.length - 1, `=${formula}`);
  };
  walkXml(xml, {
    open(name, attributes) {
      if (name === "c") {
        cell = attributes();
        column = cell.r === undefined ? column + 1 : columnOf(cell.r);
        value = formula = undefined;
      } else if (name === "row") {
        const { r, hidden, ht } = attributes();
        row = { number: Number(r ?? row.number + 1), hidden: hidden === "1" || hidden === "true" || ht === "0" };
        column = -1;
      } else if (name === "mergeCell") {
        const merge = mergeOf(attributes().ref ?? "");
        if (merge.bottom > merge.top) withinLimit("sheetRows", sheet.merges.push(merge));
      } else rich.open(name);
    },
    close(name, text) {
      if (name === "v") value = text;
      else if (name === "f") formula = text;
      else if (name === "c") endCell();
      else rich.close(name, text);
    },
    isDone: () => sheet.isFull(),
  });
  for (const [at, text] of zeros ?? []) [sheet.texts[at], sheet.formats[at]] = [text, UNCALCULATED];
  return sheet;
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 0x41; at++) column = 26 * column + (reference.charCodeAt(at) & 0x1f);
  if (column === 0 || column > 26 ** 4) throw new Error(`${reference} is no cell`);
  return column - 1;
}

function mergeOf(range: string): Merge {
  const [, column = "A", top, bottom] = /^\$?([A-Z]+)\$?(\d+):\$?[A-Z]+\$?(\d+)$/i.exec(range) ?? [];
  return { range, position: columnOf(column), top: Number(top), bottom: Number(bottom) };
}

/** Errors such as #DIV/0! and ISO dates come through as text, as they would in a CSV file. */
function contentOf({ t: type = "n", s: style }: Attributes, value: string, book: Book): [string, NumberFormat?] {
  if (value === "" || type === "inlineStr") return [value];
  if (type === "b") return [/^(?:1|true)$/i.test(value) ? "TRUE" : "FALSE"];
  if (type === "s") {
    const text = book.strings[Number(value)];
    if (text === undefined) throw new Error(`There is no string ${value}`);
    return [text];
  }
  const digits = type === "n" ? storedDigits(value.trim()) : undefined;
  if (digits === undefined) return [cellText(value)];
  const format = book.formats[Number(style ?? 0)] ?? NUMBER;
  if (format.display === "number" || format.display === "percent") return [masked(digits, format.mask), format];
  return [dateText(Number(value), format.display, book.is1904)];
}

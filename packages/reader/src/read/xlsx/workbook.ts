import { FileError } from "../../file-error.ts";
import type { Note } from "../../problems/facts.ts";
import type { Source } from "../../table.ts";
import { OverLimit } from "../limits.ts";
import { type ReadOptions, skippedLines } from "../options.ts";
import { Records } from "../records.ts";
import { chooseSheet, namedSheet } from "./choose-sheet.ts";
import { openPackage } from "./package.ts";
import { readSheet } from "./sheet.ts";
import { Sheet } from "./sheet-cells.ts";

export function readWorkbook(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions,
  expected: readonly string[],
): { source: Source; notes: Note[] } {
  try {
    const { book, tabs } = openPackage(bytes, name);
    const old = options.edition === 1;
    if (old) book.formats = book.formats.map(({ display }) => ({ display }));
    const { tab, others, rivals } =
      options.sheet === undefined
        ? chooseSheet(book, tabs, name, expected)
        : { tab: namedSheet(tabs, name, options.sheet), others: false, rivals: [] };
    const sheet = new Sheet(name, { from: options.headerRow ?? 0 });
    if (tab?.xml) readSheet(tab.xml(), book, sheet);
    const merges = old ? [] : sheet.merges;
    const records = new Records(name, sheet.characters, merges.length > 0 || options.fillDown !== undefined);
    sheet.fillOut(records, skippedLines(options));
    const hidden = new Set(sheet.rows.filter((row) => row.hidden).map(({ number }) => number));
    // A number in a text cell may come from any country, like one between semicolons.
    const source: Source = { name, unit: "row", records, options, semicolons: true, merges, hidden };
    return { source, notes: tab && others ? [{ code: "chosenSheet", file: name, sheet: tab.name, rivals }] : [] };
  } catch (error) {
    if (error instanceof FileError || error instanceof OverLimit) throw error;
    throw new FileError({ code: "damagedWorkbook", file: name });
  }
}

import { FileError } from "../../file-error.ts";
import type { Note } from "../../problems/facts.ts";
import type { Source } from "../../table.ts";
import type { ReadOptions } from "../options.ts";
import { chooseSheet } from "./choose-sheet.ts";
import { openPackage } from "./package.ts";
import { recordsOf } from "./sheet-records.ts";

export function readWorkbook(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions,
  expected: readonly string[],
): { source: Source; notes: Note[] } {
  try {
    const { book, tabs } = openPackage(bytes, name);
    const { sheet, title, hasRivals } = chooseSheet(book, tabs, name, options, expected);
    const notes: Note[] = hasRivals ? [{ code: "chosenSheet", file: name, sheet: title }] : [];
    const merged = sheet.merges.at(-1);
    const records = recordsOf(sheet.rows, name, options);
    if (merged !== undefined) notes.push({ code: "mergedCells", file: name, range: merged });
    // A number in a text cell may come from any country, like one between semicolons.
    return { source: { name, unit: "row", records, options, semicolons: true }, notes };
  } catch (error) {
    throw error instanceof FileError ? error : new FileError({ code: "damagedWorkbook", file: name });
  }
}

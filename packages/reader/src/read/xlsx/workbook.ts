import { quote } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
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
): { source: Source; notes: string[] } {
  try {
    const { book, tabs } = openPackage(bytes, name);
    const { sheet, title, hasRivals } = chooseSheet(book, tabs, name, options, expected);
    const notes = hasRivals ? [`${name} is read from its sheet ${quote(title)}. Choose another with --sheet.`] : [];
    const merged = sheet.merges.at(-1);
    const records = recordsOf(sheet.rows, name, options);
    if (merged !== undefined) {
      notes.push(`${name} merges cells over several rows, as in ${quote(merged)}. Only the first row has their value.`);
    }
    // A number in a text cell may come from any country, like one between semicolons.
    return { source: { name, unit: "row", records, options, semicolons: true }, notes };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is damaged, or not an .xlsx workbook. Save it again as .xlsx or CSV.`);
  }
}

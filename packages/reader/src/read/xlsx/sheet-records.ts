import { MAX_FILE_BYTES } from "@blindsort/columns";
import { FileError } from "../../file-error.ts";
import { type ReadOptions, skippedLines } from "../options.ts";
import { Records } from "../records.ts";
import { type SheetRow, textOfCell } from "./sheet.ts";

/** Rows are filled out to a rectangle, so one stray cell in a far column could exhaust memory. */
const MAX_CELLS = 2 ** 25;

export function recordsOf(all: readonly SheetRow[], name: string, options: ReadOptions): Records {
  const rows = all.filter(({ number }) => number >= (options.headerRow ?? 0));
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const lengthOf = ({ cells }: SheetRow): number => cells.reduce((sum, cell) => sum + textOfCell(cell).length, 0);
  const tooLarge = (): FileError =>
    new FileError({ code: "sheetTooLarge", file: name, rows: rows.length, columns: width });
  if (rows.length * width > MAX_CELLS) throw tooLarge();
  const capacity = 3 * rows.reduce((sum, row) => sum + lengthOf(row), 0);
  if (capacity > MAX_FILE_BYTES) throw tooLarge();

  const skipped = skippedLines(options);
  const records = new Records(name, capacity);
  const stored = new Uint8Array(rows.length * width);
  records.storedNumbers = stored;
  for (const [index, { number, cells }] of rows.entries()) {
    records.gaps[records.count] += number - 1 - (rows[index - 1]?.number ?? 0);
    for (let column = 0; column < width; column++) {
      const cell = cells[column];
      stored[records.cellCount] = typeof cell !== "object" ? 0 : "formula" in cell ? 2 : cell.percent ? 3 : 1;
      records.addCell(textOfCell(cell));
    }
    if (skipped?.has(number)) records.skipRecord(number);
    else records.endRecord(number, false);
  }
  return records;
}

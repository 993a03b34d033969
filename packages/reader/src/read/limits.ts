// What a file may cost to read. Each limit is checked as the file is parsed, so that a small file cannot fill memory.

export type Limit = "unpacked" | "packing" | "sheets" | "sheetRows" | "values" | "text" | "columns" | "line";

export const LIMITS: Record<Limit | "cells", number> = {
  /** Bytes of a workbook's parts. */
  unpacked: 2 ** 28,
  /** How many times its size a large workbook may unpack to. Spreadsheet programs reach about 50, on empty rows. */
  packing: 200,
  sheets: 1000,
  /** Twice what Excel holds. */
  sheetRows: 2 ** 21,
  /** Rows by columns: a sheet is filled out to a rectangle, however empty it is. */
  cells: 2 ** 25,
  /** Cells that hold something, and shared strings or styles. */
  values: 12_000_000,
  /** Characters in a sheet's cells, which may all share one long string. */
  text: 2 ** 27,
  columns: 100_000,
  /** Bytes in a row of a text file, and in a workbook's cell or tag. */
  line: 2 ** 24,
};

/** `readTable` adds the file's name. */
export class OverLimit extends Error {
  readonly limit: Limit;

  constructor(limit: Limit) {
    super(`Over the limit on ${limit}`);
    this.limit = limit;
  }
}

export function withinLimit(limit: Limit, count: number): void {
  if (count > LIMITS[limit]) throw new OverLimit(limit);
}

// Tables as the sheets of an .xlsx workbook.

import type { Result } from "@blindsort/columns";
import { formatCount } from "@blindsort/report/figures";
import writeXlsxFile from "write-excel-file/node";
import { asText, sheetCell } from "./sheet-cell.ts";

/** Excel's limits. One more row holds the header. */
const MAX_ROWS = 2 ** 20 - 1;
const MAX_COLUMNS = 2 ** 14;
const MAX_CELL_CHARACTERS = 32_767;
/** The library builds a workbook in memory. These keep that under 1 GB. */
const MAX_CELLS = 2 ** 21;
const MAX_CHARACTERS = 2 ** 25;
/** A number that is wider than its column shows as ####. */
const MAX_WIDTH = 60;
const MARGIN = 4;

export interface Sheet {
  name: string;
  result: Result;
}

/** Why these tables fit no workbook, if they do not. */
export function workbookProblem(sheets: readonly Sheet[]): string | undefined {
  const over = (what: string, limit: number, count: number): string =>
    `${what} holds at most ${formatCount(limit)}, and the result has ${formatCount(count)}`;
  let cells = 0;
  let characters = 0;
  for (const { result } of sheets) {
    const { rowCount, columns } = result;
    if (rowCount > MAX_ROWS) return `${over("a sheet", MAX_ROWS, rowCount)} rows`;
    if (columns.length > MAX_COLUMNS) return `${over("a sheet", MAX_COLUMNS, columns.length)} columns`;
    cells += rowCount * columns.length;
  }
  if (cells > MAX_CELLS) return `${over("a workbook", MAX_CELLS, cells)} cells`;
  for (const { result } of sheets) {
    for (const column of result.columns) {
      for (let row = 0; row < result.rowCount; row++) {
        const length = column.cell(row)?.length ?? 0;
        if (length > MAX_CELL_CHARACTERS) return `${over("a cell", MAX_CELL_CHARACTERS, length)} characters in one`;
        characters += length;
      }
    }
  }
  return characters > MAX_CHARACTERS ? `${over("a workbook", MAX_CHARACTERS, characters)} characters` : undefined;
}

export function formatWorkbook(sheets: readonly Sheet[]): Promise<Uint8Array> {
  return writeXlsxFile(sheets.map(layOut)).toBuffer();
}

function layOut({ name, result: { rowCount, columns } }: Sheet) {
  const widths = columns.map((column) => column.name.length);
  const header = columns.map((column) => ({ ...asText(column.name), fontWeight: "bold" as const }));
  const rows = Array.from({ length: rowCount }, (_, row) =>
    columns.map((column, index) => {
      const text = column.cell(row);
      if (text === null) return null;
      widths[index] = Math.max(widths[index], text.length);
      return sheetCell(text, column);
    }),
  );
  return {
    sheet: name,
    data: [header, ...rows],
    stickyRowsCount: 1,
    columns: widths.map((width) => ({ width: Math.min(width + MARGIN, MAX_WIDTH) })),
  };
}

import { Cells, locateColumn } from "./cells.ts";
import { FileError } from "./file-error.ts";
import { placeOf, type Table } from "./table.ts";

/** The refusal of these rows, for their cells in one column. */
export function negativeQuantities(table: Table, column: string, rows: readonly number[]): FileError {
  const cells = new Cells(table, locateColumn(table, column));
  const lines = rows.map((row) => {
    cells.moveTo(row);
    return cells.current().line;
  });
  return new FileError({ code: "negativeQuantities", at: placeOf(table.source, lines[0]), column, lines });
}

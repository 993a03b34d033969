import { type Result, type ResultColumn, unusedName } from "@blindsort/columns";
import { Cells, isBlank, locateColumn } from "./cells.ts";
import type { Table } from "./table.ts";
import { NumberReader } from "./values/number-reader.ts";

/** An owner's table as it wrote it. Throws now if a cell cannot be decoded, rather than while it is written. */
export function ownRows(table: Table): Result {
  const columns = table.ownHeader.map((name, index): ResultColumn => {
    const cells = new Cells(table, index);
    const cell = (row: number): string | null => {
      cells.moveTo(row);
      return cells.isEmpty() ? null : cells.text();
    };
    if (table.source.undecoded !== undefined) for (let row = 0; row < cells.count; row++) cell(row);
    return { name, kind: holdsNumbers(cells) ? "number" : "text", cell };
  });
  return { rowCount: table.rowCount, columns };
}

/** Each row's line, and then a job's columns as the owner wrote them. */
export function ownColumns(table: Table, names: readonly string[]): Result {
  const { source, rows, rowCount } = table;
  const all = ownRows(table).columns;
  const columns = isBlank(table) ? [] : names.map((name) => all[locateColumn(table, name)]);
  const name = unusedName(source.unit, new Set(columns.map((column) => column.name)));
  const lines: ResultColumn = { name, kind: "number", cell: (row) => String(source.records.lines[rows[row]]) };
  return { rowCount, columns: [lines, ...columns] };
}

/** Under a decimal comma the column counts as text, or JSON would turn the thousand in 1.234 into a fraction. */
function holdsNumbers(cells: Cells): boolean {
  const reader = new NumberReader(cells);
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    if (reader.read() === "value" ? reader.numeral.code || reader.numeral.bareExponent !== 0 : !cells.isMissing())
      return false;
  }
  return reader.usesPoint();
}

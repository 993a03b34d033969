import type { Column } from "@blindsort/columns";
import { Cells, isBlank, locateColumn } from "./cells.ts";
import { choiceMatcher } from "./labels/choices.ts";
import type { Table } from "./table.ts";

/** The table without the rows in which any of these keys has no value. */
export function dropEmpty(table: Table, keys: readonly Column[]): Table {
  if (isBlank(table)) return table;
  const tests = keys.map(({ name, type }) => {
    const cells = new Cells(table, locateColumn(table, name));
    const match = type.kind === "choice" ? choiceMatcher(cells, type.labels) : undefined;
    return (row: number): boolean => {
      cells.moveTo(row);
      if (match !== undefined) return match() !== "empty";
      return !(type.kind === "text" ? cells.isEmpty() || cells.isNamedMissing() : cells.isMissing());
    };
  });
  const rows = table.rows.filter((_, row) => tests.every((hasValue) => hasValue(row)));
  return { ...table, rows, rowCount: rows.length };
}

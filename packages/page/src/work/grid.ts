import { type Result, showControls } from "@blindsort/columns";

/** A whole table, as plain data. A column is one string with a line for each cell, which leaves the worker quickly. */
export interface Grid {
  rowCount: number;
  columns: { name: string; numeric: boolean; lines: string }[];
}

/** `placeOf` says where a row of the grid lies in `result`. */
export function gridOf({ rowCount, columns }: Result, placeOf = (row: number): number => row): Grid {
  return {
    rowCount,
    columns: columns.map(({ name, kind, cell }) => ({
      name: showControls(name),
      numeric: kind === "number",
      lines: Array.from({ length: rowCount }, (_, row) => showControls(cell(placeOf(row)) ?? "")).join("\n"),
    })),
  };
}

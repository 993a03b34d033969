// A `Result` makes its cells on demand. To pass between processes, it needs them all made.

import type { Result, ResultColumn } from "@blindsort/columns";

export interface CopiedTable {
  rowCount: number;
  columns: (Omit<ResultColumn, "cell"> & { cells: (string | null)[] })[];
}

export function copyTable({ rowCount, columns }: Result): CopiedTable {
  return {
    rowCount,
    columns: columns.map(({ name, kind, cell }) => {
      return { name, kind, cells: Array.from({ length: rowCount }, (_, row) => cell(row)) };
    }),
  };
}

export function asResult({ rowCount, columns }: CopiedTable): Result {
  return { rowCount, columns: columns.map(({ name, kind, cells }) => ({ name, kind, cell: (row) => cells[row] })) };
}

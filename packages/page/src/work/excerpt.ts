import { type Result, showControls } from "@blindsort/columns";

const FIRST_ROWS = 6;
/** Totals and notes stand at the end, so the reader sees that too. */
const LAST_ROWS = 2;

/** The two ends of a table, as plain data that can leave the worker. */
export interface Excerpt {
  rowCount: number;
  columns: { name: string; numeric: boolean }[];
  first: (string | null)[][];
  /** Empty if `first` is the whole table. */
  last: (string | null)[][];
}

/** `placeOf` says where a row of the file lies in `result`. */
export function excerptOf({ rowCount, columns }: Result, placeOf = (row: number): number => row): Excerpt {
  const cells = (row: number): (string | null)[] =>
    columns.map(({ cell }) => {
      const text = cell(placeOf(row));
      return text && showControls(text);
    });
  const rows = (start: number, length: number): Excerpt["first"] =>
    Array.from({ length }, (_, row) => cells(start + row));
  const whole = rowCount <= FIRST_ROWS + LAST_ROWS + 1;
  return {
    rowCount,
    columns: columns.map(({ name, kind }) => ({ name: showControls(name), numeric: kind === "number" })),
    first: rows(0, whole ? rowCount : FIRST_ROWS),
    last: whole ? [] : rows(rowCount - LAST_ROWS, LAST_ROWS),
  };
}

export interface ResultColumn {
  name: string;
  /** Dates are "text". */
  kind: "number" | "text";
  /** Set if the text is a date or a time, as `decodeRows` prints them. */
  clock?: "date" | "timestamp" | "time";
  /** null is an empty cell. */
  cell(row: number): string | null;
}

/** Prints a cell as UTF-8, with room for MAX_ROW_BYTES, and returns where it ends. An empty cell prints nothing. */
export type Printer = (row: number, out: Uint8Array, at: number) => number;

/** What a printer of values returns for bits that no cell is encoded as. */
export const INVALID: number = -1;

/**
 * A way to the bytes of a cell that makes no string, which halves the cost of CSV. It is looked up by the column's
 * `cell` function, so that a copy of the column with another `cell` cannot keep a stale one.
 */
export const printers: WeakMap<ResultColumn["cell"], Printer> = new WeakMap();

/** What gets written. Cells are produced on demand, so that a million rows need no million arrays. */
export interface Result {
  rowCount: number;
  columns: ResultColumn[];
}

import { FileError } from "../../file-error.ts";
import type { Merge } from "../../table.ts";
import { LIMITS, OverLimit } from "../limits.ts";
import type { LineSet } from "../line-set.ts";
import type { NumberFormat, Records } from "../records.ts";

type Row = { number: number; hidden: boolean };

/** The part of a sheet to keep: so many rows with a value from the row `from` on, so many columns, and characters a cell. */
type Window = Partial<Record<"from" | "rows" | "columns" | "characters", number>>;

/** The cells that hold a value, in the order of the file. An empty cell costs nothing. */
export class Sheet {
  /** A row's cells are those from `start` up to `end`. */
  readonly rows: (Row & { start: number; end: number })[] = [];
  readonly columns: number[] = [];
  readonly texts: string[] = [];
  readonly formats: (NumberFormat | undefined)[] = [];
  /** Those over several rows. */
  readonly merges: Merge[] = [];
  width = 0;
  characters = 0;
  private readonly file: string;
  private readonly window: Required<Window>;
  private open: Row | undefined;

  constructor(file: string, window: Window) {
    this.file = file;
    this.window = { from: 0, rows: Infinity, columns: Infinity, characters: Infinity, ...window };
  }

  isFull(): boolean {
    return this.rows.length > this.window.rows;
  }

  /** Returns whether the cell lies in the window. */
  add(row: Row, column: number, text: string, format: NumberFormat | undefined): boolean {
    const { rows, window, texts } = this;
    if (row.number < window.from || this.isFull()) return false;
    if (row !== this.open)
      rows.push({ number: row.number, hidden: row.hidden, start: texts.length, end: texts.length });
    this.open = row;
    if (column >= window.columns || this.isFull()) return false;
    const kept = text.length > window.characters ? text.slice(0, window.characters) : text;
    rows[rows.length - 1].end = texts.push(kept);
    this.columns.push(column);
    this.formats.push(format);
    this.width = Math.max(this.width, column + 1);
    this.characters += kept.length;
    if (rows.length > LIMITS.sheetRows) throw new OverLimit("sheetRows");
    if (texts.length > LIMITS.values) throw new OverLimit("values");
    if (this.characters > LIMITS.text) throw new OverLimit("text");
    if (rows.length * this.width <= LIMITS.cells) return true;
    throw new FileError({ code: "sheetTooLarge", file: this.file, rows: rows.length, columns: this.width });
  }

  /** Adds the rows to `records`, each as wide as the widest. */
  fillOut(records: Records, skipped?: LineSet): Records {
    const rows = this.rows.sort((one, other) => one.number - other.number);
    const cells = new Int32Array(this.width);
    for (const [index, { number, start, end }] of rows.entries()) {
      records.gaps[records.count] += number - 1 - (rows[index - 1]?.number ?? 0);
      cells.fill(-1);
      for (let cell = start; cell < end; cell++) cells[this.columns[cell]] = cell;
      for (const cell of cells) {
        if (cell < 0) records.endCell(records.size());
        else records.addCell(this.texts[cell], this.formats[cell]);
      }
      if (skipped?.has(number)) records.skipRecord(number);
      else records.endRecord(number, false);
    }
    return records;
  }
}

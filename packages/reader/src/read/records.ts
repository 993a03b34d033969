import { MAX_ROW_BYTES, MAX_ROWS, textOf, writeText } from "@blindsort/columns";
import { FileError } from "../file-error.ts";
import { LIMITS, OverLimit } from "./limits.ts";

/** Room above MAX_ROWS for a header and its title. The exact count is checked once they are known. */
const MAX_RECORDS = MAX_ROWS + 1000;

/** How a workbook shows a stored number. A "moment" has a time of day, with or without its date. */
export interface NumberFormat {
  display: "number" | "percent" | "date" | "moment" | "duration" | "uncalculated";
  currency?: string;
  /** Such as 000-00, whose zeros the digits replace. */
  mask?: string;
}

function grown(array: Uint32Array, length: number = 2 * array.length): Uint32Array {
  const larger = new Uint32Array(length);
  larger.set(array);
  return larger;
}

/** The cells of a file, unquoted and end to end. It costs 4 bytes a cell and 12 a record on top of the text. */
export class Records {
  bytes: Uint8Array;
  /** Cell c is bytes[bounds[c], bounds[c + 1]). */
  bounds: Uint32Array;
  /** Record r is the cells [firstCells[r], firstCells[r + 1]). */
  firstCells: Uint32Array;
  /** The line on which each record starts. */
  lines: Uint32Array;
  /** The blank or skipped lines just above each record. */
  gaps: Uint32Array;
  /** The records that --skip-lines took out: where they start, what the first says, and on request their cells. */
  readonly skipped: { lines: number[]; first: string; rows?: { line: number; cells: string[] }[] };
  /** For some positions, the cell that is read there in each record. It may be another's, or follow the last record. */
  readonly standIns: Map<number, Uint32Array> = new Map();
  count = 0;
  cellCount = 0;
  private readonly name: string;
  /** By cell, an index into `formats`. Only a workbook has any. */
  private formatIds: Uint32Array = new Uint32Array(0);
  private readonly formats: (NumberFormat | undefined)[] = [undefined];
  private readonly knownFormats = new Map<NumberFormat | undefined, number>([[undefined, 0]]);

  /** Whoever writes to `bytes` itself must give a `capacity` for all cells together. */
  constructor(name: string, capacity: number, keepsSkipped = false) {
    this.name = name;
    this.bytes = new Uint8Array(capacity);
    this.skipped = { lines: [], first: "", rows: keepsSkipped ? [] : undefined };
    // Room that is never written costs no memory, and spares most files the copies of growing.
    const room = (bytesEach: number): Uint32Array =>
      new Uint32Array(1024 + Math.min(2 ** 23, Math.floor(capacity / bytesEach)));
    this.bounds = room(6);
    [this.firstCells, this.lines, this.gaps] = [room(8), room(8), room(8)];
  }

  /** Where the next cell's bytes go. */
  size(): number {
    return this.bounds[this.cellCount];
  }

  endCell(end: number): void {
    if (++this.cellCount === this.bounds.length) this.makeRoom(end);
    this.bounds[this.cellCount] = end;
  }

  private makeRoom(end: number): void {
    this.checkRecord(end);
    this.bounds = grown(this.bounds);
  }

  /** Returns the cell's index. */
  addCell(text: string, format?: NumberFormat): number {
    const { bytes, cellCount, knownFormats } = this;
    const room = this.size() + 3 * text.length;
    if (room > bytes.length) {
      this.bytes = new Uint8Array(Math.ceil(1.5 * room));
      this.bytes.set(bytes.subarray(0, this.size()));
    }
    if (!knownFormats.has(format)) knownFormats.set(format, this.formats.push(format) - 1);
    if (format && cellCount >= this.formatIds.length) this.formatIds = grown(this.formatIds, this.bounds.length);
    if (format) this.formatIds[cellCount] = knownFormats.get(format) ?? 0;
    this.endCell(writeText(text, this.bytes, this.size()));
    return cellCount;
  }

  /** Undefined unless a workbook stores the cell as a number, or as a formula with no result. */
  formatOf(cell: number): NumberFormat | undefined {
    return cell < this.formatIds.length ? this.formats[this.formatIds[cell]] : undefined;
  }

  hasFormats(): boolean {
    return this.formatIds.length > 0;
  }

  private checkRecord(end: number): void {
    const first = this.firstCells[this.count];
    if (this.cellCount - first > LIMITS.columns) throw new OverLimit("columns");
    if (end - this.bounds[first] > LIMITS.line) throw new OverLimit("line");
  }

  /** A record of empty cells is dropped, unless `keepEmpty`. */
  endRecord(line: number, keepEmpty: boolean): void {
    const size = this.size();
    this.checkRecord(size);
    if (!keepEmpty && size === this.bounds[this.firstCells[this.count]]) {
      this.abandonRecord();
      return;
    }
    if (this.count === MAX_RECORDS) throw new FileError({ code: "tooManyRows", file: this.name });
    this.lines[this.count] = line;
    if (++this.count === this.firstCells.length - 1) {
      this.firstCells = grown(this.firstCells);
      this.lines = grown(this.lines);
      this.gaps = grown(this.gaps);
    }
    this.firstCells[this.count] = this.cellCount;
  }

  skipRecord(line: number): void {
    this.checkRecord(this.size());
    this.firstCells[this.count + 1] = this.cellCount;
    this.skipped.rows?.push({ line, cells: this.cells(this.count) });
    if (this.skipped.lines.length === 0) this.skipped.first = this.text(this.count);
    if (this.reach(this.count) > 0) this.skipped.lines.push(line);
    this.abandonRecord();
  }

  private abandonRecord(): void {
    this.gaps[this.count]++;
    if (this.hasFormats()) this.formatIds.fill(0, this.firstCells[this.count], this.cellCount);
    this.cellCount = this.firstCells[this.count];
  }

  width(record: number): number {
    return this.firstCells[record + 1] - this.firstCells[record];
  }

  /** The width without the empty cells at the end. */
  reach(record: number): number {
    const first = this.firstCells[record];
    let end = this.firstCells[record + 1];
    while (end > first && this.bounds[end - 1] === this.bounds[end]) end--;
    return end - first;
  }

  /** Cut where it is too long for any row, which bounds the work of every guess about it. */
  cell(record: number, position: number): string {
    if (position >= this.width(record)) return "";
    const cell = this.firstCells[record] + position;
    return textOf(
      this.bytes,
      this.bounds[cell],
      Math.min(this.bounds[cell + 1], this.bounds[cell] + MAX_ROW_BYTES + 1),
    );
  }

  isFilled(record: number, position: number): boolean {
    const cell = this.firstCells[record] + position;
    return position < this.width(record) && this.bounds[cell] < this.bounds[cell + 1];
  }

  /** Whether `count` cells from the cell `one` hold the same text as `otherCount` from `other`, end to end. */
  haveSameBytes(one: number, other: number, count: number, otherCount: number): boolean {
    const { bytes, bounds } = this;
    const start = bounds[one];
    const otherStart = bounds[other];
    const length = bounds[one + count] - start;
    if (length !== bounds[other + otherCount] - otherStart) return false;
    for (let at = 0; at < length; at++) if (bytes[start + at] !== bytes[otherStart + at]) return false;
    return true;
  }

  areAlike(one: number, other: number): boolean {
    if (!this.haveSameBytes(this.firstCells[one], this.firstCells[other], this.width(one), this.width(other)))
      return false;
    for (let at = 0; at < this.width(one); at++) if (this.cell(one, at) !== this.cell(other, at)) return false;
    return true;
  }

  /** The cells that hold something, for a message. */
  text(record: number): string {
    return this.filledCells(record).join(", ");
  }

  filledCells(record: number): string[] {
    const cells: string[] = [];
    for (let at = 0; at < this.width(record); at++) if (this.isFilled(record, at)) cells.push(this.cell(record, at));
    return cells;
  }

  cells(record: number): string[] {
    return Array.from({ length: this.width(record) }, (_, position) => this.cell(record, position));
  }
}

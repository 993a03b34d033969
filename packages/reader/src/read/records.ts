import { MAX_ROWS, textOf, writeText } from "@blindsort/columns";
import { FileError } from "../file-error.ts";

/** Room above MAX_ROWS for a header and its title. The exact count is checked once they are known. */
const MAX_RECORDS = MAX_ROWS + 1000;

function doubled(array: Uint32Array): Uint32Array {
  const larger = new Uint32Array(2 * array.length);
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
  /** The records that --skip-lines took out: where they start, and what the first says. */
  readonly skipped: { lines: number[]; first: string } = { lines: [], first: "" };
  /** In a workbook, 1 for a stored number, 3 for one shown as a percentage, and 2 for an uncalculated formula. */
  storedNumbers: Uint8Array | undefined;
  count = 0;
  cellCount = 0;
  private readonly name: string;

  /** `capacity` is at least the bytes of all cells together. */
  constructor(name: string, capacity: number) {
    this.name = name;
    this.bytes = new Uint8Array(capacity);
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
    if (++this.cellCount === this.bounds.length) this.bounds = doubled(this.bounds);
    this.bounds[this.cellCount] = end;
  }

  addCell(text: string): void {
    this.endCell(writeText(text, this.bytes, this.size()));
  }

  /** A record of empty cells is dropped, unless `keepEmpty`. */
  endRecord(line: number, keepEmpty: boolean): void {
    if (!keepEmpty && this.size() === this.bounds[this.firstCells[this.count]]) {
      this.abandonRecord();
      return;
    }
    if (this.count === MAX_RECORDS) throw new FileError({ code: "tooManyRows", file: this.name });
    this.lines[this.count] = line;
    if (++this.count === this.firstCells.length - 1) {
      this.firstCells = doubled(this.firstCells);
      this.lines = doubled(this.lines);
      this.gaps = doubled(this.gaps);
    }
    this.firstCells[this.count] = this.cellCount;
  }

  skipRecord(line: number): void {
    this.firstCells[this.count + 1] = this.cellCount;
    if (this.skipped.lines.length === 0) this.skipped.first = this.text(this.count);
    if (this.reach(this.count) > 0) this.skipped.lines.push(line);
    this.abandonRecord();
  }

  private abandonRecord(): void {
    this.gaps[this.count]++;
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

  cell(record: number, position: number): string {
    const cell = this.firstCells[record] + position;
    return position < this.width(record) ? textOf(this.bytes, this.bounds[cell], this.bounds[cell + 1]) : "";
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
    return this.cells(record).filter(Boolean).join(", ");
  }

  cells(record: number): string[] {
    return Array.from({ length: this.width(record) }, (_, position) => this.cell(record, position));
  }
}

import { bytesOf, isUtf8, matchName, textOf } from "@blindsort/columns";
import { FileError } from "./file-error.ts";
import { findInFile } from "./names.ts";
import type { Cell, Fault } from "./problems/facts.ts";
import type { NumberFormat } from "./read/records.ts";
import { placeOf, type Source, type Table } from "./table.ts";
import { isKnownMissing, NamedMissing } from "./values/missing.ts";
import { Outline } from "./values/outline.ts";

/** The lead byte of U+0300, the first combining mark. Text wholly below it is in NFC already. */
const FIRST_COMBINING_LEAD = 0xcc;

/** A cursor over one column. It points into the file's bytes, so that a plain cell never becomes a string. */
export class Cells {
  readonly source: Source;
  readonly name: string;
  readonly count: number;
  readonly bytes: Uint8Array;
  start = 0;
  end = 0;
  readonly table: Table;
  readonly column: number;
  private readonly position: number;
  private readonly standIns: Uint32Array | undefined;
  private readonly named: NamedMissing | undefined;
  private readonly lastOutline = new Outline();
  private outlined = -1;
  private record = 0;
  private cell = 0;

  constructor(table: Table, column: number) {
    this.table = table;
    this.column = column;
    this.position = table.positions[column];
    this.standIns = table.source.records.standIns.get(this.position);
    this.source = table.source;
    this.name = table.header[column];
    this.count = table.rowCount;
    this.bytes = table.source.records.bytes;
    const { missing } = table.source.options;
    this.named = missing?.length ? new NamedMissing(missing) : undefined;
    if (this.name.includes("\ufffd")) refuseUndecodedHeader(table);
  }

  /** A second cursor, over the column as it was before any rows were dropped. */
  whole(): Cells {
    const { allRows } = this.table;
    return new Cells({ ...this.table, rows: allRows, rowCount: allRows.length }, this.column);
  }

  /** Opens each of the file's other columns, with all its rows. */
  siblings(): (() => Cells)[] {
    return this.table.header.flatMap((_, column) =>
      column === this.column ? [] : () => new Cells(this.table, column).whole(),
    );
  }

  moveTo(row: number): void {
    const { firstCells, bounds } = this.source.records;
    this.record = this.table.rows[row];
    this.cell = this.standIns ? this.standIns[this.record] : firstCells[this.record] + this.position;
    this.start = bounds[this.cell];
    this.end = bounds[this.cell + 1];
  }

  isEmpty(): boolean {
    return this.start === this.end;
  }

  /** Empty, or NA and the like. Those words mean "no value" among numbers, dates and times only. */
  isMissing(): boolean {
    return this.isEmpty() || isKnownMissing(this.bytes, this.start, this.end) || this.isNamedMissing();
  }

  /** Whether the owner has named this spelling as "no value". It may look like a value, as -999 does. */
  isNamedMissing(): boolean {
    return this.named?.has(this.bytes, this.start, this.end) === true;
  }

  /** Whether a workbook stores this cell as a number, so that it has no spelling to settle. */
  isStoredNumber(): boolean {
    const format = this.format();
    return format !== undefined && format.display !== "uncalculated";
  }

  format(): NumberFormat | undefined {
    return this.source.records.formatOf(this.cell);
  }

  /** A formula without a saved result is no value of any type, not even of text. It moves the cursor. */
  refuseUncalculated(): void {
    for (let row = 0; this.source.records.hasFormats() && row < this.count; row++) {
      this.moveTo(row);
      if (this.format()?.display === "uncalculated") throw this.error({ code: "uncalculated" });
    }
  }

  outline(): Outline {
    if (this.outlined !== this.cell) this.lastOutline.scan(this.bytes, this.start, this.end);
    this.outlined = this.cell;
    return this.lastOutline;
  }

  /** Whether the cell opens with an ASCII letter and a small one, as words and names do. */
  startsLikeWord(): boolean {
    const first = this.bytes[this.start] | 0x20;
    const second = this.bytes[this.start + 1];
    return this.end - this.start > 1 && first >= 0x61 && first <= 0x7a && second >= 0x61 && second <= 0x7a;
  }

  text(): string {
    this.checkEncoding();
    return textOf(this.bytes, this.start, this.end);
  }

  /** The cell's bytes in NFC, or undefined if it is in NFC as it stands. */
  normalized(): Uint8Array | undefined {
    this.checkEncoding();
    for (let at = this.start; at < this.end; at++) {
      if (this.bytes[at] < FIRST_COMBINING_LEAD) continue;
      const text = this.text();
      const normal = text.normalize("NFC");
      return normal === text ? undefined : bytesOf(normal);
    }
    return undefined;
  }

  /** The cell's length in bytes, once it is in NFC. */
  normalLength(): number {
    return this.normalized()?.length ?? this.end - this.start;
  }

  line(): number {
    return this.source.records.lines[this.record];
  }

  /** The cell under the cursor, as a fact for a problem or a note. */
  current(): Cell {
    const text = textOf(this.bytes, this.start, Math.min(this.end, this.start + 1024));
    const format = this.format();
    const shown = format?.display === "percent" ? "%" : format?.currency;
    return { ...placeOf(this.source, this.line()), column: this.name, text, ...(shown && { shown }) };
  }

  error(fault: Fault): FileError {
    return new FileError({ ...fault, cell: this.current() });
  }

  private checkEncoding(): void {
    const why = this.source.undecoded;
    if (why && !isUtf8(this.bytes.subarray(this.start, this.end))) throw this.error({ code: "notUtf8", why });
  }
}

function refuseUndecodedHeader({ source, header, headerLine }: Table): void {
  const name = header.find((one) => one.includes("\ufffd"));
  const why = source.undecoded;
  if (name && why) throw new FileError({ code: "headerNotUtf8", at: placeOf(source, headerLine), name, why });
}

export function locateColumn(table: Table, name: string): number {
  if (matchName(name, table.header).length === 0) refuseUndecodedHeader(table);
  return findInFile(name, table.header, placeOf(table.source, table.headerLine));
}

/** A file with nothing in it has no header either, and so agrees with any job. */
export function isBlank(table: Table): boolean {
  return table.header.length === 0;
}

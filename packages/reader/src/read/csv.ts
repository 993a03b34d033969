// RFC 4180, with what real files add: padding around cells, any line end, and quotes that are just text.

import { MAX_ROW_BYTES, textOf } from "@blindsort/columns";
import { FileError } from "../file-error.ts";
import type { LineSet } from "./line-set.ts";
import type { Records } from "./records.ts";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;
const EQUALS = 0x3d;
const APOSTROPHE = 0x27;
/** How exports keep a spreadsheet from dropping the zeros of a code: ="0420" and '0420. */
const GUARDED = /^(?:="[^"]*"|'0\d{2,})$/;

/** Text to read, and the number of its first line. */
export interface Lines {
  name: string;
  text: Uint8Array;
  firstLine: number;
  skipped?: LineSet;
  /** Leaves cells like ="0420" as they are written. */
  keepsGuards?: boolean;
}

/** Where the line `count` lines below `start` begins. */
export function lineBelow(text: Uint8Array, start: number, count: number): number {
  let at = start;
  for (let line = 0; line < count && at < text.length; line++) {
    while (at < text.length && text[at] !== LF && text[at] !== CR) at++;
    at += text[at] === CR && text[at + 1] === LF ? 2 : 1;
  }
  return Math.min(at, text.length);
}

/**
 * Adds the records of `lines` until there are `limit`. Unquoted cells are trimmed. Records of empty cells are dropped,
 * except for a lone "", which is how a one-column file writes an empty cell.
 */
export function readCsv(lines: Lines, delimiter: string, records: Records, limit: number): void {
  const { name, text, skipped } = lines;
  const scanner = new Scanner(text, delimiter.charCodeAt(0), records, !lines.keepsGuards);
  let line = lines.firstLine;
  let at = 0;
  while (at < text.length && records.count < limit) {
    const end = scanner.scanRecord(at);
    if (skipped?.has(line)) {
      records.skipRecord(line);
    } else if (end < 0) {
      const position = records.cellCount - records.firstCells[records.count] + 1;
      const closes = end !== NEVER_CLOSES;
      throw new FileError({ code: "openQuote", at: { file: name, unit: "line", line }, position, closes });
    } else {
      records.endRecord(line, end === at + 2 && text[at] === QUOTE);
    }
    line += end < 0 ? 1 : 1 + scanner.breaks;
    at = end >= 0 && text[end] === LF ? end + 1 : lineBelow(text, end < 0 ? at : end, 1);
  }
}

const NEVER_CLOSES = -1;
const CLOSES_EARLY = -2;

class Scanner {
  /** The line breaks inside the last record's quotes. */
  breaks = 0;
  private readonly text: Uint8Array;
  private readonly delimiter: number;
  private readonly records: Records;
  private readonly unguards: boolean;

  constructor(text: Uint8Array, delimiter: number, records: Records, unguards: boolean) {
    this.unguards = unguards;
    this.text = text;
    this.delimiter = delimiter;
    this.records = records;
  }

  /** Adds the cells of one record. Returns where it ends, or less than 0 for a fault in its quotes. */
  scanRecord(start: number): number {
    const { text } = this;
    this.breaks = 0;
    for (let at = start; ; at++) {
      const lead = text[at];
      at = lead > APOSTROPHE && lead < 0x80 && lead !== EQUALS ? this.scanBare(at, at) : this.scanAny(at);
      if (at < 0 || at === text.length || text[at] !== this.delimiter) return at;
    }
  }

  private scanAny(start: number): number {
    const { text } = this;
    const at = text[start] === QUOTE ? start : this.afterSpace(start);
    const quoted = text[at] === QUOTE;
    const lead = text[quoted ? at + 1 : at];
    if ((lead === EQUALS || lead === APOSTROPHE) && this.unguards) return this.scanGuarded(at);
    return quoted ? this.scanQuoted(at) : this.scanBare(at, at);
  }

  private scanGuarded(start: number): number {
    const { text, records } = this;
    const first = records.size();
    // The formula's own quotes may hold the delimiter.
    let close = start + 2;
    const isFormula = text[start] === EQUALS && text[start + 1] === QUOTE;
    while (isFormula && close < text.length && text[close] !== QUOTE && text[close] !== LF && text[close] !== CR)
      close++;
    const open = isFormula && text[close] === QUOTE && text[close - 1] !== this.delimiter ? close : start;
    const end = text[start] === QUOTE ? this.scanQuoted(start) : this.scanBare(start, open);
    const size = records.size();
    if (size - first > MAX_ROW_BYTES || !GUARDED.test(textOf(records.bytes, first, size))) return end;
    const [before, after] = records.bytes[first] === EQUALS ? [2, 1] : [1, 0];
    records.bytes.copyWithin(first, first + before, size - after);
    records.bounds[records.cellCount] = size - before - after;
    return end;
  }

  /** Takes the text from `start` as it stands, up to the first delimiter from `open` on. */
  private scanBare(start: number, open: number): number {
    const { text, delimiter, records } = this;
    const out = records.bytes;
    const first = records.size();
    let size = first;
    let at = start;
    while (at < open) out[size++] = text[at++];
    for (const end = text.length; at < end; at++) {
      const byte = text[at];
      if (byte === delimiter || (byte <= CR && (byte === LF || byte === CR))) break;
      out[size++] = byte;
    }
    records.endCell(size === first || isPrinted(out[size - 1]) ? size : trimEnd(out, first, size));
    return at;
  }

  private scanQuoted(start: number): number {
    const { text, delimiter, records, breaks } = this;
    const out = records.bytes;
    let size = records.size();
    let at = start + 1;
    for (const length = text.length; ; at++) {
      if (at === length) return NEVER_CLOSES;
      const byte = text[at];
      if (byte <= QUOTE) {
        if (byte === QUOTE && text[++at] !== QUOTE) break;
        if (byte === LF || (byte === CR && text[at + 1] !== LF)) this.breaks++;
      }
      out[size++] = byte;
    }
    const end = this.endsCell(text[at]) ? at : this.afterSpace(at);
    if (end === text.length || this.endsCell(text[end])) {
      records.endCell(size);
      return end;
    }
    // "Blue" Nights is text. But a quote that stands where a cell starts shows that the first was left open.
    return this.breaks > breaks || text[at - 2] === delimiter ? CLOSES_EARLY : this.scanBare(start, at);
  }

  private endsCell(byte: number): boolean {
    return byte === this.delimiter || byte === LF || byte === CR;
  }

  private afterSpace(start: number): number {
    const { text } = this;
    let at = start;
    while (at < text.length && !this.endsCell(text[at])) {
      const space = spaceAt(text, at, text.length);
      if (space === 0) break;
      at += space;
    }
    return at;
  }
}

function isPrinted(byte: number): boolean {
  return byte > 0x20 && byte < 0x80;
}

/** The length of the white space that `String.trim` would take from this character, or 0. */
function spaceAt(bytes: Uint8Array, at: number, end: number): number {
  const byte = bytes[at];
  if (byte === 0x20 || (byte >= 0x09 && byte <= 0x0d)) return 1;
  // These are the lead bytes of the white space outside ASCII.
  if (!(byte === 0xc2 || (byte >= 0xe1 && byte <= 0xe3) || byte === 0xef)) return 0;
  const length = byte === 0xc2 ? 2 : 3;
  if (at + length > end || (bytes[at + 1] & 0xc0) !== 0x80 || (bytes[at + length - 1] & 0xc0) !== 0x80) return 0;
  const rest = bytes[at + 1] & 0x3f;
  const code = length === 2 ? 0x80 | rest : ((byte & 0xf) << 12) | (rest << 6) | (bytes[at + 2] & 0x3f);
  return String.fromCharCode(code).trim() === "" ? length : 0;
}

function trimEnd(bytes: Uint8Array, start: number, end: number): number {
  let trimmed = end;
  while (trimmed > start) {
    let last = trimmed - 1;
    while (last > start && (bytes[last] & 0xc0) === 0x80) last--;
    if (spaceAt(bytes, last, trimmed) !== trimmed - last) break;
    trimmed = last;
  }
  return trimmed;
}

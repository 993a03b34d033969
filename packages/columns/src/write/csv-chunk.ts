import { MAX_ROW_BYTES } from "../limits.ts";
import type { Printer } from "../result.ts";
import { bytesOf, writeText } from "../utf8.ts";

const SPACE = 0x20;
/**
 * By byte: 1 if a cell may need more than copying when the byte is in it, and 2 if only when it comes first.
 * The bytes above ASCII lead the other spaces, controls and full-width signs.
 */
const CARE = new Uint8Array(256).fill(1, 0, 0x20);
for (const byte of [...bytesOf('",;\x7f'), 0xc2, 0xd8, 0xe1, 0xe2, 0xe3, 0xef]) CARE[byte] = 1;
for (const byte of bytesOf(" -=+@")) CARE[byte] = 2;

function isHarmless(bytes: Uint8Array, start: number, end: number): boolean {
  if (CARE[bytes[start]] !== 0 || bytes[end - 1] === SPACE) return false;
  for (let at = start + 1; at < end; at++) if (CARE[bytes[at]] === 1) return false;
  return true;
}

/** The bytes of some rows of CSV, as they are put together. */
export class Chunk {
  private bytes = new Uint8Array(2 * MAX_ROW_BYTES);
  private size = 0;

  length(): number {
    return this.size;
  }

  /** Adds the cell unless it is empty, or text that may need quoting or escaping. */
  tryPrint(print: Printer, row: number, isText: boolean): boolean {
    this.reserve(MAX_ROW_BYTES);
    const end = print(row, this.bytes, this.size);
    if (end === this.size || (isText && !isHarmless(this.bytes, this.size, end))) return false;
    this.size = end;
    return true;
  }

  addByte(byte: number): void {
    this.reserve(1);
    this.bytes[this.size++] = byte;
  }

  addText(text: string): void {
    this.reserve(3 * text.length);
    this.size = writeText(text, this.bytes, this.size);
  }

  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.size);
    this.size = 0;
    return taken;
  }

  private reserve(room: number): void {
    if (this.size + room <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.size + room));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

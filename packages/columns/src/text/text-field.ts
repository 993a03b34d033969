// Text as bits. UTF-8 orders like code points and never uses 0xff, so each byte plus 1 still fits, and sorts above the
// padding of zeros. Under `alpha`, the same text without its case and accents stands above it, and so decides first.

import type { FieldBits } from "../bit-rows.ts";
import { INVALID } from "../result.ts";
import { isUtf8 } from "../utf8.ts";
import { foldText } from "./fold.ts";

export class TextField {
  private readonly field: FieldBits;
  private readonly maxBytes: number;
  /** Under `alpha`, room for a text's fold and for the one that its row holds. */
  private readonly folds: [Uint8Array, Uint8Array] | undefined;
  /** Of the bytes last read. */
  private wasAscii = true;

  constructor(field: FieldBits, maxBytes: number, alpha: boolean) {
    this.field = field;
    this.maxBytes = maxBytes;
    this.folds = alpha ? [new Uint8Array(maxBytes), new Uint8Array(maxBytes)] : undefined;
  }

  /** The text has 1 to `maxBytes` bytes. */
  write(row: number, bytes: Uint8Array, start: number, end: number): void {
    this.writeBytes(row, 0, bytes, start, end - start);
    if (this.folds === undefined) return;
    const [fold] = this.folds;
    this.writeBytes(row, 8 * this.maxBytes, fold, 0, foldText(bytes, start, end, fold));
  }

  /**
   * Returns where the text ends in `out`, or INVALID if the bits are no text. No circuit checks that a fold is its
   * text's own. Where a cheat's is not, the fold has decided the row's place, and so it is the fold that prints.
   */
  print(row: number, out: Uint8Array, at: number): number {
    const end = this.readBytes(row, 0, out, at);
    if (end <= at) return INVALID;
    if (!this.wasAscii && !isUtf8(out.subarray(at, end))) return INVALID;
    if (this.folds === undefined) return end;

    const [fold, stored] = this.folds;
    const length = foldText(out, at, end, fold);
    const storedLength = this.readBytes(row, 8 * this.maxBytes, stored, 0);
    let same = storedLength === length;
    for (let index = 0; same && index < length; index++) same = fold[index] === stored[index];
    if (same || storedLength === 0) return end;
    if (storedLength === INVALID || !isUtf8(stored.subarray(0, storedLength))) return INVALID;
    out.set(stored.subarray(0, storedLength), at);
    return at + storedLength;
  }

  private writeBytes(row: number, position: number, bytes: Uint8Array, start: number, length: number): void {
    const { field, maxBytes } = this;
    for (let done = 0; done < maxBytes; ) {
      const count = Math.min(4, maxBytes - done);
      let word = 0;
      for (const end = done + count; done < end; done++)
        word = (word << 8) | (done < length ? bytes[start + done] + 1 : 0);
      field.write(row, position + 8 * (maxBytes - done), 8 * count, word);
    }
  }

  private readBytes(row: number, position: number, out: Uint8Array, at: number): number {
    let end = at;
    let seen = 0;
    for (let left = this.maxBytes; left > 0; left -= 4) {
      const count = Math.min(4, left);
      const word = this.field.read(row, position + 8 * (left - count), 8 * count);
      if (word === 0) continue;
      let place = at + this.maxBytes - left;
      // Four bytes of which none is 0, as nearly all of a text's are. Taking 1 from each then borrows nothing.
      const text = (word - 0x01010101) | 0;
      if (place === end && (text & ~word & 0x80808080) === 0) {
        seen |= text;
        out[end++] = text >>> 24;
        out[end++] = text >>> 16;
        out[end++] = text >>> 8;
        out[end++] = text;
        continue;
      }
      for (let shift = 8 * (count - 1); shift >= 0; shift -= 8, place++) {
        const byte = (word >>> shift) & 0xff;
        if (byte === 0) continue;
        if (place !== end) return INVALID;
        seen |= byte - 1;
        out[end++] = byte - 1;
      }
    }
    this.wasAscii = (seen & 0x80808080) === 0;
    return end;
  }
}

import { typeBits } from "./codes.ts";
import type { Column } from "./column-type.ts";

/** Row r is words[r * wordsPerRow …], with wordsPerRow = ceil(bits / 32). Bit b is bit (b & 31) of word (b >>> 5). */
export interface BitRows {
  count: number;
  bits: number;
  words: Uint32Array;
}

/**
 * The column occupies the bits [offset, offset + fieldBits). Read as an unsigned number they order like the value, or
 * in reverse if `descending`. The top bit of a nullable column marks an empty cell, which so comes last either way.
 */
export interface Field {
  column: Column;
  offset: number;
  descending: boolean;
  /** Text orders without regard to case and accents first, and then by code point. Other types ignore it. */
  alpha?: boolean;
  /** In a sort key, text that the owner has named as "no value" is empty. Other text travels as it is written. */
  key?: boolean;
}

/** The width of a field in a row. Under `alpha`, text takes twice its bytes. */
export function fieldBits({ column: { type }, alpha }: Pick<Field, "column" | "alpha">): number {
  return typeBits(type) + (alpha && type.kind === "text" ? 8 * type.maxBytes : 0);
}

/** One field of every row. Positions count from the field's lowest bit, and at most 32 bits move at a time. */
export class FieldBits {
  private readonly words: Uint32Array;
  private readonly wordsPerRow: number;
  private readonly offset: number;
  private readonly flip: number;

  constructor(rows: BitRows, field: Field) {
    this.words = rows.words;
    this.wordsPerRow = Math.ceil(rows.bits / 32);
    this.offset = field.offset;
    this.flip = field.descending ? -1 : 0;
  }

  /** The bits must still be 0. */
  write(row: number, position: number, count: number, value: number): void {
    const bit = this.offset + position;
    const word = row * this.wordsPerRow + (bit >>> 5);
    const shift = bit & 31;
    const bits = (value ^ this.flip) & (-1 >>> (32 - count));
    this.words[word] |= bits << shift;
    if (shift + count > 32) this.words[word + 1] |= bits >>> (32 - shift);
  }

  read(row: number, position: number, count: number): number {
    const bit = this.offset + position;
    const word = row * this.wordsPerRow + (bit >>> 5);
    const shift = bit & 31;
    let bits = this.words[word] >>> shift;
    if (shift + count > 32) bits |= this.words[word + 1] << (32 - shift);
    return ((bits ^ this.flip) & (-1 >>> (32 - count))) >>> 0;
  }

  /** A flag is stored as it is, whatever the direction. */
  setFlag(row: number, position: number): void {
    this.write(row, position, 1, 1 ^ this.flip);
  }

  /** Whether nothing was written to the lowest `count` bits, which may be more than 32. */
  isUnwritten(row: number, count: number): boolean {
    for (let position = 0; position < count; position += 32) {
      const size = Math.min(32, count - position);
      if (this.read(row, position, size) !== this.flip >>> (32 - size)) return false;
    }
    return true;
  }

  hasFlag(row: number, position: number): boolean {
    return this.read(row, position, 1) === ((1 ^ this.flip) & 1);
  }
}

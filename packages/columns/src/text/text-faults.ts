// Which bits are text, in a form that a circuit can check: table 3-7 of the Unicode standard, as runs that never occur.

/** From one stored byte to another, inclusive. A byte of UTF-8 is stored plus 1, and 0 is padding. */
export type ByteRange = readonly [number, number];

const utf8 = (least: number, most: number): ByteRange => [least + 1, most + 1];
const below = (byte: number): ByteRange => [0, byte];
const from = (byte: number): ByteRange => utf8(byte, 0xfe);
const ANY: ByteRange = [0, 0xff];

/**
 * Put three bytes of 1 before a field's stored bytes, and three of 0 after them. They are UTF-8 and then padding
 * exactly if no run of neighbours lies in the ranges of one of these. A text must also have a first byte, but its fold
 * under `alpha` need not.
 */
export const TEXT_FAULTS: readonly (readonly ByteRange[])[] = [
  // Text after the padding.
  [below(0), from(0)],
  // Bytes that lead nothing.
  [utf8(0xc0, 0xc1)],
  [from(0xf5)],
  // A character that breaks off.
  [from(0xc0), below(0x80)],
  [from(0xc0), from(0xc0)],
  [from(0xe0), ANY, below(0x80)],
  [from(0xe0), ANY, from(0xc0)],
  [from(0xf0), ANY, ANY, below(0x80)],
  [from(0xf0), ANY, ANY, from(0xc0)],
  // A continuation of nothing.
  [below(0xf0), below(0xe0), below(0xc0), utf8(0x80, 0xbf)],
  // Overlong forms, surrogates, and what lies beyond U+10FFFF.
  [utf8(0xe0, 0xe0), below(0xa0)],
  [utf8(0xed, 0xed), from(0xa0)],
  [utf8(0xf0, 0xf0), below(0x90)],
  [utf8(0xf4, 0xf4), from(0x90)],
];

/** The first stored byte of "?", which stands in for bits that are no text. It is its own fold. */
export const STAND_IN_BYTE: number = 0x3f + 1;

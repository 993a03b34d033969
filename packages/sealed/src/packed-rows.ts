// In a file, a row takes whole bytes, lowest bit first. In memory it takes whole words.

import type { BitRows } from "@blindsort/columns";

export function packedBytes(count: number, bits: number): number {
  return count * Math.ceil(bits / 8);
}

export function packRows({ count, bits, words }: BitRows): Uint8Array {
  const [width, stride] = [Math.ceil(bits / 8), Math.ceil(bits / 32)];
  const bytes = new Uint8Array(count * width);
  for (let row = 0; row < count; row++) {
    for (let at = 0; at < width; at++) bytes[row * width + at] = words[row * stride + (at >>> 2)] >>> (8 * (at & 3));
  }
  return bytes;
}

/** The spare bits of each row's last byte are dropped, whatever a file holds there. */
export function unpackRows(bytes: Uint8Array, count: number, bits: number): BitRows {
  const [width, stride] = [Math.ceil(bits / 8), Math.ceil(bits / 32)];
  const words = new Uint32Array(count * stride);
  for (let row = 0; row < count; row++) {
    for (let at = 0; at < width; at++) words[row * stride + (at >>> 2)] |= bytes[row * width + at] << (8 * (at & 3));
    words[(row + 1) * stride - 1] &= -1 >>> (32 * stride - bits);
  }
  return { count, bits, words };
}

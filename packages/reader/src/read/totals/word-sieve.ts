// Spares nearly all cells from becoming strings in the search for labels.

import { bytesOf } from "@blindsort/columns";

/** Bytes as they count in a word: letters without their case, and 0 for what ends a word. */
const LETTERS = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x80 ? byte : /[a-z]/i.test(String.fromCharCode(byte)) ? byte | 0x20 : 0,
);

const hashOn = (hash: number, byte: number): number => (31 * hash + LETTERS[byte]) & 0xffff;
const hashOfThree = (bytes: Uint8Array, at: number): number =>
  ((bytes[at] | 0x20) * 961 + (bytes[at + 1] | 0x20) * 31 + (bytes[at + 2] | 0x20)) & 0xffff;

/** Whether 計, 计 or 均 stands here. Their scripts have no spaces between words. */
function isCounted(bytes: Uint8Array, at: number): boolean {
  const three = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  return three === 0xe8a888 || three === 0xe8aea1 || three === 0xe59d87;
}

type Sieve = (bytes: Uint8Array, start: number, end: number, edgesOnly: boolean) => boolean;

/** Passes a cell of 3 to 80 bytes that may hold one of the words. */
export function wordSieve(words: readonly string[]): Sieve {
  const [whole, opens, closes] = [0, 1, 2].map(() => new Uint8Array(2 ** 16));
  for (const word of words) {
    for (const bytes of [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)].map(bytesOf)) {
      whole[bytes.reduce(hashOn, 0)] = opens[hashOfThree(bytes, 0)] = closes[hashOfThree(bytes, bytes.length - 3)] = 1;
    }
  }
  return (bytes, start, end, edgesOnly) => {
    if (end - start < 3 || end - start > 80) return false;
    const last = bytes[end - 1];
    const isNumber = last >= 0x30 && last <= 0x39 && bytes[start] <= 0x39;
    const signed = last < 0x30 || last === 0x3a;
    if (isNumber) return false;
    if (edgesOnly && !signed && !opens[hashOfThree(bytes, start)] && !closes[hashOfThree(bytes, end - 3)]) return false;
    let hash = 0;
    for (let at = start; at < end; at++) {
      const letter = LETTERS[bytes[at]];
      if ((letter === 0 || letter >= 0xc2) && (whole[hash] || isCounted(bytes, at))) return true;
      hash = letter === 0 ? 0 : hashOn(hash, letter);
    }
    return whole[hash] === 1;
  };
}

const [DASH, SLASH, COLON, SMALL_E, SMALL_H] = [0x2d, 0x2f, 0x3a, 0x65, 0x68];

export function isDigit(byte: number): boolean {
  return (byte - 0x30) >>> 0 <= 9;
}

export function isLetter(byte: number): boolean {
  return ((byte | 0x20) - 0x61) >>> 0 < 26;
}

/** As $ - has. The dashes outside ASCII open with 0xe2, and end in 0x92 to 0x94. */
function hasDashAtEdge(bytes: Uint8Array, start: number, end: number): boolean {
  const isSpace = (byte: number): boolean => byte === 0x20 || byte === 0xc2 || byte === 0xa0;
  let first = start;
  let last = end - 1;
  while (first < last && isSpace(bytes[first])) first++;
  while (first < last && isSpace(bytes[last])) last--;
  return (
    first < last && (bytes[first] === DASH || bytes[first] === 0xe2 || bytes[last] === DASH || bytes[last - 2] === 0xe2)
  );
}

/**
 * What one pass over a cell's bytes shows that it cannot be. Parsing a spelling takes a string and a few microseconds,
 * and most text, codes included, is turned away here for far less.
 */
export class Outline {
  mayBeNumber = false;
  mayBeDate = false;
  mayBeMonth = false;
  mayBeTime = false;

  scan(bytes: Uint8Array, start: number, end: number): void {
    let first = start;
    // 0xef leads the full-width digits.
    while (first < end && !isDigit(bytes[first]) && bytes[first] !== 0xef) first++;
    if (first < end) this.scanRuns(bytes, start, end);
    else {
      this.allow(false);
      this.mayBeNumber = hasDashAtEdge(bytes, start, end);
    }
  }

  private allow(any: boolean): void {
    this.mayBeNumber = this.mayBeDate = this.mayBeMonth = this.mayBeTime = any;
  }

  private scanRuns(bytes: Uint8Array, start: number, end: number): void {
    let runs = 0;
    let letters = 0;
    let longestWord = 0;
    let clock = false;
    /** Since the first digit, something has come that no number has among its digits. */
    let interrupted = false;
    let broken = false;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte >= 0x80) {
        this.allow(true);
        return;
      }
      letters = isLetter(byte) ? letters + 1 : 0;
      if (letters > longestWord) longestWord = letters;
      if (isDigit(byte)) {
        if (at === start || !isDigit(bytes[at - 1])) runs++;
        broken ||= interrupted;
      } else if (runs > 0) {
        clock ||= byte === COLON || byte === SMALL_H;
        interrupted ||= letters > 0 ? (byte | 0x20) !== SMALL_E : byte === COLON || byte === SLASH;
        interrupted ||= byte === DASH && isDigit(bytes[at - 1]);
      }
    }
    const named = longestWord >= 3;
    this.mayBeNumber = !broken;
    this.mayBeDate = runs >= (named ? 2 : 3) && (named || runs > 3 || !clock);
    this.mayBeMonth = runs === (named ? 1 : 2) && (named || end - start <= "2025-Q1 ".length);
    this.mayBeTime = clock || (!isDigit(bytes[end - 1]) && (!isLetter(bytes[start]) || bytes[start] === 0x50));
  }
}

import { textOf, Wide, writeText } from "@blindsort/columns";

export const POINT: number = 0x2e;
export const COMMA: number = 0x2c;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
/** Any decimal of this many digits comes back unchanged from a double of normal size. */
const DOUBLE_DIGITS = 15;
/** 2^64 has this many digits. */
const MOST_DIGITS = 20;
/** A plus sign before this many digits marks a telephone number. */
const TELEPHONE_DIGITS = 9;
/** The powers of ten that a double holds exactly. */
const TENS: number[] = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** A number in plain notation, taken apart exactly as ±significand · 10^exponent. One instance serves a column. */
export class Numeral {
  negative = false;
  infinite = false;
  /** Ends in no zero, so that equal values have equal parts. Valid up to MOST_DIGITS digits. */
  readonly significand: Wide = new Wide();
  digits = 0;
  exponent = 0;
  /** Spelled as a code is, like 00501 or +4930123456: reading it as a number would drop part of it. */
  code = false;
  /** The letter in a cell like 2E5, with no mark and no sign, which may be a code. Otherwise 0. */
  bareExponent = 0;
  hasMark = false;
  /** Spelled like 1.234, where the mark may just as well group thousands. */
  mayBeGrouped = false;
  private bytes: Uint8Array = new Uint8Array(0);
  /** Holds the text of `scanText`. */
  private own: Uint8Array = new Uint8Array(64);
  private start = 0;
  private end = 0;

  /** Reads [sign] digits [mark digits] [e [sign] digits], or returns false. */
  scan(bytes: Uint8Array, start: number, end: number, mark: number): boolean {
    if (start === end) return false;
    const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let at = first;
    let markAt = -1;
    let small = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 <= 9) small = small * 10 + digit;
      else if (bytes[at] === mark && markAt < 0) markAt = at;
      else break;
    }
    const whole = (markAt < 0 ? at : markAt) - first;
    const places = markAt < 0 ? 0 : at - markAt - 1;
    if (whole + places === 0) return false;
    const power = at === end ? 0 : scanExponent(bytes, at, end);
    if (Number.isNaN(power)) return false;

    // The significant digits are bytes[from, to). Either mark sorts below "0".
    let from = first;
    let to = at;
    while (from < to && bytes[from] <= ZERO) from++;
    while (from < to && bytes[to - 1] <= ZERO) to--;
    const digits = to - from - (markAt > from && markAt < to ? 1 : 0);
    const zeros = at - to - (markAt >= to ? 1 : 0);
    if (digits + zeros <= DOUBLE_DIGITS) this.significand.set(zeros === 0 ? small : small / TENS[zeros]);
    else if (digits <= MOST_DIGITS) readDigits(bytes, from, to, this.significand);

    this.negative = digits > 0 && bytes[start] === MINUS;
    this.infinite = false;
    this.digits = digits;
    this.exponent = digits === 0 ? 0 : power + zeros - places;
    this.hasMark = markAt >= 0;
    this.bareExponent = at < end && markAt < 0 && first === start && bytes[at + 1] >= ZERO ? bytes[at] : 0;
    this.code =
      (whole > 1 && bytes[first] === ZERO) || (bytes[start] === PLUS && markAt < 0 && whole >= TELEPHONE_DIGITS);
    this.mayBeGrouped = places === 3 && at === end && whole >= 1 && whole <= 3 && bytes[first] !== ZERO;
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    return true;
  }

  scanText(text: string): boolean {
    if (this.own.length < 3 * text.length) this.own = new Uint8Array(3 * text.length);
    return this.scan(this.own, 0, writeText(text, this.own, 0), POINT);
  }

  setInfinite(negative: boolean): void {
    this.negative = negative;
    this.infinite = true;
    this.code = false;
    this.bareExponent = 0;
  }

  exceedsOne(): boolean {
    const wholeDigits = this.digits + this.exponent;
    return wholeDigits > 1 || (wholeDigits === 1 && this.significand.toNumber() !== 1);
  }

  /** The decimal places that the value needs. */
  places(): number {
    return this.exponent < 0 ? -this.exponent : 0;
  }

  /** Rounds a finite value that has more places than these, halves away from zero. */
  round(places: number): void {
    const significant = this.plain()
      .replace(/e.*|\D/gi, "")
      .replace(/^0+|0+$/g, "");
    const kept = significant.length + this.exponent + places;
    const up = kept >= 0 && significant[kept] >= "5" ? 1n : 0n;
    this.scanText(`${this.negative ? "-" : ""}${BigInt(significant.slice(0, Math.max(0, kept))) + up}e-${places}`);
  }

  /** Puts |value| · 10^scale in `into`, unless that has a fraction or more digits than 2^64. */
  scaleInto(into: Wide, scale: number): boolean {
    let shift = this.exponent + scale;
    if (this.infinite || shift < 0 || this.digits + shift > MOST_DIGITS) return false;
    into.copy(this.significand);
    for (; shift > 0; shift -= 6) into.multiplyAdd(TENS[Math.min(shift, 6)], 0);
    return true;
  }

  /** The nearest double. */
  toDouble(): number {
    if (this.infinite) return this.negative ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
    if (this.digits > DOUBLE_DIGITS || Math.abs(this.exponent) >= TENS.length) return Number(this.plain());
    // Both operands are exact, so the one rounding gives the nearest double.
    const significand = this.negative ? -this.significand.toNumber() : this.significand.toNumber();
    return this.exponent < 0 ? significand / TENS[-this.exponent] : significand * TENS[this.exponent];
  }

  /** Whether the nearest double prints as this same value. */
  survivesDouble(): boolean {
    if (this.infinite || (this.digits <= DOUBLE_DIGITS && Math.abs(this.exponent) < 290)) return true;
    const plain = this.plain();
    const printed = String(Number(plain));
    return printed === plain || this.equals(printed);
  }

  /** Also true of a double written to more digits than it needs, as C's %.17g writes 0.1. */
  spellsDouble(): boolean {
    if (this.survivesDouble()) return true;
    return this.exponent < 0 && this.digits <= MOST_DIGITS && this.equals(this.toDouble().toPrecision(this.digits));
  }

  private equals(text: string): boolean {
    return (
      other.scanText(text) &&
      other.digits === this.digits &&
      other.exponent === this.exponent &&
      other.significand.high === this.significand.high &&
      other.significand.low === this.significand.low
    );
  }

  private plain(): string {
    return textOf(this.bytes, this.start, this.end).replace(",", ".");
  }
}

const other = new Numeral();

/** Six digits at a time, skipping the mark. */
function readDigits(bytes: Uint8Array, start: number, end: number, into: Wide): void {
  into.set(0);
  for (let at = start; at < end; ) {
    let group = 0;
    let factor = 1;
    for (; at < end && factor < 1e6; at++) {
      if (bytes[at] < ZERO) continue;
      group = group * 10 + bytes[at] - ZERO;
      factor *= 10;
    }
    into.multiplyAdd(factor, group);
  }
}

/** NaN if the bytes are no exponent. Three digits cover every double; more are likelier a hexadecimal id. */
function scanExponent(bytes: Uint8Array, start: number, end: number): number {
  if ((bytes[start] | 0x20) !== 0x65) return Number.NaN;
  const sign = bytes[start + 1];
  const first = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  if (first >= end || end - first > 3) return Number.NaN;
  let power = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    power = power * 10 + digit;
  }
  return sign === MINUS ? -power : power;
}

export const WORD: number = 2 ** 32;

/** A mutable unsigned integer, high · 2^32 + low, exact below 2^85. It does a BigInt's work without allocating. */
export class Wide {
  high = 0;
  low = 0;

  /** `value` is a whole number below 2^53. */
  set(value: number): void {
    this.high = Math.floor(value / WORD);
    this.low = value - this.high * WORD;
  }

  /** `factor` is at most 2^20, so that a word times it stays exact. */
  multiplyAdd(factor: number, addend: number): void {
    const low = this.low * factor + addend;
    const carry = Math.floor(low / WORD);
    this.low = low - carry * WORD;
    this.high = this.high * factor + carry;
  }

  /** Returns the remainder. `divisor` is at most 2^20. */
  divide(divisor: number): number {
    const high = Math.floor(this.high / divisor);
    const rest = (this.high - high * divisor) * WORD + this.low;
    this.high = high;
    this.low = Math.floor(rest / divisor);
    return rest - this.low * divisor;
  }

  add(other: Wide): void {
    const carry = this.low + other.low >= WORD ? 1 : 0;
    this.high += other.high + carry;
    this.low += other.low - carry * WORD;
  }

  /** `smaller` does not exceed this. */
  subtract(smaller: Wide): void {
    const borrow = smaller.low > this.low ? 1 : 0;
    this.high -= smaller.high + borrow;
    this.low += borrow * WORD - smaller.low;
  }

  /** Replaces this with `larger` − this. */
  subtractFrom(larger: Wide): void {
    const borrow = this.low > larger.low ? 1 : 0;
    this.high = larger.high - this.high - borrow;
    this.low = larger.low - this.low + borrow * WORD;
  }

  exceeds(other: Wide): boolean {
    return this.high > other.high || (this.high === other.high && this.low > other.low);
  }

  copy(other: Wide): void {
    this.high = other.high;
    this.low = other.low;
  }

  /** Exact below 2^53. */
  toNumber(): number {
    return this.high * WORD + this.low;
  }

  toBigInt(): bigint {
    return (BigInt(this.high) << 32n) + BigInt(this.low);
  }

  static of(value: bigint): Wide {
    const wide = new Wide();
    wide.high = Number(value >> 32n);
    wide.low = Number(value & 0xffffffffn);
    return wide;
  }
}

// The arithmetic of sums, means and interpolated quantiles. It runs after compaction, where there are few rows.
// A number is held as its code, which is at least 0: value · 10^places = code + offset.

import {
  addQuickly,
  constant,
  divide,
  exceeds,
  multiply,
  resize,
  subtract,
  type Wires,
  ZERO,
} from "@blindsort/protocol";
import { MEAN_SCALE } from "@blindsort/query";

/** The sum of the values, in two's complement. The sum of their codes alone would give away their number. */
export function sumOfValues(codes: Wires, count: Wires, offset: bigint, width: number): Wires {
  if (offset >= 0n) return multiply(count, constant(offset), width, addQuickly, codes);
  return subtract(codes, multiply(count, constant(-offset), width, addQuickly), width, addQuickly);
}

/** The mean of the codes, times `MEAN_SCALE`. A half is rounded up, but down where the values' mean is negative. */
export function meanOfCodes(codes: Wires, count: Wires, offset: bigint, width: number): Wires {
  const below = constant(offset < 0n ? -offset : 0n);
  const negative = offset < 0n ? exceeds(multiply(count, below, count.length + below.length, addQuickly), codes) : ZERO;
  const half = subtract(count, [negative], count.length, addQuickly);
  const scale = constant(2n * MEAN_SCALE);
  const dividend = multiply(codes, scale, Math.max(codes.length, count.length) + scale.length, addQuickly, half);
  return divide(dividend, resize(count, count.length + 1, 1), width);
}

/** low + (high − low) · part / denominator, times the denominator. */
export function between(low: Wires, high: Wires, part: Wires, denominator: bigint, width: number): Wires {
  const scaled = multiply(low, constant(denominator), width, addQuickly);
  return multiply(subtract(high, low, width, addQuickly), part, width, addQuickly, scaled);
}

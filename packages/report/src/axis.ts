import { nice, ticks } from "d3-array";

/** Over a narrower spread, a log scale would have too few powers of ten to label. */
const LOG_SPREAD = 30;
const MOST_TICKS = 5;

/** Three to five round ticks, which a phone has room for. The first and the last are the axis's ends. */
export interface Axis {
  type: "linear" | "log";
  ticks: number[];
}

/** For values of 0 or more. A linear axis starts at 0, and a log axis encloses all but the zeros. */
export function axisFor(values: readonly number[]): Axis {
  const positive = values.filter((value) => value > 0);
  const [least, greatest] = [Math.min(...positive), Math.max(0, ...positive)];
  if (greatest / least < LOG_SPREAD) {
    return { type: "linear", ticks: enclosing(0, values.every(Number.isInteger) ? Math.max(greatest, 2) : greatest) };
  }
  const exponents = enclosing(Math.floor(Math.log10(least)), Math.ceil(Math.log10(greatest)));
  return { type: "log", ticks: exponents.map((exponent) => Number(`1e${exponent}`)) };
}

/** Whole ends at least 2 apart get whole ticks. */
function enclosing(from: number, to: number): number[] {
  const [fine, coarse] = [3, 2].map((count) => ticks(...nice(from, to, count), count));
  return fine.length <= MOST_TICKS && to - from > 2 ? fine : coarse;
}

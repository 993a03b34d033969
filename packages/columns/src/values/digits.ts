import type { Wide } from "./wide.ts";

/** Prints a number below 2^31 with at least `width` digits, and returns where it ends. */
export function printDigits(out: Uint8Array, at: number, value: number, width: number): number {
  let length = 1;
  for (let power = 10; power <= value; power *= 10) length++;
  const end = at + Math.max(length, width);
  let rest = value | 0;
  for (let place = end - 1; place >= at; place--) {
    const next = (rest / 10) | 0;
    out[place] = 0x30 + rest - 10 * next;
    rest = next;
  }
  return end;
}

/** The same for any size. It uses `value` up. */
export function printWide(out: Uint8Array, at: number, value: Wide, width: number): number {
  if (value.high === 0 && value.low < 2 ** 31) return printDigits(out, at, value.low, width);
  const lastSix = value.divide(1e6);
  return printDigits(out, printWide(out, at, value, width - 6), lastSix, 6);
}

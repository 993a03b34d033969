// Which sorted positions a job reveals.

import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import type { Question } from "./job.ts";

/** Each place widens a circuit in every row. JavaScript prints no number with more. */
export const MAX_QUANTILE_PLACES = 24;
/** Jobs of versions 1 and 2 were made without that limit. */
const MAX_STORED_QUANTILE_LENGTH = 1000;

/** The places of the longest of these normalised quantiles. */
export function quantilePlaces(quantiles: readonly string[] = []): number {
  return quantiles.reduce((most, { length }) => Math.max(most, length - "0.".length), 0);
}

/** Returns the quantiles, unless one is too long for a new job. */
export function checkPlaces(quantiles: string[] | undefined): string[] | undefined {
  if (quantilePlaces(quantiles) > MAX_QUANTILE_PLACES) throw tooLong();
  return quantiles;
}

function tooLong(): InputError {
  return new InputError(
    `A quantile has more than ${MAX_QUANTILE_PLACES} decimal places. Round it: 8 are enough to pick any row.`,
  );
}

/** The shortest decimal spelling of a fraction from 0 to 1. */
export function normaliseQuantile(quantile: number | string): string {
  if (String(quantile).length > MAX_STORED_QUANTILE_LENGTH) throw tooLong();
  const [, whole, fraction = ""] = /^(?=\.?\d)0*(1?)(?:\.(\d*?)0*)?$/.exec(String(quantile).trim()) ?? [];
  if (whole === undefined || (whole === "1" && fraction !== "")) {
    throw new InputError(
      `"${showControls(String(quantile))}" is no quantile. Give a decimal from 0 to 1, such as 0.5.`,
    );
  }
  return fraction === "" ? whole || "0" : `0.${fraction}`;
}

/** A quantile as an exact fraction in lowest terms. */
export function fractionOf(quantile: string): [numerator: bigint, denominator: bigint] {
  const [whole, fraction = ""] = normaliseQuantile(quantile).split(".");
  let [a, b] = [BigInt(whole + fraction), 10n ** BigInt(fraction.length)];
  for (const prime of [2n, 5n]) while (a % prime === 0n && b % prime === 0n) [a, b] = [a / prime, b / prime];
  return [a, b];
}

/** Without groups: positions from 0, in the order of the output. A quantile p is at max(1, ⌈p·n⌉), exactly. */
export function revealedPositions({ top, quantiles, at, ranks, count }: Question, rows: number): Uint32Array {
  if (ranks || rows === 0) return new Uint32Array(0);
  if (quantiles) {
    return Uint32Array.from(
      quantiles.map(fractionOf),
      ([a, b]) => Math.max(1, Number((a * BigInt(rows) + b - 1n) / b)) - 1,
    );
  }
  if (at)
    return Uint32Array.from(
      at.filter(({ position }) => position <= rows),
      ({ position }) => position - 1,
    );
  return firstPositions(Math.min(top ?? (count ? 1 : rows), rows));
}

export function firstPositions(count: number): Uint32Array {
  const positions = new Uint32Array(count);
  for (let position = 0; position < positions.length; position++) positions[position] = position;
  return positions;
}

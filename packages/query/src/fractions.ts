// Quantiles, shares and amounts. They are kept as decimal text, and computed with as exact fractions.

import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";

/** Each place widens a circuit in every row. JavaScript prints no number with more. */
export const MAX_QUANTILE_PLACES = 24;
/** Jobs of versions 1 and 2 were made without that limit. */
const MAX_STORED_QUANTILE_LENGTH = 1000;

/** The places of the longest of these normalised quantiles. */
export function quantilePlaces(quantiles: readonly string[] = []): number {
  return quantiles.reduce((most, quantile) => Math.max(most, placesOf(quantile)), 0);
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

/** The shortest spelling of a plain decimal above 0, or undefined if it is none. */
export function normaliseAmount(amount: number | string): string | undefined {
  const [, whole, fraction] = /^(?=.*[1-9])(\d{0,20})(?:\.(\d{0,24}))?$/.exec(String(amount).trim().slice(0, 50)) ?? [];
  if (whole === undefined) return undefined;
  const places = fraction?.replace(/0+$/, "");
  return `${BigInt(whole)}${places ? `.${places}` : ""}`;
}

export function placesOf(decimal: string): number {
  return decimal.split(".").at(1)?.length ?? 0;
}

export type Fraction = readonly [numerator: bigint, denominator: bigint];

/** In lowest terms. */
export function fractionOf(decimal: string): Fraction {
  let [a, b] = [BigInt(decimal.replace(".", "")), 10n ** BigInt(placesOf(decimal))];
  for (const prime of [2n, 5n]) while (a % prime === 0n && b % prime === 0n) [a, b] = [a / prime, b / prime];
  return [a, b];
}

/** The same numbers as fractions with their least common denominator. */
export function commonFractions(decimals: readonly string[]): { numerators: bigint[]; denominator: bigint } {
  const fractions = decimals.map(fractionOf);
  const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));
  const denominator = fractions.reduce((common, [, b]) => (common * b) / gcd(common, b), 1n);
  return { numerators: fractions.map(([a, b]) => (a * denominator) / b), denominator };
}

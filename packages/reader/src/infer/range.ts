import { type CountingType, endsOf, MAX_SCALE, Wide } from "@blindsort/columns";
import type { Numeral } from "../values/numeral.ts";

export interface Extent {
  places: number;
  /** The range, with 0 in it, as decimal integers in units of 10^-MAX_SCALE. */
  least: string;
  greatest: string;
}

/** For a whole number or a decimal that has the places. */
export function rangeFits({ least, greatest }: Extent, type: CountingType): boolean {
  const unit = 10n ** BigInt(MAX_SCALE - (type.kind === "decimal" ? type.scale : 0));
  const [floor, ceiling] = endsOf(type);
  return BigInt(least) >= floor * unit && BigInt(greatest) <= ceiling * unit;
}

/** Keeps an extreme for each sign and number of places, so that no cell has to be rescaled to be compared. */
export class Range {
  private readonly positive: Wide[] = Array.from({ length: MAX_SCALE + 1 }, () => new Wide());
  private readonly negative: Wide[] = Array.from({ length: MAX_SCALE + 1 }, () => new Wide());
  private readonly magnitude = new Wide();
  private places = 0;

  /** False if the number is too large or too fine for any integer or decimal type. */
  add(numeral: Numeral): boolean {
    const places = numeral.places();
    if (places > MAX_SCALE || !numeral.scaleInto(this.magnitude, places)) return false;
    const extreme = (numeral.negative ? this.negative : this.positive)[places];
    if (this.magnitude.exceeds(extreme)) extreme.copy(this.magnitude);
    if (places > this.places) this.places = places;
    return true;
  }

  summary(): Extent {
    const farthest = (extremes: Wide[]): bigint =>
      extremes
        .map((extreme, places) => extreme.toBigInt() * 10n ** BigInt(MAX_SCALE - places))
        .sort((one, other) => Number(other - one))[0];
    return { places: this.places, least: String(-farthest(this.negative)), greatest: String(farthest(this.positive)) };
  }
}

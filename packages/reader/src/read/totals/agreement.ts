// The ways in which a labelled row's amount can be what other rows come to.

import { lastPlace, type Span, spansAround } from "./amounts.ts";
import { groupBy, type Label } from "./labels.ts";

export interface Agreement {
  /** A "copy" is the sum of one row. A "mean" is any figure within the range of the rows. */
  as: "sum" | "copy" | "mean";
  /** Roughly, that a true row would come as close: the distance allowed, against the spread of the rows. */
  chance: number;
}

/** Totals are often rounded, or summed from cells before those were rounded. */
const TOLERANCE = 0.001;
const MOST_ROUNDING = 0.01;
const QUANTILES = { least: 0, median: 0.5, greatest: 1 };

const unitOf = (amount: number): number => lastPlace(amount, 1);
const spreadOf = ({ sum, count, squares }: Span): number =>
  Math.sqrt(Math.max(0, squares / count - (sum / count) ** 2));
const cancelsOut = ({ sum, squares }: Span): boolean => sum * sum < squares;

function asSum(amount: number, span: Span, { plain }: Label): Agreement | undefined {
  const [size, gap, unit] = [Math.abs(amount), Math.abs(span.sum - amount), unitOf(amount)];
  const rounding = Math.min(unit * Math.sqrt(span.count), MOST_ROUNDING * size);
  // Rows that cancel out may come to anything, so they earn no tolerance.
  if (!(gap <= rounding || (plain && !cancelsOut(span) && gap <= TOLERANCE * size))) return undefined;
  if (span.nonzero < 2) return { as: "copy", chance: 1 };
  return { as: "sum", chance: Math.min(0.99, Math.max(unit, 2 * gap) / Math.max(size, spreadOf(span))) };
}

function asFigure(amount: number, span: Span, figure: number = span.sum / span.count): Agreement | undefined {
  const [spread, gap, unit] = [spreadOf(span), Math.abs(figure - amount), unitOf(amount)];
  const close = gap <= Math.max(0.500001 * unit, Math.min(TOLERANCE * Math.abs(amount), MOST_ROUNDING * spread));
  // A column that is the same in every row, such as a year, says nothing.
  const varies = spread > Math.abs(figure) / 1e6;
  return close && varies ? { as: "mean", chance: Math.min(1, Math.max(unit, 2 * gap) / spread) } : undefined;
}

/** A "Total" that equals the mean is a coincidence, but "All regions" may well be the mean. */
function asMeanOfTheWhole(amount: number, span: Span, { plain, nameLike, text }: Label): Agreement | undefined {
  const mean = plain || (nameLike && /^total/i.test(text)) ? undefined : asFigure(amount, span);
  if (mean === undefined || !nameLike) return mean;
  // Round figures, as in 10, 20 and 30, meet their mean far more easily than their last digit suggests.
  return { ...mean, chance: Math.max(mean.chance, Math.min(1, lastPlace(amount, Math.abs(amount)) / spreadOf(span))) };
}

/** Rows whose own figures are withheld may make up half of a "Total", and a twentieth of what may be a name. */
function asSumWithGaps(amount: number, all: Span, { plain }: Label): Agreement | undefined {
  const excess = amount - all.sum;
  if (all.nonzero < 2 || cancelsOut(all) || all.sum < 0 || excess < 0) return undefined;
  if (excess > (plain ? 0.5 : 0.05) * amount) return undefined;
  return { as: "sum", chance: Math.min(0.99, excess / amount + 1 / all.count ** 2) };
}

/** For each label, its least likely agreement in this column. */
export function agreeWith(amounts: Float64Array, labels: readonly Label[]): (Agreement | undefined)[] {
  const rowsOf = (some: readonly Label[]): number[] => some.map(({ row }) => row);
  // Another labelled row may be a total or a true row, so each is tried. Rows with one label are all of one kind.
  const repeated = groupBy(labels, ({ text }) => text).flatMap((group) => (group.length > 1 ? group : []));
  const plain = [...repeated, ...labels.filter((label) => label.plain)];
  const asides = [labels, plain, repeated].map((some) => new Set(rowsOf(some)));
  const spans = asides.map((aside) => spansAround(amounts, rowsOf(labels), aside));
  const isGap = (amount: number, row: number): boolean => Number.isNaN(amount) && !asides[0].has(row);
  let hasGaps: boolean | undefined;
  let sorted: Float64Array | undefined;

  return labels.map((label, index) => {
    const [amount, statistic] = [amounts[label.row], label.statistic];
    if (!amount) return undefined;
    const best = (agree: (span: Span) => Agreement | undefined): Agreement | undefined =>
      spans
        .flatMap((around) => around[index].flatMap((span) => agree(span) ?? []))
        .sort((a, b) => a.chance - b.chance)[0];
    if (statistic === "mean") return best((span) => asFigure(amount, span));
    if (statistic === "sum") {
      const found = best((span) => asSum(amount, span, label) ?? asMeanOfTheWhole(amount, span, label));
      const withGaps = found ? undefined : asSumWithGaps(amount, spans[1][index][0], label);
      if (withGaps) hasGaps ??= amounts.some(isGap);
      return hasGaps ? (found ?? withGaps) : found;
    }
    sorted ??= amounts.filter((other, row) => !Number.isNaN(other) && !asides[0].has(row)).sort();
    const at = (sorted.length - 1) * QUANTILES[statistic];
    return asFigure(amount, spans[0][index][0], (sorted[Math.floor(at)] + sorted[Math.ceil(at)]) / 2);
  });
}

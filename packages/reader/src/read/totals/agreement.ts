// Whether a labelled row's amount is what other rows come to, and how easily that could be chance.

import { lastPlace, type Span, spansAround } from "./amounts.ts";
import { countTexts, type Label } from "./labels.ts";

export interface Agreement {
  /** A "copy" is the sum of one row. A "mean" is any figure within the range of the rows. */
  as: "sum" | "copy" | "mean";
  /** Roughly, that a true row would come as close: the distance allowed, against the spread of the rows. */
  chance: number;
}

/** Totals are often rounded, or summed from cells before those were rounded. */
const TOLERANCE = 0.001;
const MOST_ROUNDING = 0.01;
/** The share of a total that withheld figures may make up. Under a label that may be a name, it is a tenth of this. */
const MOST_WITHHELD = 0.5;

/** Any other labelled row may be a total or a true row, so each is tried with all, the plain ones, and none aside. */
export function agreeWith(amounts: Float64Array, labels: readonly Label[]): (Agreement | undefined)[] {
  const asked = labels.map(({ row }) => row);
  const texts = countTexts(labels);
  // Rows with one label are all totals or all data, so none counts towards another.
  const repeats = ({ text }: Label): boolean => (texts.get(text) ?? 0) > 1;
  const asides = [labels, labels.filter((label) => label.plain || repeats(label)), labels.filter(repeats)].map(
    (some) => new Set(some.map(({ row }) => row)),
  );
  const spans = asides.map((aside) => spansAround(amounts, asked, aside));
  const gaps = amounts.some((amount, row) => Number.isNaN(amount) && !asides[0].has(row));
  let sorted: Float64Array | undefined;
  return labels.map((label, index) => {
    const amount = amounts[label.row];
    const { statistic } = label;
    if (!amount) return undefined;
    const unit = Number.isInteger(amount) ? 1 : lastPlace(amount, 1);
    if (statistic === "sum" || statistic === "mean") {
      const found = spans.flatMap((around) =>
        around[index].flatMap((span) => agreeWithSpan(amount, unit, span, label) ?? []),
      );
      const [best] = found.sort((one, other) => one.chance - other.chance);
      return best ?? agreeDespiteGaps(amount, spans[1][index][0], gaps, label);
    }
    sorted ??= amounts.filter((other, row) => !Number.isNaN(other) && !asides[0].has(row)).sort();
    const at = (sorted.length - 1) * { least: 0, median: 0.5, greatest: 1 }[statistic];
    return agreeAsMean(amount, unit, (sorted[Math.floor(at)] + sorted[Math.ceil(at)]) / 2, spans[0][index][0]);
  });
}

function agreeWithSpan(amount: number, unit: number, span: Span, label: Label): Agreement | undefined {
  const { statistic, plain, nameLike, text } = label;
  const { sum, count, nonzero, squares } = span;
  if (statistic === "mean") return agreeAsMean(amount, unit, sum / count, span);
  const size = Math.abs(amount);
  const gap = Math.abs(sum - amount);
  // Rows that cancel out may come to anything, so they must do so exactly.
  const loose = plain && sum * sum >= squares;
  if (gap <= Math.max(Math.min(unit * Math.sqrt(count), MOST_ROUNDING * size), loose ? TOLERANCE * size : 0)) {
    if (nonzero < 2) return { as: "copy", chance: 1 };
    return { as: "sum", chance: Math.min(0.99, Math.max(unit, 2 * gap) / Math.max(size, spreadOf(span))) };
  }
  // A "Total" that equals the mean is a coincidence, but "All regions" may well be the mean.
  const mean = plain || (nameLike && /^total/i.test(text)) ? undefined : agreeAsMean(amount, unit, sum / count, span);
  if (mean === undefined || !nameLike) return mean;
  // Round figures, as in 10, 20 and 30, meet their mean far more easily than their last digit suggests.
  return { ...mean, chance: Math.max(mean.chance, Math.min(1, lastPlace(amount, size) / spreadOf(span))) };
}

/** A total also counts the rows whose own figures are withheld, so it exceeds the sum of those that are shown. */
function agreeDespiteGaps(
  amount: number,
  all: Span,
  gaps: boolean,
  { statistic, plain }: Label,
): Agreement | undefined {
  const excess = amount - all.sum;
  if (!gaps || statistic !== "sum" || all.nonzero < 2 || all.sum ** 2 < all.squares || all.sum < 0) return undefined;
  if (excess < 0 || excess > (plain ? MOST_WITHHELD : MOST_WITHHELD / 10) * amount) return undefined;
  return { as: "sum", chance: Math.min(0.99, excess / amount + 1 / all.count ** 2) };
}

function agreeAsMean(amount: number, unit: number, figure: number, span: Span): Agreement | undefined {
  const spread = spreadOf(span);
  const gap = Math.abs(figure - amount);
  const close = gap <= Math.max(0.500001 * unit, Math.min(TOLERANCE * Math.abs(amount), MOST_ROUNDING * spread));
  // A column that is the same in every row, such as a year, says nothing.
  if (!(close && spread > Math.abs(figure) / 1e6)) return undefined;
  return { as: "mean", chance: Math.min(1, Math.max(unit, 2 * gap) / spread) };
}

function spreadOf({ sum, count, squares }: Span): number {
  return Math.sqrt(Math.max(0, squares / count - (sum / count) ** 2));
}

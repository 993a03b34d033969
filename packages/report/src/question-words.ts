// A question as someone who has never seen the command would ask it.

import { formatScaled } from "@blindsort/columns";
import {
  type Cell,
  canBeEmpty,
  describeShortfall,
  hasMinimum,
  listed,
  type Measure,
  type Output,
  type Query,
  scaling,
  sentences,
  summedIn,
} from "@blindsort/query";
import { formatCount } from "./figures.ts";
import { notationFor } from "./scale.ts";

/** Past this many, quantiles and positions are counted and not listed. */
const MOST_LISTED = 5;

/** What readers call a column. */
export type Naming = (cell: Cell) => string;

export function questionInWords(output: Output, nameOf: Naming): string {
  const { groups, measures } = output;
  const clauses = [...pickClauses(output, nameOf), ...measureClauses(measures, nameOf)];
  return capitalised(
    `${groups.length > 0 ? `for each ${listed(groups.map(nameOf))}, ` : ""}${clauses.join(", and ")}?`,
  );
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

export function measureInWords(measure: Measure, nameOf: Naming): string {
  if (measure.kind === "count") return "number of rows";
  if (measure.kind === "owners") return "number of owners";
  return `${measure.kind === "sum" ? "total" : "mean"} ${nameOf(measure.field)}`;
}

function measureClauses(measures: readonly Measure[], nameOf: Naming): string[] {
  if (measures.length === 0) return [];
  if (measures.length === 1 && measures[0].kind === "count") return ["how many rows are there"];
  return [whatAre(measures.map((measure) => `the ${measureInWords(measure, nameOf)}`))];
}

function whatAre(things: readonly string[], several = things.length > 1): string {
  return `what ${several ? "are" : "is"} ${listed(things)}`;
}

function pickClauses({ pick, order }: Output, nameOf: Naming): string[] {
  const rising = "quantiles" in pick ? "" : " (lowest first)";
  const by = order
    .map(({ field, descending }) => `${nameOf(field)}${descending ? " (highest first)" : rising}`)
    .join(", then ");
  switch (pick.kind) {
    case "none":
      return [];
    case "every":
      return [`how do all rows sort by ${by}`];
    case "ranks":
      return [`where does each row rank by ${by}`];
    case "top":
      return [`which ${pick.count === 1 ? "row comes" : `${formatCount(pick.count)} rows come`} first by ${by}`];
    case "fill": {
      const total = formatScaled(pick.amount, scaling(pick.quantity).places, false);
      const amount = `${notationFor([total])(total)} ${nameOf(pick.quantity)}`;
      return [`who gets how much of the ${amount}, going by ${by}, and at what ${nameOf(pick.key)}`];
    }
    case "at": {
      const { places } = pick;
      if (places.length > MOST_LISTED) return [`which rows are in ${places.length} given places by ${by}`];
      const cells = places.map(
        ({ position, shown }) => `the ${listed(shown.map(nameOf)) || "row"} in place ${position}`,
      );
      return [`${whatAre(cells)} by ${by}`];
    }
    case "quantiles":
    case "interpolated": {
      const subject = `${quantilesInWords(pick.quantiles)} of ${by}`;
      const several = pick.quantiles.length > 1;
      const showsMore = pick.kind === "quantiles" && pick.cells.some((cell) => cell !== order[0].field);
      return [showsMore ? `which ${several ? "rows are" : "row is"} at ${subject}` : whatAre([subject], several)];
    }
  }
}

function quantilesInWords(quantiles: readonly string[]): string {
  if (quantiles.join() === "0.5") return "the median";
  if (quantiles.join() === "0.25,0.5,0.75") return "the median and the quartiles";
  if (quantiles.length > MOST_LISTED) return `${formatCount(quantiles.length)} quantiles`;
  return `the ${listed(quantiles.map(asPercentage))} ${quantiles.length > 1 ? "points" : "point"}`;
}

/** Moves the decimal point of a fraction from 0 to 1, and so loses no digit. */
export function asPercentage(fraction: string): string {
  const [whole, places = ""] = fraction.split(".");
  return `${Number(whole + places.padEnd(2, "0").slice(0, 2))}${places.length > 2 ? `.${places.slice(2)}` : ""}%`;
}

/** The rules, since nobody knows whether they left anything out. */
export function minimumsInWords({ trim }: Query, output: Output, nameOf: Naming): string {
  const { groups, pick, minimums, over } = output;
  const [short, shortOfTrim] = [minimums, trim?.minimums ?? minimums].map((least) => describeShortfall(least));
  const trimmed =
    trim &&
    over === "kept" &&
    hasMinimum(trim.minimums) &&
    `Rows are not counted here if their combination of ${listed(trim.groups.map(nameOf))} ${shortOfTrim === short ? "falls short too" : `has ${shortOfTrim}`}.`;
  if (!hasMinimum(minimums)) {
    return trimmed || (groups.length > 0 ? "There is no minimum, so even a group of one row counts." : "");
  }
  const group = pick.kind === "ranks" ? "A group gets no ranks" : "A group is left out";
  return sentences(
    groups.length > 0 ? `${group} if it has ${short}.` : `There is no answer if there are ${short}.`,
    summedIn(output).some(canBeEmpty) &&
      "A total or a mean has no value if its own filled-in cells fall short in that way.",
    trimmed,
  );
}

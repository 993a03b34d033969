// A question as someone who has never seen the command would ask it.

import { listed } from "@blindsort/job";
import type { Asked, Measure } from "./asked.ts";
import { counted, formatCount } from "./figures.ts";

/** Past this many, quantiles and positions are counted and not listed. */
const MOST_LISTED = 5;

export function questionInWords(asked: Asked): string {
  const { groups, measures } = asked;
  const clauses = [...pickClauses(asked), ...measureClauses(measures)];
  const text = `${groups.length > 0 ? `for each ${listed(groups)}, ` : ""}${clauses.join(", and ")}?`;
  return capitalised(text);
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

export function measureInWords(measure: Measure): string {
  if (measure.kind === "count") return "number of rows";
  if (measure.kind === "owners") return "number of owners";
  return `${measure.kind === "sum" ? "total" : "mean"} ${measure.column}`;
}

function measureClauses(measures: readonly Measure[]): string[] {
  if (measures.length === 0) return [];
  if (measures.length === 1 && measures[0].kind === "count") return ["how many rows are there"];
  return [`what ${measures.length > 1 ? "are" : "is"} ${listed(measures.map((one) => `the ${measureInWords(one)}`))}`];
}

function pickClauses({ pick, order, select }: Asked): string[] {
  const rising = pick.kind === "quantiles" ? "" : " (lowest first)";
  const by = order
    .map(({ column, descending }) => `${column}${descending ? " (highest first)" : rising}`)
    .join(", then ");
  switch (pick.kind) {
    case "none":
      return [];
    case "all":
      return [`how do all rows sort by ${by}`];
    case "ranks":
      return [`where does each row rank by ${by}`];
    case "top":
      return [`which ${pick.count === 1 ? "row comes" : `${formatCount(pick.count)} rows come`} first by ${by}`];
    case "fill":
      return [`who gets how much of the ${pick.amount} ${pick.column}, going by ${by}, and at what ${order[0].column}`];
    case "at": {
      const { places } = pick;
      if (places.length > MOST_LISTED) return [`which rows are in ${places.length} given places by ${by}`];
      const cells = places.map(({ position, columns }) => `the ${listed(columns) || "row"} in place ${position}`);
      return [`what ${cells.length > 1 ? "are" : "is"} ${listed(cells)} by ${by}`];
    }
    case "quantiles": {
      const subject = `${quantilesInWords(pick.quantiles)} of ${by}`;
      const onlyKeys = select.every((name) => order.some(({ column }) => column === name));
      const several = pick.quantiles.length > 1;
      if (onlyKeys) return [`what ${several ? "are" : "is"} ${subject}`];
      return [`which ${several ? "rows are" : "row is"} at ${subject}`];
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

/** The rule, since nobody knows whether it left anything out. */
export function minimumsInWords({ groups, measures, pick, minRows, minOwners, maxShare }: Asked): string {
  const misses = [
    ...(minRows > 1 ? [`fewer than ${counted(minRows, "row")}`] : []),
    ...(minOwners > 1 ? [`rows from fewer than ${counted(minOwners, "owner")}`] : []),
    ...(maxShare === undefined ? [] : [`more than ${asPercentage(maxShare)} of its rows from one owner`]),
  ].join(", or ");
  if (misses === "") return groups.length > 0 ? "There is no minimum, so even a group of one row counts." : "";
  if (pick.kind === "ranks")
    return `Ranks are left out for any ${groups.length > 0 ? "group" : "table"} with ${misses}.`;
  const rule =
    groups.length > 0
      ? `A group is left out if it has ${misses}.`
      : `The answer is left out if the whole table has ${misses}.`;
  const adds = measures.some(({ kind }) => kind === "sum" || kind === "mean");
  return `${rule}${adds ? " A total or a mean is empty if its own filled-in cells fall short in the same way." : ""}`;
}

// What a benchmark asks, for its report.

import { counted } from "@blindsort/report/figures";
import { type GridFlags, optionName, QUESTION_FLAGS } from "./flags.ts";

/** In words, to follow "The cost of". */
export function subjectOf(flags: GridFlags): string {
  const answer = answerOf(flags);
  return flags.groups === undefined ? answer : `${answer} in ${counted(flags.groups, "group")}`;
}

function answerOf({ top, quantiles, at, ranks, count, countOwners, sum, mean }: GridFlags): string {
  if (ranks) return "private ranks";
  if (top) return `a private top ${top}`;
  if (quantiles) return quantiles.length === 1 ? `a private ${quantiles[0]} quantile` : "private quantiles";
  if (at) return "private rows at given positions";
  if (sum || mean) return sum ? "private sums" : "private means";
  return count || countOwners ? "a private count" : "a private sort";
}

/** As options, for what the report's series do not name. */
export function optionsOf(flags: GridFlags): string {
  const names = ["groups", ...QUESTION_FLAGS, "hiddenKey", "repetitions", "cleanup"] as const;
  const given = names.flatMap((name) =>
    [flags[name] ?? []].flat().map((value) => (value === true ? optionName(name) : `${optionName(name)} ${value}`)),
  );
  return given.join(" ");
}

import { onlyCounts, type Question } from "@blindsort/job";

export type Measure = { kind: "count" } | { kind: "owners" } | { kind: "sum" | "mean"; column: string };

export type Pick =
  | { kind: "none" | "all" | "ranks" }
  | { kind: "top"; count: number }
  | { kind: "quantiles"; quantiles: string[]; interpolate?: boolean }
  | { kind: "at"; places: { position: number; columns: string[] }[] }
  | { kind: "fill"; column: string; amount: string };

/** One question. Its table has the groups, the measures, and then what the pick gives. */
export interface Asked {
  name?: string;
  groups: string[];
  order: { column: string; descending: boolean }[];
  select: string[];
  measures: Measure[];
  pick: Pick;
  minRows: number;
  minOwners: number;
  maxShare?: string;
}

export function askedBy(question: Question): Asked {
  const { groupBy = [], by, select, count, minRows = 1, minOwners = 1 } = question;
  const measures: Measure[] = count ? [{ kind: "count" }] : [];
  return { groups: groupBy, order: by, select, measures, pick: pickOf(question), minRows, minOwners };
}

function pickOf(question: Question): Pick {
  const { ranks, quantiles, top, at } = question;
  if (ranks) return { kind: "ranks" };
  if (quantiles) return { kind: "quantiles", quantiles };
  if (at) return { kind: "at", places: at };
  if (top !== undefined) return { kind: "top", count: top };
  return { kind: onlyCounts(question) ? "none" : "all" };
}

// Ranks, as SQL's RANK(): the place from 1 of the group's first row with an equal key. No equality of keys is opened.

import { add, type Column, constant, ONE, resize, type Wire, where } from "@blindsort/protocol";
import { countBits, type Output, rankBits } from "@blindsort/query";
import { map, type Read } from "../operators/map.ts";
import { revealRanks } from "../operators/reveal.ts";
import { scan } from "../operators/scan.ts";
import { segment } from "../operators/segment.ts";
import { unsort } from "../operators/unsort.ts";
import type { Ordered } from "../orders.ts";
import type { Plan } from "../plan.ts";

/** In every row. Without these, all rows are one group. */
export interface Standing {
  before: Column;
  size: Column;
  kept(read: Read): Wire;
}

/** In a withheld group, the rank and the size are 0. */
export function tellRanks(plan: Plan, output: Output, ordered: Ordered, standing?: Standing): void {
  const bits = countBits(plan.rows);
  const { starts } = segment(plan, "the rows with one key", ordered.key);
  const place = map(plan, "each row's place from 1", ({ read, number, keep }) =>
    keep(standing ? add(read(standing.before), [ONE], bits) : number(bits, (row) => row + 1)),
  );
  const rank = scan(plan, "each row's rank", ({ spread }) => spread(starts, place));
  const told = map(plan, "what each owner is told", ({ read, keep }) => {
    const size = output.measures.flatMap(() => resize(standing ? read(standing.size) : constant(plan.rows), bits));
    return keep(where(standing?.kept(read) ?? ONE, [...read(rank), ...size]));
  });
  revealRanks(plan, rankBits(output, plan.rows), unsort(plan, told, ordered.origin));
}

// Random: bits that no party knows. It takes no message, and opens nothing.

import { type Column, randomise, stretchesOf, Table } from "@blindsort/protocol";
import type { Plan } from "../plan.ts";

/** They go into `room`, if there is any. */
export function random(plan: Plan, bits: number, room?: Column): Column {
  const makes = room ? [] : [new Table(plan.rows, bits)];
  const column = room ?? makes[0].all;
  plan.add({
    name: "Random",
    computes: `the ${bits} bits that break ties`,
    rows: plan.rows,
    step: "share",
    makes,
    async run({ store }) {
      for (const stretch of stretchesOf(column)) randomise(store.engine, store.of(stretch.table), stretch);
    },
    price: async () => [],
  });
  return column;
}

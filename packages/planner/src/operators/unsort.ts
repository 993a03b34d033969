// Unsort: each row goes back to where it stood in the joint table. Three parties shuffle the rows and open their
// origins, which are then a uniform permutation. Two sort by origin, and open what a sort does.

import { type Column, returnCost, returnToOrigins, Table } from "@blindsort/protocol";
import type { Plan } from "../plan.ts";
import { chargeSort, copy, runSort, SORT_OPENS, sortOf, unmerged } from "./sort.ts";

export function unsort(plan: Plan, column: Column, origin: Column): Column {
  const { rows, security, setting } = plan;
  const table = new Table(rows, column.length + origin.length);
  const bits = table.all.length;
  const sort = setting.parties === 2 ? sortOf(plan, unmerged(plan), origin.length, bits) : undefined;
  plan.add({
    name: "Unsort",
    computes: `the ${column.length} bits, back at their owners' rows`,
    rows,
    opens: sort ? SORT_OPENS : "a uniform permutation",
    step: "shuffle",
    makes: [table],
    sort,
    async run(party) {
      const { store } = party;
      copy(store, [...column, ...origin], table);
      if (sort) await runSort(plan, party, table, sort);
      else await returnToOrigins(store.engine, store.of(table), { offset: column.length, bits: origin.length });
    },
    price: async (bill) =>
      sort
        ? chargeSort(plan, sort, bill)
        : [plan.charge("shuffle", returnCost({ count: rows, bits, originBits: origin.length, security }))],
  });
  return table.all.slice(0, column.length);
}

// Input: the joint table of all owners' rows. Each party shares its own, and enters its parts of the sealed ones.
// It opens nothing.

import { type Column, shareRows, sharingCost, Table } from "@blindsort/protocol";
import { type Plan, totalRows } from "../plan.ts";

export function input(plan: Plan, bits: number): Column {
  const { owners, parties } = plan.setting;
  const counts = owners.slice(0, parties).map(({ rows }) => rows);
  const table = new Table(plan.rows, bits);
  plan.add({
    name: "Input",
    computes: `shares of rows of ${bits} bits`,
    rows: plan.rows,
    step: "share",
    makes: [table],
    async run({ store, own, enterSealed }) {
      await shareRows(store.engine, store.of(table), own, counts);
      enterSealed(store.of(table), totalRows(counts));
    },
    price: async () => [plan.charge("share", sharingCost(counts, bits, plan.security))],
  });
  return table.all;
}

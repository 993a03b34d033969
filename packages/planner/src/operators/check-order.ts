// CheckOrder: tests that each owner has put its rows in order. It opens one bit for each owner to the parties, which is
// 0 for an honest one whatever its rows, and stops the run with the names of all others.

import { CheckError, type Column, chooseComparison, exceeds, openingCost, openRows, xor } from "@blindsort/protocol";
import { listed } from "@blindsort/query";
import { beginsOwner, lastRows } from "../owners.ts";
import type { Plan } from "../plan.ts";
import { map } from "./map.ts";
import { scan } from "./scan.ts";
import { sortOf, unmerged } from "./sort.ts";

export function checkOrder(plan: Plan, key: Column): void {
  const { security, setting } = plan;
  const begins = beginsOwner(plan);
  const shape = chooseComparison(sortOf(plan, unmerged(plan), key.length, 1).model, plan.rows);
  const [marks, descends] = map(plan, "which rows come before a smaller one", ({ read, number, keep }) => {
    // An owner's first row is compared with itself.
    const descent = exceeds(
      read(key, (row) => (begins(row) ? row : row - 1)),
      read(key),
      shape,
    );
    return [keep([xor(descent, number(1, (row) => Number(begins(row)))[0])]), keep([descent])];
  });
  const [{ table }] = scan(plan, "whether an owner has any such row", ({ spread }) => spread(marks, descends));

  const owners = lastRows(plan);
  plan.add({
    name: "CheckOrder",
    computes: "that each owner has ordered its rows",
    rows: owners.length,
    opens: "which owners have not ordered their rows",
    step: "verify",
    makes: [],
    async run({ store }) {
      const positions = Uint32Array.from(owners, ({ last }) => last);
      const { words } = await openRows(store.engine, store.of(table), positions, { offset: 0, bits: 1 });
      const culprits = owners.filter((_, index) => words[index] !== 0);
      if (culprits.length === 0) return;
      // Wait until the others have the bits too. Word of the abort could overtake them, and does not name the owners.
      const { peers } = store.engine.seat;
      for (const channel of peers) channel.send(new Uint8Array(1));
      await Promise.allSettled(peers.map((channel) => channel.receive(1)));
      const names = culprits.map(({ name, sealed }) => (sealed ? `the contributor ${name}` : name));
      const remedy = culprits.some(({ sealed }) => sealed)
        ? `, whose ${names.length > 1 ? "files" : "file"} you can leave out`
        : "";
      throw new CheckError(
        [{ peer: listed(names) + remedy }],
        "an owner's rows were not in the order that blindsort gives them",
      );
    },
    price: async () => [
      plan.charge("verify", openingCost({ count: owners.length, bits: 1, security }, setting.parties)),
    ],
  });
}

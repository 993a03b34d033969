// Putting the joint table in order: the secure sort, and among three parties the shuffles around it.

import { fetchRows, numberRows, partOf, SharedRows, shuffleRows, sortRows, wholeOf } from "@blindsort/protocol";
import type { Sort } from "./recipe.ts";
import type { Run } from "./run.ts";

export async function sortTable(run: Run, table: SharedRows): Promise<void> {
  const { engine, passes, ledger } = run;
  const { layout, sort, fetch } = run.recipe;
  if (!sort) return;
  const order = async (rows: SharedRows): Promise<void> => {
    ledger.enter("shuffle");
    if (layout.ties === "shuffle") await shuffleRows(engine, rows);
    await sortBy(run, rows, sort);
  };
  if (!fetch) return order(table);

  await engine.workspace.scope(async () => {
    const { keyBits, rowBits } = sort.model;
    const index = { offset: 0, bits: rowBits - keyBits };
    const keys = new SharedRows(engine, table.count, rowBits);
    keys.copyField(table, { offset: table.bits - keyBits, bits: keyBits }, index.bits);
    await numberRows(passes, partOf(wholeOf(keys), 0, index.bits));
    await order(keys);
    ledger.enter("shuffle");
    await fetchRows(engine, keys, index, table);
  });
}

export function sortBy({ engine, job, ledger }: Run, rows: SharedRows, sort: Sort): Promise<void> {
  ledger.startSort();
  return sortRows(engine, rows, sort, ledger, job.seed);
}

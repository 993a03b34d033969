// Pick: a table of the rows at public positions. It takes no message, and opens nothing.

import { type Column, Pass, Table } from "@blindsort/protocol";
import type { Plan } from "../plan.ts";

/** A row without a position stays zeros. */
export function pick(plan: Plan, column: Column, positions: readonly (number | undefined)[]): Column {
  const rows = positions.length;
  const table = new Table(rows, column.length);
  const moves = positions.flatMap((from, to) => (from === undefined ? [] : { from, to }));
  const computes = `the ${column.length} bits at public positions`;
  plan.addPasses({ name: "Pick", computes, rows, step: "group", makes: [table] }, () => {
    const pass = new Pass(moves.length);
    const wires = pass.read(column, (lane) => moves[lane].from);
    return [pass.add(table.all, wires, (lane) => moves[lane].to)];
  });
  return table.all;
}

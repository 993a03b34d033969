// Map: new columns, each row's from that row and from rows at public positions. It opens nothing.

import { type Column, Pass, type RowOf, Table, type Wires } from "@blindsort/protocol";
import type { Plan, Step } from "../plan.ts";

export interface Mapping extends Pick<Pass, "read" | "number"> {
  /** Makes a column of the wires. */
  keep(wires: Wires): Column;
}

export type Read = (column: Column, at?: RowOf) => Wires;

/** Returns what the circuit does. If that keeps nothing, there is no operator. */
export function map<T>(
  plan: Plan,
  computes: string,
  circuit: (mapping: Mapping) => T,
  { rows = plan.rows, step = "group" }: { rows?: number; step?: Step } = {},
): T {
  const pass = new Pass(rows);
  const makes: Table[] = [];
  const result = circuit({
    read: pass.read,
    number: pass.number,
    keep(wires) {
      const table = new Table(rows, wires.length);
      if (wires.length > 0) makes.push(table);
      pass.add(table.all, wires);
      return table.all;
    },
  });
  if (makes.length > 0) plan.addPasses({ name: "Map", computes, rows, step, makes }, () => [pass]);
  return result;
}

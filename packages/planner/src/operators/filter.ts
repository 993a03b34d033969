// Filter: a copy of some columns in which every row without the mark is zeros. It opens nothing.

import { type Column, Pass, Table, where } from "@blindsort/protocol";
import { type Moved, movedTo, type Plan } from "../plan.ts";

export function filter(plan: Plan, mark: Column, columns: Column, rows: number = plan.rows): Moved {
  const others = [...new Set(columns)].filter((place) => place !== mark[0]);
  const table = new Table(rows, others.length + 1);
  const computes = `zeros in ${others.length} bits of unmarked rows`;
  plan.addPasses({ name: "Filter", computes, rows, step: "group", makes: [table] }, () => {
    const pass = new Pass(rows);
    const [marked] = pass.read(mark);
    return [pass.add(table.all, [...where(marked, pass.read(others)), marked])];
  });
  return movedTo([...others, ...mark], table.all);
}

// Segment: marks the first and the last row of each run of equal values. It opens nothing, so where runs lie stays secret.

import { any, type Column, difference, Pass, Table, xor } from "@blindsort/protocol";
import type { Plan } from "../plan.ts";

export interface Segments {
  starts: Column;
  ends: Column;
}

/** Whatever its value, a run also starts where `begins` says, which must include row 0. */
export function segment(
  plan: Plan,
  runsOf: string,
  column: Column,
  begins: (row: number) => boolean = (row) => row === 0,
): Segments {
  const { rows } = plan;
  const table = new Table(rows, 2);
  const [starts, ends] = table.all.map((place) => [place]);
  plan.addPasses({ name: "Segment", computes: `the ends of ${runsOf}`, rows, step: "group", makes: [table] }, () => {
    const pass = new Pass(rows);
    // A row that begins a run is compared with itself.
    const before = pass.read(column, (row) => (begins(row) ? row : row - 1));
    const [forced] = pass.number(1, (row) => Number(begins(row)));
    const start = [xor(any(difference(pass.read(column), before)), forced)];
    return [pass.add(starts, start).add(ends, start, (row) => (row + rows - 1) % rows)];
  });
  return { starts, ends };
}

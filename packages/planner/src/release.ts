// From the rows that are picked to the records that are revealed.

import { type Column, resize, stretchesOf, type Wires } from "@blindsort/protocol";
import { type Cell, type Output, type Query, type RecordField, recordOf } from "@blindsort/query";
import { map } from "./operators/map.ts";
import { reveal } from "./operators/reveal.ts";
import { nameOwner } from "./owners.ts";
import type { Moved, Plan } from "./plan.ts";

/** How a field of a record is made. `finish` gets the wires of each column, and must give zeros for zeros. */
export interface Source {
  columns: Column[];
  finish?(...wires: Wires[]): Wires;
}

export function cellSource(plan: Plan, cell: Cell, column: Column): Source {
  return {
    columns: [column],
    finish: "owner" in cell ? (number) => nameOwner(plan, cell, number, cell.bits) : undefined,
  };
}

/** `gather` brings the rows of the sources' columns to the front, where the first `count` become the records. */
export function release(
  plan: Plan,
  query: Query,
  output: Output,
  count: number,
  sourceOf: (field: RecordField) => Source,
  gather: (columns: Column) => Moved = () => (column) => column,
): void {
  const fields = recordOf(query, output);
  if (count === 0) {
    reveal(plan, output, fields, [], 0);
    return;
  }
  const sources = fields.map(sourceOf);
  const needed = sources.flatMap(({ columns }) => columns.flat());
  const moved = gather(needed);
  const stretches = stretchesOf(moved(needed));
  const ready =
    sources.every(({ columns, finish }, index) => !finish && columns[0].length === fields[index].bits) &&
    stretches.every(({ table }) => table === stretches[0].table);
  const finished = (): Column =>
    map(
      plan,
      "the fields of each record",
      ({ read, keep }) =>
        keep(
          sources.flatMap(({ columns, finish = (wires) => wires }, index) =>
            resize(finish(...columns.map((column) => read(moved(column)))), fields[index].bits),
          ),
        ),
      { rows: count },
    );
  reveal(plan, output, fields, ready ? moved(needed) : finished(), count);
}

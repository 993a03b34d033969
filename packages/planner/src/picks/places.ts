// Rows by their place in a group: all of them, the first few, or those at some positions.

import { all, any, constant, equals, exceeds, not, ONE, type Wire, where, xor, ZERO } from "@blindsort/protocol";
import type { RowPick } from "@blindsort/query";
import { map, type Read } from "../operators/map.ts";
import type { Ordered } from "../orders.ts";
import type { Plan } from "../plan.ts";
import { cellSource } from "../release.ts";
import type { Groups, Picked } from "./picked.ts";

/** Rows without a key stand last in their group, and take no place. */
function hasKey(read: Read, { keyless }: Ordered): Wire {
  return not(any(read(keyless)));
}

export function pickFirst(plan: Plan, { before }: Groups, ordered: Ordered, count: number): Picked {
  return {
    marks: (read) => all([hasKey(read, ordered), count < plan.rows ? exceeds(constant(count), read(before)) : ONE]),
    each: count,
    sourceOf: ({ cell }) => cellSource(plan, cell, ordered.cell(cell)),
  };
}

export function pickPlaces(
  plan: Plan,
  { before }: Groups,
  ordered: Ordered,
  { cells, places }: Extract<RowPick, { kind: "at" }>,
): Picked {
  const { marks, shown } = map(plan, "the rows at each position, less their hidden cells", ({ read, keep }) => {
    const place = read(before);
    const tests = places.map(({ position, shown }) => ({ shown, here: equals(place, constant(position - 1)) }));
    // At most one test holds, so their OR is their XOR.
    const among = (some: typeof tests): Wire => some.reduce((found, { here }) => xor(found, here), ZERO);
    return {
      marks: keep([among(tests)]),
      shown: cells.map((cell) => {
        const showing = tests.filter(({ shown }) => shown.includes(cell));
        return showing.length === tests.length
          ? ordered.cell(cell)
          : keep(where(among(showing), read(ordered.cell(cell))));
      }),
    };
  });
  return {
    marks: (read) => all([hasKey(read, ordered), ...read(marks)]),
    each: places.length,
    sourceOf: ({ cell }) => cellSource(plan, cell, shown[cells.indexOf(cell)]),
  };
}

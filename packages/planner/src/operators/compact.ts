// Compact: the marked rows move to the front, in their order, and all others become zeros. So where a row then stands
// says nothing of where it stood. It opens nothing, not even how many are marked.
//
// A marked row must move left by the number of unmarked rows before it. In layer j it moves by 2^j if bit j of that
// distance is set. Taking the bits from the lowest, no two marked rows ever meet.

import { bitsFor, type Column, not, Pass, where } from "@blindsort/protocol";
import type { Moved, Plan } from "../plan.ts";
import { filter } from "./filter.ts";
import { map } from "./map.ts";
import { scan } from "./scan.ts";

/** At most `most` rows may be marked. The mark moves too. */
export function compact(plan: Plan, mark: Column, columns: Column, most: number): Moved {
  const { rows } = plan;
  const unmarked = map(plan, "which rows are dropped", ({ read, keep }) => keep(read(mark).map(not)));
  const gaps = scan(plan, "how far each row must move", ({ sum }) => sum([], unmarked, bitsFor(Math.max(0, rows - 1))));
  const moved = filter(plan, mark, [...columns, ...gaps]);
  const [record, distance] = [moved([...new Set([...columns, ...mark])]), moved(gaps)];

  const computes = `up to ${most} records of ${record.length} bits, at the front`;
  plan.addPasses({ name: "Compact", computes, rows, step: "group", makes: [] }, function* () {
    for (let place = 0, step = 1; step < rows; place++, step *= 2) {
      // After this layer a row's position is its last one, modulo 2 · step. So few of each 2 · step can be reached.
      const reached = Math.min(most, 2 * step);
      const to = (lane: number): number => 2 * step * Math.floor(lane / reached) + (lane % reached);
      const from = (lane: number): number => to(lane) + step;
      const targets = rows - step;
      const pass = new Pass(reached * Math.floor(targets / (2 * step)) + Math.min(reached, targets % (2 * step)));
      const bits = [...record, ...distance.slice(place + 1)];
      const moving = where(pass.read([distance[place]], from)[0], pass.read(bits, from));
      // A batch adds only to its own rows and to earlier ones, so the later batches still find theirs unchanged.
      yield pass.add(bits, moving, from).add(bits, moving, to);
    }
  });
  return moved;
}

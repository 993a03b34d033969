// Scan: running values along a table, which start again at marked rows. It opens nothing.
//
// It is the prefix network of Brent and Kung: under 2n combinations in 2 lg n layers. Any number of values go side by side.

import {
  add,
  type Column,
  compress,
  difference,
  not,
  ONE,
  Pass,
  Table,
  type Wire,
  type Wires,
  where,
} from "@blindsort/protocol";
import type { Plan } from "../plan.ts";

/** A value of no bits gives a column of none. */
export interface Scanning {
  /** Each row gets the value of the nearest marked row: itself, or else one that came before. */
  spread(marks: Column, value: Column): Column;
  /** Each row gets the sum from the nearest marked row up to itself, in so many bits. Without marks, from the first. */
  sum(marks: Column, value: Column, bits: number): Column;
}

/** A sum is kept as two numbers that add up to it, so that no carry has to ripple until the end. */
type Item = { marks: Column; value: Column } & ({ kind: "spread"; state: Column } | { kind: "sum"; halves: Column[] });

/** Returns what `describe` does. If that asks for nothing, there is no operator. */
export function scan<T>(
  plan: Plan,
  computes: string,
  describe: (scanning: Scanning) => T,
  direction: "forward" | "backward" = "forward",
): T {
  const { rows } = plan;
  const items: Item[] = [];
  const makes: Table[] = [];
  const fresh = (bits: number): Column => makes[makes.push(new Table(rows, bits)) - 1].all;
  const result = describe({
    spread(marks, value) {
      if (value.length === 0) return [];
      const state = fresh(value.length);
      items.push({ kind: "spread", marks, value, state });
      return state;
    },
    sum(marks, value, bits) {
      if (value.length === 0) return [];
      const halves = [fresh(bits), fresh(bits)];
      items.push({ kind: "sum", marks, value: value.slice(0, bits), halves });
      return halves[0];
    },
  });
  if (items.length === 0) return result;

  // Whether a row's stretch holds a mark. Items with the same marks share this.
  const marks = [...new Set(items.flatMap((item) => item.marks))];
  const marked = marks.length > 0 ? fresh(marks.length) : [];
  const row = (index: number): number => (direction === "forward" ? index : rows - 1 - index);

  plan.addPasses({ name: "Scan", computes, rows, step: "group", makes }, function* () {
    const start = new Pass(rows);
    start.add(marked, start.read(marks));
    for (const item of items) start.add(item.kind === "sum" ? item.halves[0] : item.state, start.read(item.value));
    yield start;

    for (const { step, first, rising } of layersOf(rows)) {
      const later = (lane: number): number => row(first + 2 * step * lane);
      const earlier = (lane: number): number => row(first + 2 * step * lane - step);
      const pass = new Pass(Math.ceil((rows - first) / (2 * step)));
      const open = pass.read(marked, later).map(not);
      const openIn = ([mark]: Column): Wire => open[marks.indexOf(mark)] ?? ONE;
      // On the way down a row becomes final, and its mark is not read again.
      if (rising)
        pass.add(
          marked,
          pass.read(marked, earlier).flatMap((mark, index) => where(open[index], [mark])),
          later,
        );
      for (const item of items) {
        if (item.kind === "spread") {
          const change = difference(pass.read(item.state, earlier), pass.read(item.state, later));
          pass.add(item.state, where(openIn(item.marks), change), later);
          continue;
        }
        // A row that stands for few rows has only zeros in its high bits, and at first in its second half.
        const width = (covered: number): number =>
          Math.min(item.halves[0].length, item.value.length + Math.ceil(Math.log2(covered)));
        const read = (at: typeof later, covered: number): Wires[] =>
          item.halves.slice(0, covered).map((half) => pass.read(half.slice(0, width(covered)), at));
        const own = read(later, step);
        const carried = read(earlier, rising ? step : rows).map((half) => where(openIn(item.marks), half));
        const sum = compress([...own, ...carried], width(rising ? 2 * step : rows));
        for (const [index, half] of item.halves.entries())
          pass.add(half, difference(sum[index], own[index] ?? []), later);
      }
      yield pass;
    }

    const end = new Pass(rows);
    for (const item of items) {
      if (item.kind !== "sum") continue;
      const [a, b] = item.halves.map((half) => end.read(half));
      end.add(item.halves[0], difference(add(a, b, a.length), a));
    }
    yield end;
  });
  return result;
}

/** In each layer, every row from `first` on that is 2 · `step` apart takes in the row `step` before it. */
function layersOf(rows: number): { step: number; first: number; rising: boolean }[] {
  const steps: number[] = [];
  for (let step = 1; 2 * step <= rows; step *= 2) steps.push(step);
  return [
    ...steps.map((step) => ({ step, first: 2 * step - 1, rising: true })),
    ...steps.toReversed().map((step) => ({ step, first: 3 * step - 1, rising: false })),
  ].filter(({ first }) => first < rows);
}

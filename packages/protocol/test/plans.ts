// Sort plans: ordinary ones, and ones that fail on purpose.

import { createSchedule } from "@blindsort/schedule";
import { range } from "./clear.ts";

/** By default Batcher's network on the whole row, with ripple comparisons and a tossed seed. The pipeline takes Swiss. */
export function planOf({ count, bits }, { name = "batcher", circuit = "ripple", ...overrides }) {
  const pipelined = circuit === "pipeline";
  const spec = { name: pipelined ? "shellsort-swiss" : name, rows: count, wanted: overrides.wanted };
  return {
    keyBits: bits,
    schedule: (seed) => createSchedule(spec, seed),
    pipelined,
    comparison: () => (pipelined ? "tree" : circuit),
    ...overrides,
  };
}

/** A schedule of one layer, of pairs [low, high]. */
export function oneLayer(pairs) {
  const [low, high] = [0, 1].map((side) => Uint32Array.from(pairs, (pair) => pair[side]));
  return { start: undefined, layers: () => [{ low, high }] };
}

export const NO_LAYERS = { start: undefined, layers: () => [] };

/** [0, 1], [2, 3], … */
export function neighbours(rows) {
  return range(Math.floor(rows / 2)).map((pair) => [2 * pair, 2 * pair + 1]);
}

/** For a sorted table: turns `neighbours` the wrong way under the first `failures` seeds, and then back. */
export function failingAtFirst(rows, failures) {
  const seeds = new Set();
  return (seed) =>
    oneLayer(seeds.add(seed).size > failures ? neighbours(rows) : neighbours(rows).map((pair) => pair.toReversed()));
}

import { batcher } from "./batcher.ts";
import { merge } from "./merge.ts";
import { paperShellsort } from "./paper.ts";
import type { Network, Schedule, ScheduleName, ScheduleSpec, Shape } from "./schedule.ts";
import { shellsort } from "./shellsort.ts";
import { checkSpec } from "./spec.ts";
import { swiss } from "./swiss.ts";

function networkOf(spec: ScheduleSpec): Network {
  checkSpec(spec);
  switch (spec.name) {
    case "shellsort":
      return shellsort(spec.rows, spec.wanted);
    case "shellsort-swiss":
      return swiss(spec.rows, spec.wanted);
    case "shellsort-paper":
      return paperShellsort(spec.rows, spec.repetitions, spec.cleanup, spec.wanted);
    case "batcher":
      return batcher(spec.rows, spec.wanted);
    case "merge":
      return merge(spec.rows, spec.runs, spec.wanted);
  }
}

/** The same spec and seed give the same schedule on every machine. Throws a RangeError for a bad spec. */
export function createSchedule(spec: ScheduleSpec, seed: string): Schedule {
  return networkOf(spec).schedule(seed);
}

/** A randomized schedule depends on its seed, and may leave the rows out of order. */
export function isRandomized(name: ScheduleName): boolean {
  return name === "shellsort" || name === "shellsort-swiss" || name === "shellsort-paper";
}

/** The size of each layer in turn, if the schedule has `lanes`. */
export function laneLayerSizes(spec: ScheduleSpec): readonly number[] | undefined {
  return networkOf(spec).laneLayerSizes;
}

/** Exact, and independent of the seed; no layer is generated. Throws a RangeError for a bad spec. */
export function shapeOf(spec: ScheduleSpec): Shape {
  const counts = new Map<number, number>();
  let comparators = 0;
  let layers = 0;
  for (const { size, count } of networkOf(spec).layerSizes()) {
    counts.set(size, (counts.get(size) ?? 0) + count);
    comparators += size * count;
    layers += count;
  }
  const layerSizes = Array.from(counts, ([size, count]) => ({ size, count })).sort((a, b) => a.size - b.size);
  return { comparators, layers, layerSizes };
}

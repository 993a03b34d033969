export const SCHEDULE_NAMES = ["shellsort", "shellsort-paper", "batcher", "merge", "shellsort-swiss"] as const;
export type ScheduleName = (typeof SCHEDULE_NAMES)[number];

/** For a new job. A stored job names its own. */
export const DEFAULT_SCHEDULE: ScheduleName = "shellsort-swiss";

export interface ScheduleSpec {
  name: ScheduleName;
  rows: number;
  /** `shellsort-paper` only: matchings per region compare-exchange, the paper's c. By default 1. */
  repetitions?: number;
  /** `shellsort-paper` only: end with the shaker of Pratt sorters from section 2.3. */
  cleanup?: boolean;
  /** `merge` only: lengths of up to three consecutive sorted runs, which add up to `rows`. By default two halves. */
  runs?: readonly number[];
  /** The only positions, ascending and distinct, that must get the right rows. By default all. */
  wanted?: Uint32Array;
}

/**
 * Disjoint pairs (low[k], high[k]); the smaller row goes to low[k]. Never empty.
 * The arrays are valid only until the next layer is asked for.
 */
export interface Layer {
  low: Uint32Array;
  high: Uint32Array;
}

/** A layer as runs of pairs: (low[k] + j, high[k] + j) for each j below lengths[k]. No run is empty. */
export interface RunLayer extends Layer {
  lengths: Uint32Array;
  /** The sum of the lengths. */
  size: number;
}

/** `from` to `to` − 1. */
export interface Span {
  from: number;
  to: number;
}

/** A schedule with its wires, here called lanes, in an order in which each layer is a few runs of neighbours. */
export interface Lanes {
  /** Lane i starts with input row entrants[i], and ends as position positions[i]. */
  entrants: Uint32Array;
  positions: Uint32Array;
  layers: readonly RunLayer[];
}

export interface Schedule {
  /** Position i starts with input row start[i]; undefined leaves the rows where they are. */
  start: Uint32Array | undefined;
  /** Yields the same layers each time it is called. */
  layers(): Iterable<Layer>;
  /** The same network, if it has such an order. Rows can then stay bit-sliced from the first layer to the last. */
  lanes?: Lanes;
}

/** `count` layers of `size` comparators each. */
export interface LayerSize {
  size: number;
  count: number;
}

export interface Shape {
  comparators: number;
  layers: number;
  /** One entry for each size that occurs, smallest first. */
  layerSizes: LayerSize[];
}

/** A sorting network for a valid spec. Its layer sizes come from arithmetic alone, in any order. */
export interface Network {
  schedule(seed: string): Schedule;
  layerSizes(): LayerSize[];
  /** If its schedules have `lanes`, the sizes of those layers, in order. */
  laneLayerSizes?: readonly number[];
}

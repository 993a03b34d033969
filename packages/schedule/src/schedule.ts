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

/** A layer as runs of pairs: (low[k] + j · stride, high[k] + j · stride) for each j below lengths[k], which may be 0. */
export interface StridedLayer extends Layer {
  stride: number;
  lengths: Uint32Array;
  /** The sum of the lengths. */
  size: number;
}

/** `from` to `to` − 1. */
export interface Span {
  from: number;
  to: number;
}

/**
 * A layer of the Swiss schedule, on rows that move. With h = ⌈rows / 2⌉, the `traded` lanes below h first trade places
 * with as many from h on. Then pair k is lane `bye` + k, which gets the smaller row, and lane h + k.
 */
export interface Heat {
  traded: number;
  /** 1 if the first lane sits this layer out, and else 0. */
  bye: number;
  /** The pairs that meet, ascending. Unless the schedule is pruned they are one span. There may be none. */
  pairs: readonly Span[];
  /** Their number. */
  size: number;
}

/** The Swiss schedule as runs of neighbouring lanes, so that rows can stay bit-sliced throughout. */
export interface Tournament {
  /** Lane i starts with input row entrants[i]. */
  entrants: Uint32Array;
  heats: readonly Heat[];
  /** The position in the result of the row that ends in each lane. */
  positions(): Uint32Array;
}

export interface Schedule {
  /** Position i starts with input row start[i]; undefined leaves the rows where they are. */
  start: Uint32Array | undefined;
  /** Yields the same layers each time it is called. */
  layers(): Iterable<Layer>;
  /** The same layers, if they consist of long runs. */
  strided?(): Iterable<StridedLayer>;
  /** The same comparators, if the schedule is Swiss. */
  tournament?: Tournament;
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
  heats?: readonly Heat[];
}

/**
 * The Swiss schedule: Shellsort's diminishing gaps, with rows that meet when their records so far are alike.
 * About 2.1 n lg n comparators in 4.3 lg n layers. Its only randomness is the first permutation, and it has no proof:
 * the caller must check the result.
 *
 * A layer leaves two lists in the order of its pairs: `low`, the smaller rows, and `high`, the larger. In the next,
 * with gap g, high[i] meets low[i + g]. The first g of `low` meet each other, as do the last g of `high`. If those are
 * odd in number, the outermost row at each end has a bye. The result is the two lists, interleaved.
 *
 * Seat `low` and then `high` in a line, and those three runs of pairs come down to one move: the end of
 * `low` trades places with the start of `high`, and then the two halves meet seat by seat.
 */
import { PairBuffer } from "./pairs.ts";
import { joined, spansOf } from "./prune.ts";
import type { Lanes, Layer, Network, RunLayer, Span } from "./schedule.ts";
import { seedStream } from "./stream.ts";

/**
 * A layer. With h = ⌈rows / 2⌉, the `traded` seats below h first trade places with as many from h on. Then pair k is
 * seat `bye` + k, which gets the smaller row, and seat h + k.
 */
interface Heat {
  traded: number;
  /** 1 if the first seat sits this layer out, and else 0. */
  bye: number;
  /** The pairs that meet, ascending. Unless the schedule is pruned they are one span. There may be none. */
  pairs: readonly Span[];
  /** Their number. */
  size: number;
}

/** Each gap is about this many times the next, as a fraction. The failure rate rises steeply with it. */
export type Growth = readonly [numerator: number, denominator: number];
const GROWTH: Growth = [7, 6];

/** Ascending. Past the first few they are odd: with even gaps, rows at odd and even places would never meet. */
function gapsUpTo(limit: number, [numerator, denominator]: Growth): number[] {
  const gaps = [1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 9, 11, 13];
  for (let ideal = 13; gaps[gaps.length - 1] < limit; ) {
    ideal = (ideal * numerator) / denominator;
    gaps.push(2 * Math.floor(ideal / 2) + 1);
  }
  return gaps;
}

/** One gap for each layer, for an even number of rows. */
function gapsOf(rows: number, growth: Growth): number[] {
  const quarter = Math.floor(rows / 4) | 1;
  const rest = gapsUpTo(quarter, growth).filter((gap) => gap < quarter || (gap <= 13 && gap <= rows / 2));
  return [rows, 2 * Math.floor(rows / 4), Math.floor(rows / 3) | 1, quarter, ...rest.reverse()];
}

/** An odd number of rows gets one more in thought. It is the largest, so it stays last and its pair needs no comparator. */
export function heatsOf(rows: number, growth: Growth = GROWTH): Heat[] {
  if (rows < 2) return [];
  const half = Math.ceil(rows / 2);
  let bye = 0;
  return gapsOf(2 * half, growth).map((gap, index) => {
    // These rows at the start of `low` meet each other. At first, `low` has all the rows.
    const head = index === 0 ? 2 * half : Math.min(half, gap + bye);
    bye = head % 2;
    const size = Math.min(half - bye, rows - half);
    return { traded: half - Math.ceil(head / 2), bye, size, pairs: size > 0 ? [{ from: 0, to: size }] : [] };
  });
}

/** The position in the result of the row that ends in each seat. */
function positionsAfter(rows: number, heats: readonly Heat[]): Uint32Array {
  const half = Math.ceil(rows / 2);
  const bye = heats.at(-1)?.bye ?? 0;
  const positions = new Uint32Array(rows);
  for (let seat = bye; seat < half; seat++) positions[seat] = 2 * seat - bye;
  for (let seat = half; seat < rows; seat++) positions[seat] = Math.min(rows - 1, 2 * (seat - half) + 1 + bye);
  return positions;
}

/** The part of each span that lies within [from, to), moved by `shift`. */
function within(spans: readonly Span[], from: number, to: number, shift: number): Span[] {
  return spans
    .map((span) => ({ from: Math.max(span.from, from) + shift, to: Math.min(span.to, to) + shift }))
    .filter((span) => span.from < span.to);
}

/** Walks backwards from the wanted positions, and keeps exactly the pairs that can reach one. */
function pruned(rows: number, heats: readonly Heat[], wanted: Uint32Array): Heat[] {
  const half = Math.ceil(rows / 2);
  const lastBye = heats.at(-1)?.bye ?? 0;
  const seatOf = (position: number): number => {
    if (position < lastBye || position >= 2 * half - lastBye) return position;
    const pair = Math.floor((position - lastBye) / 2);
    return (position - lastBye) % 2 === 0 ? lastBye + pair : half + pair;
  };
  let needed = spansOf(wanted.map(seatOf).sort());
  const kept: Heat[] = [];
  for (const { traded, bye, size } of heats.toReversed()) {
    const pairs = joined([...within(needed, bye, bye + size, -bye), ...within(needed, half, half + size, -half)]);
    kept.unshift({ traded, bye, size: pairs.reduce((sum, { from, to }) => sum + to - from, 0), pairs });
    const read = [...needed, ...within(pairs, 0, size, bye), ...within(pairs, 0, size, half)];
    needed = joined([
      ...within(read, 0, half - traded, 0),
      ...within(read, half - traded, half, traded),
      ...within(read, half, half + traded, -traded),
      ...within(read, half + traded, rows, 0),
    ]);
  }
  return kept;
}

/** Items `from` to `to` − 1 of the list that these spans make, end to end. */
function stretchOf(spans: readonly Span[], from: number, to: number): Span[] {
  const stretch: Span[] = [];
  for (let k = 0, at = 0; at < to; k++) {
    const span = spans[k];
    const first = span.from + Math.max(0, from - at);
    const end = Math.min(span.to, span.from + to - at);
    if (first < end) stretch.push({ from: first, to: end });
    at += span.to - span.from;
  }
  return stretch;
}

/** Pairs two lists of lanes, of one length. */
function runsOf(lows: readonly Span[], highs: readonly Span[], size: number): RunLayer {
  const [low, high, lengths]: number[][] = [[], [], []];
  for (let i = 0, j = 0, intoLow = 0, intoHigh = 0; i < lows.length; ) {
    const lower = lows[i].from + intoLow;
    const higher = highs[j].from + intoHigh;
    const length = Math.min(lows[i].to - lower, highs[j].to - higher);
    low.push(lower);
    high.push(higher);
    lengths.push(length);
    intoLow = lower + length < lows[i].to ? intoLow + length : 0;
    intoHigh = higher + length < highs[j].to ? intoHigh + length : 0;
    if (intoLow === 0) i++;
    if (intoHigh === 0) j++;
  }
  return { low: new Uint32Array(low), high: new Uint32Array(high), lengths: new Uint32Array(lengths), size };
}

/**
 * The rows need not move: each keeps its lane, and the seating says which lanes are in which seats. A trade cuts it
 * in two more places, so a layer is at most a few hundred runs of neighbouring lanes, however many rows there are.
 */
export function lanesOf(entrants: Uint32Array, heats: readonly Heat[]): Lanes {
  const rows = entrants.length;
  const half = Math.ceil(rows / 2);
  const layers: RunLayer[] = [];
  let seating: Span[] = [{ from: 0, to: rows }];
  for (const { traded, bye, pairs, size } of heats) {
    const low = stretchOf(seating, 0, half - traded).concat(stretchOf(seating, half, half + traded));
    const high = stretchOf(seating, half - traded, half).concat(stretchOf(seating, half + traded, rows));
    seating = low.concat(high);
    if (size === 0) continue;
    const lows = pairs.flatMap(({ from, to }) => stretchOf(low, bye + from, bye + to));
    const highs = pairs.flatMap(({ from, to }) => stretchOf(high, from, to));
    layers.push(runsOf(lows, highs, size));
  }
  const ofSeats = positionsAfter(rows, heats);
  const positions = new Uint32Array(rows);
  let seat = 0;
  for (const { from, to } of seating) {
    positions.set(ofSeats.subarray(seat, seat + to - from), from);
    seat += to - from;
  }
  return { entrants, positions, layers };
}

/** In the network, a wire is named by the position at which it ends. So a pair's low wire may be the higher number. */
function* layersOf({ positions, layers }: Lanes): Iterable<Layer> {
  const [lows, highs] = [new Uint32Array(positions.length >> 1), new Uint32Array(positions.length >> 1)];
  for (const { low, high, lengths, size } of layers) {
    for (let k = 0, at = 0; at < size; at += lengths[k++]) {
      lows.set(positions.subarray(low[k], low[k] + lengths[k]), at);
      highs.set(positions.subarray(high[k], high[k] + lengths[k]), at);
    }
    yield { low: lows.subarray(0, size), high: highs.subarray(0, size) };
  }
}

function startOf({ entrants, positions }: Lanes): Uint32Array {
  const start = new Uint32Array(entrants.length);
  for (let lane = 0; lane < start.length; lane++) start[positions[lane]] = entrants[lane];
  return start;
}

export function swiss(rows: number, wanted?: Uint32Array): Network {
  const heats = wanted ? pruned(rows, heatsOf(rows), wanted) : heatsOf(rows);
  const sizes = heats.map(({ size }) => size).filter((size) => size > 0);
  return {
    laneLayerSizes: sizes,
    layerSizes: () => sizes.map((size) => ({ size, count: 1 })),
    schedule(seed) {
      const lanes = lanesOf(new PairBuffer(rows).shuffleValues(seedStream(`start ${seed}`)), heats);
      let start: Uint32Array | undefined;
      return {
        // Whoever runs the lanes never asks for it.
        get start() {
          start ??= startOf(lanes);
          return start;
        },
        layers: () => layersOf(lanes),
        lanes,
      };
    },
  };
}

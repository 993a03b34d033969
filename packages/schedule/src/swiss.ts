/**
 * The Swiss schedule: Shellsort's diminishing gaps, with rows that meet when their records so far are alike.
 * About 2.1 n lg n comparators in 4.5 lg n layers. Its only randomness is the first permutation, and it has no proof:
 * the caller must check the result.
 *
 * A layer leaves two lists in the order of its pairs: `low`, the smaller rows, and `high`, the larger. In the next,
 * with gap g, high[i] meets low[i + g]. The first g of `low` meet each other, as do the last g of `high`. If those are
 * odd in number, the outermost row at each end has a bye. The result is the two lists, interleaved.
 *
 * Lay `low` and then `high` along a row of lanes, and those three runs of pairs come down to one move: the end of
 * `low` trades places with the start of `high`, and then the two halves meet lane by lane.
 */
import { PairBuffer } from "./pairs.ts";
import { joined, spansOf } from "./prune.ts";
import type { Heat, Layer, Network, Span } from "./schedule.ts";
import { seedStream } from "./stream.ts";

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

/** The move that opens a heat, on any values. It is its own inverse. */
export function trade(lanes: Uint32Array, { traded }: Heat): void {
  const half = Math.ceil(lanes.length / 2);
  const lower = lanes.slice(half - traded, half);
  lanes.copyWithin(half - traded, half, half + traded).set(lower, half);
}

/** The position in the result of the row that ends in each lane. */
export function positionsAfter(rows: number, heats: readonly Heat[]): Uint32Array {
  const half = Math.ceil(rows / 2);
  const bye = heats.at(-1)?.bye ?? 0;
  const positions = new Uint32Array(rows);
  for (let lane = bye; lane < half; lane++) positions[lane] = 2 * lane - bye;
  for (let lane = half; lane < rows; lane++) positions[lane] = Math.min(rows - 1, 2 * (lane - half) + 1 + bye);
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
  const laneOf = (position: number): number => {
    if (position < lastBye || position >= 2 * half - lastBye) return position;
    const pair = Math.floor((position - lastBye) / 2);
    return (position - lastBye) % 2 === 0 ? lastBye + pair : half + pair;
  };
  let needed = spansOf(wanted.map(laneOf).sort());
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

/** As a network, rows stay on their wires, and a wire is named by the position at which it ends. */
function firstWires(rows: number, heats: readonly Heat[]): Uint32Array {
  const wires = positionsAfter(rows, heats);
  for (const heat of heats.toReversed()) trade(wires, heat);
  return wires;
}

function* layersOf(rows: number, heats: readonly Heat[]): Iterable<Layer> {
  const half = Math.ceil(rows / 2);
  const wires = firstWires(rows, heats);
  const [low, high] = [new Uint32Array(half), new Uint32Array(half)];
  for (const heat of heats) {
    trade(wires, heat);
    let size = 0;
    for (const { from, to } of heat.pairs) {
      low.set(wires.subarray(heat.bye + from, heat.bye + to), size);
      high.set(wires.subarray(half + from, half + to), size);
      size += to - from;
    }
    if (size > 0) yield { low: low.subarray(0, size), high: high.subarray(0, size) };
  }
}

export function swiss(rows: number, wanted?: Uint32Array): Network {
  const heats = wanted ? pruned(rows, heatsOf(rows), wanted) : heatsOf(rows);
  return {
    heats,
    layerSizes: () => heats.filter(({ size }) => size > 0).map(({ size }) => ({ size, count: 1 })),
    schedule(seed) {
      const entrants = new PairBuffer(rows).shuffleValues(seedStream(`start ${seed}`));
      let start: Uint32Array | undefined;
      return {
        tournament: { entrants, heats, positions: () => positionsAfter(rows, heats) },
        // Following the wires takes a pass over the rows for each layer, which the tournament does not need.
        get start() {
          if (start) return start;
          start = new Uint32Array(rows);
          for (const [lane, wire] of firstWires(rows, heats).entries()) start[wire] = entrants[lane];
          return start;
        },
        layers: () => layersOf(rows, heats),
      };
    },
  };
}

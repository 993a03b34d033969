/**
 * Only the comparators that matter. Walking a network backwards from the wanted positions, a comparator is kept if it
 * can reach one. The walk takes whole regions and closes gaps, so what it keeps does not depend on the seed.
 * Dropped comparators touch only rows that no longer matter, so the wanted positions get what they always got.
 */
import { type Brick, bricksBetween, type Step, sizeOf } from "./brick.ts";
import type { Span } from "./schedule.ts";

/** What is left of these layers, of one brick each. */
export function prune(steps: readonly Step[], wanted: Uint32Array | undefined): Step[] {
  if (!wanted) return [...steps];
  let needed = spansOf(wanted);
  const kept: Step[] = [];
  for (const { bricks: whole, offset } of steps.toReversed()) {
    const bricks = whole.flatMap((brick) => touching(brick, offset, needed));
    if (bricks.length > 0) kept.unshift({ bricks, offset });
    needed = joined([...needed, ...bricks.map((brick) => reachOf(brick, offset))]);
  }
  return kept;
}

/** Of a sorted run, only so many rows can end up at or below the last wanted position. */
export function rowsThatCount(rows: number, wanted: Uint32Array | undefined): number {
  return wanted ? (wanted.at(-1) ?? -1) + 1 : rows;
}

export function spansOf(positions: Uint32Array): Span[] {
  const spans: Span[] = [];
  for (const position of positions) {
    const last = spans.at(-1);
    if (last?.to === position) last.to++;
    else spans.push({ from: position, to: position + 1 });
  }
  return spans;
}

/** The pairs of regions in which either region has a needed position. */
function touching(brick: Brick, offset: number, needed: readonly Span[]): Brick[] {
  const regions = needed.map(({ from, to }) => ({ from: from - (from % offset), to: offset * Math.ceil(to / offset) }));
  const below = regions.map(({ from, to }) => ({ from: from - brick.distance, to: to - brick.distance }));
  return joined([...regions, ...below]).flatMap(({ from, to }) => bricksBetween(brick, from, to));
}

/** From a brick's lowest row to the end of its highest region. Its first course must be whole. */
function reachOf(brick: Brick, offset: number): Span {
  const { first, width, period, distance } = brick;
  const last = sizeOf(brick) - 1;
  const highest = first + Math.floor(last / width) * period + (last % width) + distance;
  return { from: first, to: offset * Math.ceil((highest + 1) / offset) };
}

/** The same positions, as spans that ascend and do not touch. */
export function joined(spans: Span[]): Span[] {
  const apart: Span[] = [];
  for (const { from, to } of spans.sort((a, b) => a.from - b.from)) {
    const last = apart.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else apart.push({ from, to });
  }
  return apart;
}

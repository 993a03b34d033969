/**
 * The matchings of `shellsort` under a marked seed. They have the same regions and sizes as uniform ones, but far less
 * randomness. Stored jobs and reports have such seeds, and every seed keeps its network. No run draws a new one.
 *
 * - Regions of about √n rows or more are matched by a random rotation: two runs of neighbouring rows.
 * - Smaller ones are matched uniformly within one stride of rows, and in the same way in every other stride.
 */
import { type Brick, sizeOf } from "./brick.ts";
import type { PairBuffer, StridedLayer } from "./pairs.ts";
import type { Stream } from "./stream.ts";

/** Smaller tables are matched uniformly under any seed. */
export const MIN_STRIDED_ROWS: number = 2 ** 14;

const MARKED = /^511ced00[0-9a-f]{24}(\/\d+)?$/;

export function isMarked(seed: string): boolean {
  return MARKED.test(seed);
}

/** A multiple of the period of every brick at this offset. */
function strideAt(offset: number, rows: number): number {
  const leastRotated = 2 ** ((32 - Math.clz32(rows - 1)) >> 1);
  if (offset >= leastRotated) return 1;
  return offset > 8 ? 2 * leastRotated : 96;
}

/** The runs that match a whole brick's regions. `pairs` is only borrowed. */
export function drawStrided(brick: Brick, offset: number, stream: Stream, pairs: PairBuffer): StridedLayer {
  const stride = strideAt(offset, brick.end);
  if (stride === 1) return rotations(brick, offset, stream);
  pairs.addMatched(brick, offset, stream, stride / 2);
  const { low, high } = pairs.take();
  return {
    stride,
    low: low.slice(),
    high: high.slice(),
    lengths: high.map((row) => Math.ceil((brick.end - row) / stride)),
  };
}

function rotations(brick: Brick, offset: number, stream: Stream): StridedLayer {
  const { first, width, period, distance } = brick;
  const size = sizeOf(brick);
  const [low, high, lengths] = [0, 1, 2].map(() => new Uint32Array(2 * Math.ceil(size / offset)));
  for (let done = 0, k = 0; done < size; done += offset, k += 2) {
    const region = first + Math.floor(done / width) * period + (done % width);
    const turn = stream() & (offset - 1);
    const count = Math.min(offset, size - done);
    lengths[k] = Math.min(count, offset - turn);
    lengths[k + 1] = count - lengths[k];
    low[k] = region + turn;
    low[k + 1] = region;
    high[k] = region + distance;
    high[k + 1] = high[k] + lengths[k];
  }
  return { stride: 1, low, high, lengths };
}

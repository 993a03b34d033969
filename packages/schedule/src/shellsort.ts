/**
 * Goodrich's randomized Shellsort with its shaker pass, a chain, replaced by brick passes that run in parallel.
 * About 3 n lg n comparators in 6 lg n layers. It has no proof: the caller must check the result.
 */
import { alternatingBrick, type Brick, offsetsBelow, sizeOf, stepOf } from "./brick.ts";
import { layerSizesOf, layersOf, PairBuffer } from "./pairs.ts";
import { prune } from "./prune.ts";
import type { Layer, Network } from "./schedule.ts";
import { type Stream, seedStream } from "./stream.ts";
import { drawStrided, isMarked, MIN_STRIDED_ROWS } from "./strided.ts";

/** A brick whose regions, of `offset` rows each, are matched at random. */
export interface MatchedBrick {
  brick: Brick;
  offset: number;
}

/** Small regions have few matchings to draw from, so they get a longer hop as well. */
function hopsAt(offset: number): number[] {
  return offset <= 8 ? [3, 2, 1, 1] : [2, 1, 1];
}

/** Hop h matches region i with region i + h where ⌊i / h⌋ is even, then where it is odd. */
export function shellsortBricks(rows: number): MatchedBrick[] {
  const steps: MatchedBrick[] = [];
  for (const offset of offsetsBelow(rows)) {
    for (const hop of hopsAt(offset)) {
      for (const parity of [0, 1]) {
        const brick = alternatingBrick(hop * offset, parity, rows);
        if (sizeOf(brick) > 0) steps.push({ brick, offset });
      }
    }
  }
  return steps;
}

export function shellsort(rows: number, wanted?: Uint32Array): Network {
  const bricks = shellsortBricks(rows);
  const steps = prune(
    bricks.map(({ brick, offset }) => stepOf(brick, offset)),
    wanted,
  );

  function* stridedLayers(stream: Stream): Iterable<Layer> {
    const pairs = new PairBuffer(rows);
    for (const { brick, offset } of bricks) {
      pairs.addStrided(drawStrided(brick, offset, stream, pairs));
      yield pairs.take();
    }
  }

  return {
    layerSizes: () => layerSizesOf(steps),
    schedule(seed) {
      const start = new PairBuffer(rows).shuffleValues(seedStream(`start ${seed}`));
      const strided = rows >= MIN_STRIDED_ROWS && !wanted && isMarked(seed);
      const stream = (): Stream => seedStream(`matchings ${seed}`);
      return { start, layers: () => (strided ? stridedLayers(stream()) : layersOf(steps, rows, stream())) };
    },
  };
}

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { alternatingBrick, type Brick, singleBrick, sizeOf } from "../src/brick.ts";
import { PairBuffer } from "../src/pairs.ts";
import { type Stream, seedStream } from "../src/stream.ts";
import { compareExchange, type Pair, pairsOf, range } from "./clear.ts";

function plainPairs({ first, width, period, distance, end }: Brick): Pair[] {
  return range(Math.max(0, end - distance))
    .filter((row) => row >= first && (row - first) % period < width)
    .map((row) => [row, row + distance]);
}

function plainSfc64(stream: Stream): () => bigint {
  const wrap = (value: bigint) => BigInt.asUintN(64, value);
  let [a, b, c] = range(3).map(() => BigInt(stream() >>> 0) + (BigInt(stream() >>> 0) << 32n));
  let counter = 0n;
  return () => {
    const word = wrap(a + b + ++counter);
    [a, b, c] = [b ^ (b >> 11n), wrap(9n * c), wrap((c << 24n) + (c >> 40n) + word)];
    return word;
  };
}

/** Shuffles 0 to size - 1, cutting each word into two draws. */
function plainShuffle(size: number, nextWord: () => bigint): number[] {
  const rows = size % 2 ? [0] : [];
  while (rows.length < size) {
    const word = nextWord();
    const draws = [Number(word & 0xffffffffn), Number(word >> 32n)].map((x, i) => {
      const bound = rows.length + i + 1;
      return (x * bound) % 2 ** 32 < 2 ** 32 % bound ? -1 : Math.floor((x * bound) / 2 ** 32);
    });
    if (draws.includes(-1)) continue;
    for (const place of draws) {
      const row = rows.length;
      rows[row] = rows[place];
      rows[place] = row;
    }
  }
  return rows;
}

describe("each kernel equals its plain twin", () => {
  test("straight pairs", () => {
    const bricks = fc
      .tuple(fc.integer({ min: 1, max: 9 }), fc.nat(9), fc.nat(30), fc.integer({ min: 1, max: 20 }), fc.nat(80))
      .map(([width, gap, shift, distance, end]) => ({
        first: shift - width - gap,
        width,
        period: width + gap,
        distance,
        end,
      }));
    const property = fc.property(bricks, (brick) => {
      const pairs = new PairBuffer(brick.end);
      pairs.add(brick);
      expect(pairsOf([pairs.take()])[0]).toEqual(plainPairs(brick));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test.each([
    { offset: 2, hop: 3, rows: 101 },
    { offset: 8, hop: 2, rows: 203 },
    { offset: 1, hop: 2, rows: 31 },
    { offset: 16_384, hop: 1, rows: 60_000 },
  ])("matchings of regions of $offset rows, the last one cut short", ({ offset, hop, rows }) => {
    const brick = alternatingBrick(hop * offset, 0, rows);
    const pairs = new PairBuffer(rows);
    pairs.addMatched(brick, offset, seedStream("twin"));
    const { low, high } = pairs.take();

    const nextWord = plainSfc64(seedStream("twin"));
    let mates: number[] = [];
    const wrong = plainPairs(brick).filter(([lower, upper], k) => {
      if (k % offset === 0) mates = plainShuffle(offset, nextWord);
      return high[k] !== upper || low[k] !== lower - (k % offset) + mates[k % offset];
    });
    expect(low.length).toBe(sizeOf(brick));
    expect(wrong.length).toBe(0);
  });

  test("a permutation long enough for some draws to be rejected", () => {
    const plain = plainShuffle(300_001, plainSfc64(seedStream("twin")));
    expect(new PairBuffer(300_001).shuffleValues(seedStream("twin")).every((row, i) => row === plain[i])).toBe(true);
  });

  test("compare-exchange in either direction", () => {
    const pairs = new PairBuffer(12);
    const property = fc.property(fc.string(), fc.integer({ min: 1, max: 11 }), fc.boolean(), (seed, hop, lastFirst) => {
      const chain = singleBrick(0, 12, hop, 12);
      const fast = pairs.shuffleValues(seedStream(seed));
      const plain = [...fast];
      pairs.add(chain);
      pairs.runOnValues(lastFirst);
      for (const pair of lastFirst ? plainPairs(chain).toReversed() : plainPairs(chain)) compareExchange(plain, pair);
      expect([...fast]).toEqual(plain);
    });
    fc.assert(property, { seed: 2 });
  });

  test("compare-exchange of two runs, of any length", () => {
    const pairs = new PairBuffer(25);
    for (const size of range(12)) {
      const fast = pairs.shuffleValues(seedStream(`${size}`));
      const plain = [...fast];
      pairs.runOnRuns(1, 13, size);
      for (const k of range(size)) compareExchange(plain, [1 + k, 13 + k]);
      expect([...fast]).toEqual(plain);
    }
  });
});

/** Pearson's statistic must lie within five standard deviations of its mean. */
function expectUniform(samples: readonly unknown[], outcomes: number): void {
  const counts = new Map<unknown, number>();
  for (const sample of samples) counts.set(sample, (counts.get(sample) ?? 0) + 1);
  expect(counts.size).toBe(outcomes);
  const mean = samples.length / outcomes;
  const statistic = [...counts.values()].reduce((sum, count) => sum + (count - mean) ** 2 / mean, 0);
  expect(statistic).toBeLessThan(outcomes - 1 + 5 * Math.sqrt(2 * (outcomes - 1)));
}

describe("randomness is uniform", () => {
  function matchings(offset: number, count: number): Uint32Array[] {
    const pairs = new PairBuffer(2 * offset * count);
    pairs.addMatched(alternatingBrick(offset, 0, 2 * offset * count), offset, seedStream("uniform"));
    const mates = pairs.take().low.map((row) => row % offset);
    return range(count).map((region) => mates.subarray(region * offset, (region + 1) * offset));
  }

  test("over the matchings of two neighbouring regions of 4 rows, taken together", () => {
    const drawn = matchings(4, 30_000);
    expectUniform(
      range(15_000).map((i) => `${drawn[2 * i]} ${drawn[2 * i + 1]}`),
      24 * 24,
    );
  });

  test.each([16, 32_768])("over who meets whom in regions of %i rows", (offset) => {
    const sixteenth = (row: number) => Math.floor((16 * row) / offset);
    const meetings = matchings(offset, 2 ** 17 / offset).flatMap((mates) =>
      Array.from(mates, (mate, row) => 16 * sixteenth(row) + sixteenth(mate)),
    );
    expectUniform(meetings, 256);
  });

  test("over start permutations, from seeds that barely differ", () => {
    const pairs = new PairBuffer(5);
    expectUniform(
      range(4000).map((seed) => `${pairs.shuffleValues(seedStream(`start ${seed}`))}`),
      120,
    );
  });
});

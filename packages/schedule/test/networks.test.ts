import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createSchedule, isRandomized, SCHEDULE_NAMES, type ScheduleSpec, shapeOf } from "../src/index.ts";
import { ascending, pairsOf, range, run, sortsEveryZeroOneInput } from "./clear.ts";

const specs: fc.Arbitrary<ScheduleSpec> = fc.oneof(
  fc.record({ name: fc.constantFrom(...SCHEDULE_NAMES), rows: fc.nat(600) }),
  fc.record({
    name: fc.constant("shellsort-paper" as const),
    rows: fc.nat(300),
    repetitions: fc.integer({ min: 1, max: 3 }),
    cleanup: fc.boolean(),
  }),
  fc
    .array(fc.nat(200), { minLength: 1, maxLength: 3 })
    .map((runs) => ({ name: "merge" as const, rows: runs.reduce((a, b) => a + b), runs })),
);

describe("every schedule", () => {
  test("starts from a permutation and yields non-empty layers of disjoint pairs", () => {
    const property = fc.property(specs, fc.string(), (spec, seed) => {
      const { start, layers } = createSchedule(spec, seed);
      if (start) expect(ascending([...start])).toEqual(range(spec.rows));
      for (const { low, high } of layers()) {
        const touched = new Set([...low, ...high].filter((row) => row < spec.rows));
        if (low.length === 0 || high.length !== low.length || touched.size !== 2 * low.length) return false;
      }
      return true;
    });
    fc.assert(property, { seed: 1, numRuns: 80 });
  });

  test("has exactly the shape that shapeOf gives, whatever the seed", () => {
    const large = fc.record({ name: fc.constantFrom(...SCHEDULE_NAMES), rows: fc.nat(6000) });
    const property = fc.property(fc.oneof(specs, large), fc.string(), (spec, seed) => {
      const sizes = Array.from(createSchedule(spec, seed).layers(), ({ low }) => low.length);
      const counts = new Map<number, number>();
      for (const size of sizes) counts.set(size, (counts.get(size) ?? 0) + 1);
      expect(shapeOf(spec)).toEqual({
        comparators: sizes.reduce((a, b) => a + b, 0),
        layers: sizes.length,
        layerSizes: ascending([...counts.keys()]).map((size) => ({ size, count: counts.get(size) })),
      });
    });
    fc.assert(property, { seed: 2, numRuns: 120 });
  });

  test.each(SCHEDULE_NAMES)("%s repeats itself, and depends on the seed only if it is randomized", (name) => {
    const spec = { name, rows: 50 };
    const schedule = createSchedule(spec, "one");
    const textOf = ({ start, layers }) => JSON.stringify([start, pairsOf(layers())]);
    const pairs = textOf(schedule);
    const withSeed = (seed: string) => textOf(createSchedule(spec, seed));
    expect(textOf(schedule)).toBe(pairs);
    expect(withSeed("one")).toBe(pairs);
    expect(withSeed("two") !== pairs).toBe(isRandomized(name));
  });

  test.each(SCHEDULE_NAMES)("%s has nothing to do for no row or one", (name) => {
    for (const rows of [0, 1]) {
      expect([...createSchedule({ name, rows }, "").layers()]).toEqual([]);
      expect(shapeOf({ name, rows })).toEqual({ comparators: 0, layers: 0, layerSizes: [] });
    }
  });

  test.each<[ScheduleSpec, RegExp]>([
    [{ name: "bubble" as "merge", rows: 4 }, /Unknown schedule "bubble"/],
    [{ name: "batcher", rows: -1 }, /row count/],
    [{ name: "batcher", rows: 1.5 }, /row count/],
    [{ name: "batcher", rows: 2 ** 24 + 1 }, /row count/],
    [{ name: "shellsort-paper", rows: 4, repetitions: 0 }, /repetitions/],
    [{ name: "shellsort", rows: 4, repetitions: 2 }, /choose shellsort-paper/],
    [{ name: "batcher", rows: 4, cleanup: true }, /choose shellsort-paper/],
    [{ name: "batcher", rows: 4, runs: [2, 2] }, /choose merge/],
    [{ name: "merge", rows: 4, runs: [2, 1] }, /add up/],
    [{ name: "merge", rows: 4, runs: [5, -1] }, /length of a run/],
    [{ name: "merge", rows: 4, runs: [1, 1, 1, 1] }, /number of runs/],
  ])("refuses %j", (spec, message) => {
    expect(() => shapeOf(spec)).toThrow(RangeError);
    expect(() => createSchedule(spec, "")).toThrow(message);
  });
});

test.each([
  ["shellsort", 1024, 30_679, 63],
  ["shellsort", 16_384, 688_087, 87],
  ["shellsort", 131_072, 6_684_631, 105],
  ["shellsort", 1_048_576, 62_914_519, 123],
  ["shellsort-paper", 1024, 43_528, 4626],
  ["shellsort-paper", 16_384, 1_024_008, 73_758],
  ["shellsort-paper", 131_072, 10_158_088, 589_863],
  ["shellsort-paper", 1_048_576, 96_993_288, 4_718_640],
  ["batcher", 1024, 24_063, 55],
  ["batcher", 16_384, 761_855, 105],
  ["batcher", 131_072, 9_043_967, 153],
  ["batcher", 1_048_576, 100_663_295, 210],
] as const)("%s on %i rows has %i comparators in %i layers", (name, rows, comparators, layers) => {
  expect(shapeOf({ name, rows })).toMatchObject({ comparators, layers });
});

describe("batcher", () => {
  test("sorts every zero-one input of up to 20 rows", () => {
    for (const rows of range(21)) {
      expect(sortsEveryZeroOneInput(createSchedule({ name: "batcher", rows }, ""), rows), `${rows} rows`).toBe(true);
    }
  });

  test("sorts longer inputs with ties", () => {
    const property = fc.property(fc.array(fc.nat(100), { maxLength: 400, size: "max" }), (input) => {
      expect(run(createSchedule({ name: "batcher", rows: input.length }, ""), input)).toEqual(ascending(input));
    });
    fc.assert(property, { seed: 3, numRuns: 30 });
  });
});

describe.each(["shellsort", "shellsort-paper"] as const)("%s", (name) => {
  const trueNetworks = (rows: number) =>
    range(50).filter((seed) => sortsEveryZeroOneInput(createSchedule({ name, rows }, `${seed}`), rows)).length;

  test("is a true sorting network for up to 4 rows, and for nearly every seed up to 14", () => {
    for (const rows of range(5)) expect(trueNetworks(rows)).toBe(50);
    for (const rows of range(10, 5)) expect(trueNetworks(rows), `${rows} rows`).toBeGreaterThanOrEqual(49);
  });

  test.each([129, 173, 768, 1025])("sorts %i reversed rows", (rows) => {
    expect(run(createSchedule({ name, rows }, "seed"), range(rows).reverse())).toEqual(range(rows));
  });
});

test("the zero-one check rejects a network that lacks its last layer", () => {
  const layers = pairsOf(createSchedule({ name: "batcher", rows: 8 }, "").layers())
    .slice(0, -1)
    .map((pairs) => ({ low: Uint32Array.from(pairs, ([i]) => i), high: Uint32Array.from(pairs, ([, j]) => j) }));
  expect(sortsEveryZeroOneInput({ start: undefined, layers: () => layers }, 8)).toBe(false);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { createSchedule, SCHEDULE_NAMES, shapeOf } from "../src/index.ts";
import { ascending, pairsOf, range, run } from "./clear.ts";

/** Up to three sorted runs, so that every schedule applies, and a few positions. */
const cases = fc.record({
  runs: fc.array(fc.array(fc.nat(300), { minLength: 1, maxLength: 90, size: "max" }), { minLength: 1, maxLength: 3 }),
  picks: fc.oneof(fc.array(fc.nat(1000), { maxLength: 4 }), fc.nat(12).map(range)),
  seed: fc.string(),
});

test.each(SCHEDULE_NAMES)(
  "pruned, %s gives each wanted position its row, with all others on the right side",
  (name) => {
    const property = fc.property(fc.noBias(cases), ({ runs, picks, seed }) => {
      const input = runs.flatMap((values) => (name === "merge" ? ascending(values) : values));
      const rows = input.length;
      const wanted = Uint32Array.from(new Set(picks.map((pick) => pick % rows))).sort();
      const spec = { name, rows, wanted, runs: name === "merge" ? runs.map(({ length }) => length) : undefined };
      const schedule = createSchedule(spec, seed);
      const [output, sorted] = [run(schedule, input), ascending(input)];
      expect(ascending(output)).toEqual(sorted);
      for (const position of wanted) {
        expect(output[position]).toBe(sorted[position]);
        expect(ascending(output.slice(0, position))).toEqual(sorted.slice(0, position));
      }

      const layers = pairsOf(schedule.layers());
      expect(layers.every((pairs) => pairs.length > 0 && new Set(pairs.flat()).size === 2 * pairs.length)).toBe(true);
      const sizes = shapeOf(spec).layerSizes.flatMap(({ size, count }) => Array(count).fill(size));
      expect(ascending(layers.map(({ length }) => length))).toEqual(sizes);
    });
    fc.assert(property, { seed: 5, numRuns: 80 });
  },
);

test.each([
  ["shellsort", "top ten", 9.8],
  ["shellsort", "median", 12.8],
  ["shellsort-swiss", "top ten", 6.5],
  ["shellsort-swiss", "median", 8.7],
  ["batcher", "top ten", 5.6],
  ["batcher", "median", 62.6],
  ["merge", "top ten", 0.001],
  ["merge", "median", 1.01],
  ["shellsort-paper", "top ten", 74.6],
] as const)("at 2^17 rows, %s finds the %s with under %d n comparators", (name, question, most) => {
  const rows = 2 ** 17;
  const wanted = Uint32Array.from(question === "median" ? [rows / 2 - 1] : range(10));
  expect(shapeOf({ name, rows, wanted }).comparators / rows).toBeLessThan(most);
});

test.each([[[4]], [[2, 1]], [[1, 1]]])("the positions %j of four rows are refused", (positions) => {
  expect(() => shapeOf({ name: "batcher", rows: 4, wanted: Uint32Array.from(positions) })).toThrow(/must ascend/);
});

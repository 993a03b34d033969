import { cpus } from "node:os";
import fc from "fast-check";
import { expect, test } from "vitest";
import { axisFor } from "../src/axis.ts";
import { OF_GROUPS, PER_COMPARATOR, TOTALS } from "../src/bench-metrics.ts";
import { benchReport } from "../src/bench-report.ts";
import { panelsOf } from "../src/bench-series.ts";
import { decimal, inBytes, tellApart } from "../src/precision.ts";
import { measurement, textsIn } from "./fixtures.ts";

const SORT = { subject: "a private sort", options: "" };
const SCHEDULES = ["shellsort", "batcher", "shellsort-paper", "merge", "shellsort-swiss"];

function measureAll(grid) {
  return Object.entries(grid)
    .reduce(
      (points, [key, values]) => points.flatMap((point) => values.map((value) => ({ ...point, [key]: value }))),
      [{}],
    )
    .map((changes) => measurement({ security: "semi-honest", ...changes }));
}

test.each([
  { schedule: SCHEDULES, parties: [2, 3] },
  { optimize: ["bytes", "rounds"], rowBits: [32, 96] },
  { parties: [2], ot: ["softspoken", "ferret"] },
  { security: ["semi-honest", "malicious"], keyBits: [1, 2, 3, 4, 5, 6, 7] },
])("each line holds one job at every size, under its own name (%#)", (grid) => {
  const results = measureAll({ rows: [64, 8, 512], ...grid });
  const panels = panelsOf(results);
  const names = panels.flatMap(({ heading, series }) => series.map(({ name }) => `${heading} ${name}`));
  expect(new Set(names).size).toBe(results.length / 3);
  for (const { points, colour } of panels.flatMap(({ series }) => series)) {
    expect(points.map(({ rows }) => rows)).toEqual([8, 64, 512]);
    expect(colour).toMatch(/^#/);
  }
});

test("the page opens with the cost of a comparator at the largest size, the paper's schedule first", () => {
  const results = measureAll({ rows: [512, 64], parties: [3, 2], schedule: ["batcher", "shellsort-paper"] }).map(
    (point, index) => ({ ...point, roundsPerComparator: (index + 1) / 100, bytesPerComparator: 30 + index }),
  );
  const texts = textsIn(benchReport(results, SORT));
  expect(texts("h2").slice(0, 3)).toEqual([
    "What a comparator costs, in a sort of 512 rows",
    "Rounds per comparator",
    "Bytes per comparator",
  ]);
  expect(texts("section:first-child h3")).toEqual(["Two parties", "Three parties"]);
  expect(texts("section:first-child td").join(" ")).toBe(
    "shellsort-paper 0.0400 33.0 batcher 0.0300 32.0 shellsort-paper 0.0200 31.0 batcher 0.0100 30.0",
  );
});

test("each point has its rows and its value, on a row of its own, and the page names the link and the hardware", () => {
  const results = measureAll({ rows: [64, 4096], schedule: ["merge", "batcher"] });
  const page = benchReport(results, { ...SORT, rtt: 40, bandwidth: 100 });
  const texts = textsIn(page);
  const chart = '[aria-label="Comparators: Three parties"]';
  expect(texts(`${chart} text`).join(" ")).toBe(
    "100 1k 10k 100k merge batcher 64 rows 4,096 rows 64 rows 4,096 rows 630 40,950 630 40,950",
  );
  const heights = page
    .split('aria-label="Comparators: Three')[1]
    .split("</svg>")[0]
    .match(/cy="[^"]+"/g);
  expect(new Set(heights).size).toBe(4);
  expect(texts(".facts dd")).toContain("Loopback, imitating 40 ms round trip, 100 Mbit/s");
  expect(texts(".facts dd")).toContain(cpus()[0].model.trim());
});

test("a job with groups says what was asked, and gives the groups' cost beside the sort's", () => {
  const [point] = measureAll({});
  const grouped = { ...point, phases: { ...point.phases, group: { rounds: 207, bytes: 81_234, seconds: 1 } } };
  const setup = { subject: "a private 0.5 quantile in 4 groups", options: "--groups 4 --quantiles 0.5" };
  const texts = textsIn(benchReport([grouped], setup));
  expect(texts("h1")).toEqual(["The cost of a private 0.5 quantile in 4 groups"]);
  expect(texts("section:first-child td").slice(-2)).toEqual(["207", "81.2 kB"]);
  expect(texts(".facts dd")).toContain(setup.options);
});

test.each([[[1]], [[1, 2, 4096]]])("zeros and single points are drawn as numbers (rows %j)", (rows) => {
  const page = benchReport(measureAll({ rows }), SORT);
  expect(page).not.toMatch(/NaN|Infinity|undefined/);
  expect(page.match(/class="chart"/g)).toHaveLength(7);
  expect(textsIn(page)('[aria-label="Bytes of the sort: Three parties"] text')).toContain("0 B");
});

const scaled = fc.tuple(fc.integer({ min: 0, max: 9999 }), fc.integer({ min: 0, max: 8 }));
const counts = fc.array(
  scaled.map(([digits, power]) => digits * 10 ** power),
  { minLength: 1, maxLength: 5 },
);

test("an axis encloses its values, in three to five ticks whose labels all differ", () => {
  const [ratio, count, bytes, time] = [PER_COMPARATOR[0], ...OF_GROUPS, TOTALS.at(-1)];
  fc.assert(
    fc.property(
      counts,
      fc.constantFrom([ratio, 1e-9], [count, 1], [bytes, 1], [time, 1e-6]),
      (whole, [metric, unit]) => {
        const values = whole.map((value) => value * unit);
        const { ticks, type } = axisFor(values);
        expect([3, 4, 5]).toContain(ticks.length);
        expect(new Set(ticks.map(metric.tick)).size).toBe(ticks.length);
        if (unit === 1) expect(ticks.every(Number.isInteger)).toBe(true);
        expect(ticks[0]).toBeLessThanOrEqual(Math.min(...values.filter((value) => value > 0 || type === "linear")));
        expect(ticks.at(-1) * (1 + 1e-12)).toBeGreaterThanOrEqual(Math.max(...values));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  [decimal, [33.41, 33.43, 33.6, 1125.2, 0.000012, 0], "33.41 33.43 33.6 1,125 0.0000120 0"],
  [decimal, [1000.99, 1001.22, 1001.22], "1,001.0 1,001.2 1,001.2"],
  [decimal, [1125.2, 1124.9], "1,125.2 1,124.9"],
  [inBytes, [12, 999_960, 2_500_001, 2_500_002], "12 B 1.00 MB 2.500001 MB 2.500002 MB"],
])("different values never share a figure (%#)", (notation, values, figures) => {
  expect(values.map(tellApart(values, notation)).join(" ")).toBe(figures);
});

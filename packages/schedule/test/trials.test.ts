import { expect, test } from "vitest";
import { countFailures, paperFailureRate, type TrialVariant, wilsonInterval } from "../src/index.ts";

test.each(["no-brick", "no-short-jumps", "no-long-jumps", "full"] as const)(
  "%s fails on 128 rows as often as the paper reports",
  (variant) => {
    const runs = 1500;
    const { rate } = paperFailureRate(variant, 128) ?? expect.unreachable();
    const deviation = Math.sqrt(runs * rate * (1 - rate));
    expect(Math.abs(countFailures(variant, 128, "seed", 0, runs) - runs * rate)).toBeLessThan(4 * deviation + 1);
  },
);

test("the full pass needs its randomness", () => {
  expect(countFailures("no-randomness", 256, "seed", 0, 100)).toBeGreaterThan(90);
});

test.each([0, 1, 3, 5, 65, 96, 257])("shellsort sorts 200 permutations of %i rows", (rows) => {
  expect(countFailures("shellsort", rows, "seed", 0, 200)).toBe(0);
});

test("a range of runs gives the same total however it is split", () => {
  let total = 0;
  for (let run = 0; run < 100; run++) {
    total += countFailures("no-brick", 100, "seed", run, 1);
    if (run % 10 === 9) expect(countFailures("no-brick", 100, "seed", 0, run + 1)).toBe(total);
  }
  expect(total).toBeGreaterThan(10);
  expect(total).toBeLessThan(90);
});

test("bad trials are refused", () => {
  expect(() => countFailures("half" as TrialVariant, 8, "", 0, 1)).toThrow(/Unknown variant "half"/);
  expect(() => countFailures("full", -8, "", 0, 1)).toThrow(RangeError);
  expect(() => countFailures("full", 8, "", 0, 0.5)).toThrow(RangeError);
  expect(() => wilsonInterval(2, 1)).toThrow(RangeError);
});

test("the paper's rates are given only where it has them", () => {
  expect(paperFailureRate("no-long-jumps", 2 ** 21)).toEqual({ rate: 0.349, runs: 1000 });
  expect(paperFailureRate("no-brick", 2 ** 21)).toBeUndefined();
  expect(paperFailureRate("full", 1000)).toBeUndefined();
  expect(paperFailureRate("shellsort", 1024)).toBeUndefined();
});

test("each end of Wilson's interval is 1.96 of its own standard errors from the observed rate", () => {
  for (const [failures, runs] of [
    [0, 10_000],
    [1, 10],
    [3392, 10_000],
    [50, 50],
  ]) {
    const [least, most] = wilsonInterval(failures, runs);
    const error = (rate: number) => 1.959964 * Math.sqrt((rate * (1 - rate)) / runs);
    expect(least + error(least)).toBeCloseTo(failures / runs, 7);
    expect(most - error(most)).toBeCloseTo(failures / runs, 7);
    expect(least).toBeLessThan(most);
  }
  expect(wilsonInterval(0, 0)).toEqual([0, 1]);
});

// The control fails about once in 80 runs, so each range starts at a run in which it does.
test.each([
  [100_000, 91],
  [100_001, 7],
])("on %i rows, trials tell the Swiss schedule from its control", (rows, first) => {
  expect(countFailures("swiss-control", rows, "docs", first, 10)).toBeGreaterThan(0);
  expect(countFailures("shellsort-swiss", rows, "docs", first, 10)).toBe(0);
});

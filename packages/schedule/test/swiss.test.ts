import { expect, test } from "vitest";
import { countFailures, createSchedule, shapeOf } from "../src/index.ts";
import { pairsOf, range, run, sortsEveryZeroOneInput } from "./clear.ts";

const name = "shellsort-swiss";

/** The schedule as it is defined, on two lists. `exchange(a, b)` returns [smaller, larger]. */
function byDefinition(rows, exchange) {
  const n = rows.length;
  const quarter = Math.floor(n / 4) | 1;
  const fixed = [1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 9, 11, 13];
  for (let j = 1; j < 40; j++) fixed.push(2 * Math.floor((13 * (7 / 6) ** j) / 2) + 1);
  const rest = fixed.filter((gap) => gap < quarter || (gap <= 13 && gap <= n / 2)).reverse();
  let [low, high, bye] = [rows, [], 0];
  for (const gap of [n, 2 * Math.floor(n / 4), Math.floor(n / 3) | 1, quarter, ...rest]) {
    const head = Math.min(low.length, Math.max(gap + bye, low.length - high.length));
    const middle = low.length - head;
    bye = head % 2;
    const [first, last] = [head >> 1, (high.length - middle) >> 1];
    const met = [
      ...range(first).map((k) => exchange(low[bye + k], low[bye + first + k])),
      ...range(middle).map((k) => exchange(high[k], low[head + k])),
      ...range(last).map((k) => exchange(high[middle + k], high[middle + last + k])),
    ];
    low = [...low.slice(0, bye), ...met.map(([smaller]) => smaller)];
    high = [...met.map(([, larger]) => larger), ...high.slice(high.length - bye)];
  }
  return [
    ...low.slice(0, bye),
    ...low.slice(bye).flatMap((row, i) => [row, high[i]]),
    ...high.slice(high.length - bye),
  ];
}

test.each([2, 3, 4, 5, 6, 7, 26, 27, 100, 173, 1000])(
  "on %i rows it makes the comparisons of its definition",
  (rows) => {
    const schedule = createSchedule({ name, rows }, "seed");
    const defined = [];
    const entrants = [...schedule.lanes.entrants, ...(rows % 2 === 1 ? [Infinity] : [])];
    byDefinition(entrants, (a, b) => {
      if (b !== Infinity) defined.push(a, b);
      return [Math.min(a, b), Math.max(a, b)];
    });
    const values = [...schedule.start];
    const made = [];
    for (const [i, j] of pairsOf(schedule.layers()).flat()) {
      made.push(values[i], values[j]);
      [values[i], values[j]] = [Math.min(values[i], values[j]), Math.max(values[i], values[j])];
    }
    expect(made.join()).toBe(defined.join());
    expect(values).toEqual(range(rows));
  },
);

test("it sorts every input of up to 20 rows", () => {
  for (const rows of range(21)) {
    expect(sortsEveryZeroOneInput(createSchedule({ name, rows }, ""), rows), `${rows} rows`).toBe(true);
  }
});

test.each([
  [10, 41],
  [14, 59],
  [17, 72],
  [20, 86],
])("2^%i rows take %i layers, and under 2.16 n lg n comparators", (lg, layers) => {
  const shape = shapeOf({ name, rows: 2 ** lg });
  expect(shape.layers).toBe(layers);
  expect(shape.comparators).toBeLessThan(2.16 * lg * 2 ** lg);
});

test.each([200, 201])("of %i rows, pruning keeps just the comparators that can reach a wanted position", (rows) => {
  const whole = pairsOf(createSchedule({ name, rows }, "").layers()).flat();
  for (const positions of [[0], [rows - 1], [99, 100], [3, 50, rows - 2]]) {
    const needed = new Set(positions);
    const cone = whole.toReversed().filter(([i, j]) => (needed.has(i) || needed.has(j)) && needed.add(i).add(j));
    const schedule = createSchedule({ name, rows, wanted: Uint32Array.from(positions) }, "");
    expect(pairsOf(schedule.layers()).flat().join()).toBe(cone.reverse().join());
    const output = run(schedule, range(rows));
    expect(positions.map((position) => output[position])).toEqual(positions);
  }
});

test("trials find no failure, at odd or even sizes", () => {
  for (const rows of [0, 1, 2, 3, 1000, 1001]) expect(countFailures(name, rows, "seed", 0, 50)).toBe(0);
});

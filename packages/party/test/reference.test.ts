// Every reveal against the same query in the clear, and every run's cost against its plan.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { planJob } from "../src/index.ts";
import { jobs } from "./random-tables.ts";
import { runJob } from "./world.ts";

/** By the number of parties. Extending OTs makes a layer between two cost far more. */
const RUNS = { 2: 3, 3: 12 };

function keysOf({ options, names }) {
  return options.by.map((key) => ({ at: names.indexOf(key.split(":")[0]), sign: key.endsWith(":desc") ? -1 : 1 }));
}

/** Empty cells come last in either direction. */
function orderOf(job) {
  return (a, b) => {
    for (const { at, sign } of keysOf(job)) {
      if ((a[at] === null) !== (b[at] === null)) return a[at] === null ? 1 : -1;
      if (a[at]?.order !== b[at]?.order) return a[at].order < b[at].order ? -sign : sign;
    }
    return 0;
  };
}

async function run({ options, files }) {
  const texts = files.map((rows) => rows.map((cells) => cells.map((cell) => cell?.text)));
  const result = await runJob(options, texts);
  const { attempts, comparators, layers, phases, perParty } = result.stats;
  const { rounds, bytes } = phases.sort;
  const counts = perParty.map(({ rows }) => rows);
  if (attempts === 1)
    expect(await planJob(result.question, counts)).toMatchObject({
      comparators,
      layers,
      phases: { sort: { rounds, bytes } },
    });
  return result;
}

/** The order of ties is free, so a revealed row may be any that ties with its position and has not been seen yet. */
function expectRowsAt(job, sorted, positions, shown, revealed) {
  const print = (cells) => shown.map((name) => cells[job.names.indexOf(name)]?.printed ?? null);
  const unseen = [...sorted];
  expect(revealed).toHaveLength(positions.length);
  for (const [index, position] of positions.entries()) {
    const ties = unseen.filter((cells) => orderOf(job)(cells, sorted[position]) === 0);
    expect(ties.map(print)).toContainEqual(revealed[index]);
    const seen = ties.find((cells) => JSON.stringify(print(cells)) === JSON.stringify(revealed[index]));
    unseen.splice(unseen.indexOf(seen), 1);
  }
}

describe.each([2, 3])("among %i parties", (parties) => {
  const holds = (seed, reveals, check) =>
    fc.assert(fc.asyncProperty(jobs(parties, reveals), check), {
      seed: 10 * seed + parties,
      numRuns: RUNS[parties],
      endOnFailure: true,
    });
  const top = fc.integer({ min: 1, max: 20 });

  test.each([
    ["all rows", 1, () => fc.constant({})],
    ["--select", 2, (select) => fc.record({ select })],
    ["--top", 3, (select) => fc.record({ top, select }, { requiredKeys: ["top"] })],
  ])("revealing %s equals a plain sort", (_, seed, reveals) =>
    holds(seed, reveals, async (job) => {
      const { header, rows } = await run(job);
      const placed = (cells) => !job.options.top || keysOf(job).every(({ at }) => cells[at] !== null);
      const sorted = job.files.flat().filter(placed).sort(orderOf(job));
      expect(header).toEqual(job.options.select ?? job.names);
      expectRowsAt(job, sorted, [...sorted.keys()].slice(0, job.options.top), header, rows);
    }),
  );

  test("--quantiles equals a plain sort of the rows that have a key", () => {
    const percents = fc.array(fc.integer({ min: 0, max: 100 }), { minLength: 1, maxLength: 4 });
    const quantiles = percents.map((list) => list.map((percent) => percent / 100));
    const reveals = (select) => fc.record({ quantiles, select }, { requiredKeys: ["quantiles"] });
    return holds(4, reveals, async (job) => {
      const { header, rows } = await run(job);
      const keyed = job.files.flat().filter((cells) => keysOf(job).every(({ at }) => cells[at] !== null));
      const sorted = keyed.sort(orderOf(job));
      const shown = job.options.select ?? keysOf(job).map(({ at }) => job.names[at]);
      expect(header).toEqual(["quantile", ...shown]);
      expect(rows.map(([quantile]) => Number(quantile))).toEqual(sorted.length > 0 ? job.options.quantiles : []);
      for (const [quantile, ...cells] of rows) {
        const position = Math.max(1, Math.ceil((Math.round(100 * quantile) * sorted.length) / 100));
        expectRowsAt(job, sorted, [position - 1], shown, [cells]);
      }
    });
  });

  test("--ranks gives each owner SQL's RANK() of its rows, in its own order", () =>
    holds(
      5,
      () => fc.constant({ ranks: true }),
      async (job) => {
        const { rows, ranks } = await run(job);
        const rank = (own) => 1 + job.files.flat().filter((other) => orderOf(job)(other, own) < 0).length;
        expect(ranks).toEqual(job.files.map((file) => file.map(rank)));
        expect(rows).toEqual([]);
      },
    ));
});

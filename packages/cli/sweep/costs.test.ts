import { expect, test } from "vitest";
import { Desk, succeeded } from "../test/desk.ts";

const json = async (desk, line) => JSON.parse(succeeded(await desk.run(`${line} --format json`)));

test.concurrent.for([
  ["--rows 13 --bits 4 --schedule all", 5],
  ["--rows 100 --parties 2 --bits 40 --payload 3 --schedule merge --rtt 4", 1],
])("bench %s is verified, and plan predicts its sort phase exactly", async ([grid, count], context) => {
  const desk = new Desk(context);
  // A plan is for one attempt, so the rare run that needs a second is not compared.
  const [measured, planned] = await Promise.all([json(desk, `bench ${grid}`), json(desk, `plan ${grid}`)]);
  expect(measured).toHaveLength(count);
  for (const [index, { rows, parties, schedule, comparators, layers, phases, ...run }] of measured.entries()) {
    const sort = { rounds: phases.sort.rounds, bytes: phases.sort.bytes };
    expect(run.verified).toBe(true);
    if (run.attempts > 1) continue;
    expect(planned[index]).toMatchObject({ rows, parties, schedule, comparators, layers, phases: { sort } });
  }
});

test.concurrent.for([
  [3, "merge"],
  [4, "batcher"],
])("merge over %i contributors is priced and reported as the %s that runs", async ([owners, schedule], context) => {
  const files = Object.fromEntries(Array.from({ length: owners }, (_, n) => [`c${n}.csv`, `pay\n${n}\n9\n7\n`]));
  const desk = new Desk(context, files);
  const job = "--column pay:uint4 --by pay --schedule merge";
  const [planned] = await json(desk, `plan ${job} --rows ${3 * owners} --contributors ${owners}`);
  succeeded(await desk.run(`run c*.csv ${job} --min-contributors 2 --stats stats.json`));
  const { comparators, layers, phases, ...run } = JSON.parse(desk.read("stats.json"));
  expect(run.schedule).toBe(schedule);
  const sort = { rounds: phases.sort.rounds, bytes: phases.sort.bytes };
  expect(planned).toMatchObject({ schedule, comparators, layers, phases: { sort } });
});

test.concurrent("plan answers for 2^24 rows, and names the cheapest schedule", async (context) => {
  const table = succeeded(await new Desk(context).run("plan --rows 2^24 --parties 2,3 --schedule all --rtt 40"));
  expect(table.match(/^ +[23] +16,777,216 /gm)).toHaveLength(10);
  // Batcher's sort of 2^k rows has (k² − k + 4) · 2^(k − 2) − 1 comparators in k(k + 1) / 2 layers.
  expect(table).toMatch(/batcher +auto +2,332,033,023 +300 /);
  expect(table).toMatch(/cheapest schedule for 16,777,216 rows .* 3 parties is merge/);
  expect(table).not.toMatch(/NaN|Infinity|undefined/);
});

test.concurrent("trials tell a failing variant from a sound one, beside the paper's rate", async (context) => {
  const findings = await json(new Desk(context), "trials --rows 128 --runs 200 --variant no-brick,shellsort --seed s");
  expect(findings).toMatchObject([
    { rows: 128, variant: "no-brick", runs: 200 },
    { rows: 128, variant: "shellsort", runs: 200, failures: 0 },
  ]);
  const [{ failures, interval, paper }] = findings;
  expect(Math.abs(failures / 200 - paper.rate)).toBeLessThan(0.12);
  expect(interval[0]).toBeLessThan(failures / 200);
  expect(interval[1]).toBeGreaterThan(failures / 200);
});

test.concurrent("trials print a rate with places enough for one failure", async (context) => {
  const table = succeeded(await new Desk(context).run("trials --rows 3 --runs 10001 --variant shellsort-swiss"));
  expect(table).toMatch(/ 0 +0\.000% +0\.000–0\.038% /);
});

// Peers that are missing, die or disagree, and mistakes that must show before the work starts.

import { once } from "node:events";
import { createServer } from "node:net";
import { expect, test } from "vitest";
import { Consortium, HOST } from "../test/consortium.ts";
import { expectFailure } from "../test/desk.ts";

/** Hundreds of thousands of rounds, so that it is still running when the fault comes. */
const ENDLESS = { column: ["pay:uint64"], schedule: "shellsort-paper", repetitions: 1000, optimize: "bytes" };

test.concurrent("a party that never starts is named by all, once one of them stops waiting", async (context) => {
  const consortium = await Consortium.create(context, 3);
  const patient = ["gamma", "orchestrator"].map((name) => consortium.join(name));
  await patient[1].says("gamma connected");
  for (const { ended } of [consortium.join("beta", "--wait 5"), ...patient]) {
    expectFailure(await ended, 3, /^error: alpha did not connect/);
  }
  expect(consortium.outputs()).toEqual([]);
});

test.concurrent("each missing peer gets a line of its own", async (context) => {
  const consortium = await Consortium.create(context, 2);
  const ended = await consortium.join("beta", "--wait 0.1").ended;
  expectFailure(ended, 3, /^error: alpha did not connect.*\.\nerror: orchestrator did not connect.*\.\n$/);
});

test.concurrent.for([
  ["killed", "SIGKILL", /^error: beta dropped its connection/],
  ["frozen", "SIGSTOP", /^error: beta (has been|went) silent/],
  ["interrupted", "SIGINT", /^error: beta was interrupted/],
])("a party that is %s while sorting is named by all, and nothing is written", async ([, signal, message], context) => {
  const consortium = await Consortium.create(context, 3, ENDLESS);
  const everyone = ["beta", "alpha", "gamma", "orchestrator"].map((name) => consortium.join(name, "--timeout 5"));
  await Promise.all(everyone.map((running) => running.says("Everyone is here")));
  const [beta, ...others] = everyone;
  beta.child.kill(signal);
  for (const { ended } of others) expectFailure(await ended, 3, message);
  if (signal === "SIGINT") expect((await beta.ended).code).toBe(130);
  expect(consortium.outputs()).toEqual([]);
});

test.concurrent("when job files differ, all stop and say whose and in which field", async (context) => {
  const consortium = await Consortium.create(context, 2);
  consortium.saveJob("other.json", { top: 1 });
  const beta = consortium.join("beta", "--job other.json");
  for (const { ended } of ["alpha", "orchestrator"].map((name) => consortium.join(name))) {
    expectFailure(await ended, 3, /differs from beta's in "top"\. No share was sent/);
  }
  expectFailure(await beta.ended, 3, /beta's differs from .* in "top"/);
  expect(consortium.outputs()).toEqual([]);
});

test.concurrent("a taken port, a wrong key or an unwritable output is refused before any waiting", async (context) => {
  const consortium = await Consortium.create(context, 3);
  consortium.saveJob("two.json", { parties: consortium.job.parties.slice(0, 2) });
  const squatter = createServer();
  await once(squatter.listen(consortium.ports.alpha, HOST), "listening");
  context.onTestFinished(() => void squatter.close());

  for (const [name, options, message] of [
    ["alpha", "", new RegExp(`port ${consortium.ports.alpha}.* is taken.*--listen`)],
    ["gamma", "--job two.json", /gamma\.key is not in the job two\.json/],
    ["beta", "--key orchestrator.key", /Run blindsort orchestrate with it/],
    ["orchestrator", "--output none/out.csv", /none\/out\.csv cannot be written/],
    ["orchestrator", "--stats alpha.key", /alpha\.key is a key file, and would be overwritten/],
  ]) {
    const ended = await consortium.join(name, options).ended;
    expectFailure(ended, 2, message);
    expect(ended.stderr).not.toContain("Waiting");
  }
});

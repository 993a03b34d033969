// Groups, minimums, positions and receivers: against the same query in the clear, and on the messages.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { planJob } from "../src/index.ts";
import { expectClearAnswer, groupedJobs, QUESTIONS } from "./grouped.ts";
import { questionOf } from "./jobs.ts";
import { deal, runJob, startJob, times } from "./world.ts";

describe.each([
  [2, 1],
  [3, 8],
])("among %i parties", (parties, numRuns) => {
  test.each(Object.keys(QUESTIONS))("%s equals the same query in the clear", (kind) =>
    fc.assert(fc.asyncProperty(groupedJobs(parties, kind, { maxRows: 3 * parties }), expectClearAnswer), {
      seed: 7 * kind.length + parties,
      numRuns,
      endOnFailure: true,
    }),
  );
});

const column = ["role:uint4", "pay:uint8", "id:uint8"];
const common = { column, groupBy: ["role"], by: ["pay"], schedule: "batcher", optimize: "rounds" };
/** Row i has the pay 100 + i, and the groups have these sizes. */
const rowsOf = (sizes) =>
  sizes.flatMap((size, role) => times(size, () => role)).map((role, row) => [role, 100 + row, row + 1]);
const sizes = ({ messages }) => messages.map(({ from, to, bytes }) => `${from} ${to} ${bytes.length}`);

/** Every lane that the orchestrator can add up, unused ones included, as numbers of `bits` bits. */
function reconstruct({ messages }, bits) {
  const shares = messages.filter(({ to }) => to === "orchestrator");
  const senders = [...new Set(shares.map(({ from }) => from))];
  const sum = senders
    .map((name) =>
      Buffer.concat(
        shares
          .filter(({ from }) => from === name)
          .slice(3, -1)
          .map(({ bytes }) => bytes),
      ),
    )
    .reduce((total, share) => total.map((byte, at) => byte ^ share[at]));
  const stride = sum.length / bits;
  return times(8 * stride, (lane) =>
    times(bits, (plane) => ((sum[plane * stride + (lane >> 3)] >> (lane & 7)) & 1) * 2 ** plane).reduce(
      (a, b) => a + b,
    ),
  );
}

test.each([
  [2, { quantiles: [0.5], minRows: 3, count: true }],
  [3, { quantiles: [0.5], minRows: 3, minOwners: 2, count: true }],
  [3, { top: 2, select: ["id"], minRows: 3 }],
  [3, { at: ["1:id", "3:pay"], minRows: 3 }],
  [3, { ranks: true, minRows: 3 }],
])("among %i parties under %j, traffic shows neither the groups' sizes nor their number", async (parties, question) => {
  const run = (groups) => runJob({ ...common, ...question }, deal(rowsOf(groups), parties));
  const [few, many] = [await run([12]), await run([1, 2, 3, 1, 4, 1])];
  expect(sizes(few)).toEqual(sizes(many));
});

test("a receiver can add up the records and nothing else, whatever was withheld around them", async () => {
  const options = { ...common, quantiles: [0, 1], minRows: 3 };
  const record = (role, least, most) => role + 16 * least + 16 * 256 * most + 2 ** 20;
  const run = await runJob(options, deal(rowsOf([2, 3, 1, 1, 4, 2]), 3));
  expect(reconstruct(run, 21)).toEqual([record(1, 102, 104), record(4, 107, 110), 0, 0, 0, 0, 0, 0]);
});

test.each([[["role"]], [undefined]])(
  "under --at, grouped by %j, a cell that is not named adds up to 0",
  async (groupBy) => {
    const run = await runJob({ ...common, groupBy, at: ["1:id", "2:pay"] }, deal(rowsOf([5]), 3));
    // With groups, a record's top bit says that it is real.
    const [groupBits, real] = groupBy ? [4, 1] : [0, 0];
    const lanes = reconstruct(run, groupBits + 16 + real).map((lane) => lane >> groupBits);
    expect(lanes).toEqual([1 + (real << 16), (101 << 8) + (real << 16), 0, 0, 0, 0, 0, 0]);
  },
);

test("whoever is no receiver is sent no share of the result", async () => {
  const run = (to, top) => runJob({ ...common, groupBy: undefined, top, job: { to } }, deal(rowsOf([24]), 3));
  const incoming = ({ messages }, name) => messages.filter(({ to }) => to === name).length;
  const [toAlpha, toBeta] = [await run(["alpha"], 24), await run(["beta"], 24)];
  // From each other party, a receiver gets one share and one report more.
  expect(incoming(toAlpha, "alpha") - incoming(toBeta, "alpha")).toBe(4);
  expect(incoming(toAlpha, "gamma")).toBe(incoming(toBeta, "gamma"));
  // The orchestrator gets a greeting, the run's id and a report from each.
  expect(incoming(toAlpha, "orchestrator")).toBe(9);
  expect(toAlpha.received.map((rows) => rows?.length)).toEqual([24, undefined, undefined]);
});

test("an owner cannot count twice by entering a group's rows apart", async () => {
  const files = [
    [
      [1, 1, 1],
      [1, 2, 2],
      [2, 3, 3],
    ],
    [],
    [],
  ];
  const options = { ...common, count: true, minRows: 1, minOwners: 2 };
  expect((await runJob(options, files)).rows).toEqual([]);

  const apart = ({ rows }, party) => party === 0 && { rows: { ...rows, words: Uint32Array.of(1, 2, 1) } };
  const run = await startJob({ ...options, alter: (own, party) => apart(own, party) || own }, files);
  void run.orchestrator.catch(() => {});
  for (const { reason } of await Promise.allSettled(run.parties))
    expect(reason).toMatchObject({ exitCode: 3, peer: "alpha" });
});

test("rounds grow with lg n, and quartiles by group cost less than the sort", async () => {
  const question = questionOf({
    column: ["role:uint8", "pay:uint32"],
    groupBy: ["role"],
    by: ["pay"],
    quantiles: [0.25, 0.5, 0.75],
    count: true,
    minOwners: 2,
    optimize: "bytes",
  });
  const [small, large] = await Promise.all([2 ** 7, 2 ** 16].map((each) => planJob(question, [each, each, each])));
  expect(large.phases.group.rounds).toBeLessThan(2.2 * small.phases.group.rounds);
  expect(large.phases.group.bytes).toBeLessThan(large.phases.sort.bytes);
});

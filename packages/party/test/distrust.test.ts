// What participants compare or keep back, even in a job that trusts the parties.

import * as schedules from "@blindsort/schedule";
import { afterEach, expect, test, vi } from "vitest";
import { REPORT_BYTES } from "../src/report.ts";
import { NAMES } from "./jobs.ts";
import { MemoryNetwork } from "./memory-mesh.ts";
import { deal, runJob, startJob, times } from "./world.ts";

const options = { column: ["pay:uint8"], optimize: "rounds" };
const files = deal(
  times(12, (row) => [200 - row]),
  3,
);

/** A network on which `change` may rewrite each message in place, given its number on its link. */
function tampering(change) {
  const network = new MemoryNetwork();
  network.tamper = (message) =>
    change(message, network.messages.filter(({ from, to }) => from === message.from && to === message.to).length - 1);
  return network;
}

/** The first attempts of every party compare nothing. */
function spoil(attempts) {
  const real = schedules.createSchedule;
  const seeds = new Set();
  vi.spyOn(schedules, "createSchedule").mockImplementation((spec, seed) =>
    seeds.add(seed).size > attempts ? real(spec, seed) : { start: undefined, layers: () => [] },
  );
  return seeds;
}
afterEach(() => schedules.createSchedule.mockRestore?.());

test("CPU time and memory, which grow with a party's whole file, go only to a local launcher", async () => {
  const usage = ({ stats }) => stats.perParty.flatMap(({ cpuSeconds, peakRssBytes }) => [cpuSeconds, peakRssBytes]);
  expect(usage(await runJob(options, files))).toEqual([0, 0, 0, 0, 0, 0]);
  expect(usage(await runJob({ ...options, session: { local: true } }, files))).not.toContain(0);
});

test("an orchestrator that greets the parties differently stops the run before any share is sent", async () => {
  const network = tampering(({ from, to, bytes }, index) => {
    if (from === "orchestrator" && to === "beta" && index === 0) bytes[20] ^= 1;
  });
  const run = await startJob(options, files, {}, network);
  for (const { reason } of await Promise.allSettled([run.orchestrator, ...run.parties])) {
    expect(reason).toMatchObject({ exitCode: 3, message: expect.stringContaining("greeted differently") });
  }
  // Twelve greetings, and the run's id from each party to the three others.
  expect(run.messages).toHaveLength(12 + 9);
});

test("a party with another plan is named before any share is sent", async () => {
  const network = tampering(({ from, to, bytes }, index) => {
    if (from === "gamma" && to !== "orchestrator" && index === 1) bytes[40] ^= 1;
  });
  const run = await startJob(options, files, {}, network);
  for (const party of run.parties.slice(0, 2)) {
    await expect(party).rejects.toMatchObject({ peer: "gamma", message: expect.stringContaining("different plans") });
  }
  expect(run.messages.filter(({ from }) => from !== "gamma")).toHaveLength(9 + 6);
});

test("every party prints each retry", async () => {
  spoil(2);
  const { notices, stats, rows } = await runJob(options, files);
  expect(rows.flat().map(Number)).toEqual(times(12, (row) => 189 + row));
  expect(stats.attempts).toBe(3);
  for (const name of NAMES) {
    const printed = notices.filter((notice) => notice.name === name).map(({ text }) => /attempt (\d)/.exec(text)?.[1]);
    expect(printed).toEqual(["2", "3"]);
  }
});

test.each([
  ["shellsort", 3],
  ["shellsort-paper", 3],
  ["batcher", 1],
  ["merge", 1],
])("%s stops after %i spoiled attempts", async (schedule, attempts) => {
  const seeds = spoil(Number.POSITIVE_INFINITY);
  const run = await startJob({ ...options, schedule }, files);
  void run.orchestrator.catch(() => {});
  for (const { reason } of await Promise.allSettled(run.parties)) expect(reason).toMatchObject({ exitCode: 3 });
  expect(seeds.size).toBe(attempts);
});

test("the orchestrator refuses a report that hides a retry", async () => {
  spoil(1);
  const network = tampering(({ from, bytes }) => {
    if (from === "gamma" && bytes.length === REPORT_BYTES) bytes.writeDoubleBE(1, 8 * 4);
  });
  const run = await startJob(options, files, {}, network);
  await expect(run.orchestrator).rejects.toThrow('disagree on "attempts"');
});

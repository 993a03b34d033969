// The privacy promise, held against the messages themselves. All rows are made up.

import { ORCHESTRATOR } from "@blindsort/job";
import { describe, expect, test } from "vitest";
import { REPORT_BYTES } from "../src/report.ts";
import { NAMES } from "./jobs.ts";
import { deal, runJob, startJob, times } from "./world.ts";

const column = ["pay:uint16", "grade:uint8", "team:text(16)"];
/** Row i is the (24 − i)th by pay. */
const ROWS = times(24, (row) => [1000 - row, 200 + row, `confidential-${row}`]);

const REVEALS = [{ select: ["team"] }, { ranks: true }, { schedule: "merge" }, {}, { top: 3 }, { quantiles: [0.5] }];

const sizes = (messages) => messages.map(({ from, to, bytes }) => `${from} ${to} ${bytes.length}`);

/** What each party sends the orchestrator after its greeting, the run's id and the number of records, and before its report. */
function outputShares(messages, parties) {
  return NAMES.slice(0, parties).map((name) => {
    const sent = messages.filter(({ from, to }) => from === name && to === ORCHESTRATOR).map(({ bytes }) => bytes);
    expect(sent.at(-1)).toHaveLength(REPORT_BYTES);
    return Buffer.concat(sent.slice(3, -1));
  });
}

/** Adds the shares, and reads them as 8 planes. Lanes past the last row are read too. */
function openBytes(shares) {
  const sum = shares.reduce((total, share) => total.map((byte, at) => byte ^ share[at]));
  const planeBytes = sum.length / 8;
  const bit = (plane, lane) => (sum[plane * planeBytes + (lane >> 3)] >> (lane & 7)) & 1;
  return times(8 * planeBytes, (lane) => times(8, (plane) => bit(plane, lane) << plane).reduce((a, b) => a + b));
}

// Between two parties each layer extends OTs, so they take a shallower schedule and fewer reveals.
describe.each([
  [2, "batcher", REVEALS.slice(0, 3)],
  [3, "shellsort", REVEALS],
])("among %i parties", (parties, schedule, reveals) => {
  const common = { column, by: ["pay"], schedule, optimize: "rounds", seed: "fixed" };
  const files = deal(ROWS, parties);

  test.each([
    ["--top", { top: 3 }, [223, 222, 221, 0, 0, 0, 0, 0]],
    ["--quantiles", { quantiles: [0.5, 1] }, [212, 200, 0, 0, 0, 0, 0, 0]],
    ["--select", {}, times(24, (position) => 223 - position)],
  ])("under %s the orchestrator gets shares of the agreed cells and no other bit", async (_, reveal, grades) => {
    const { messages } = await runJob({ ...common, select: ["grade"], ...reveal }, files);
    expect(openBytes(outputShares(messages, parties))).toEqual(grades);
  });

  test("under --ranks the orchestrator gets no share", async () => {
    const { messages } = await runJob({ ...common, ranks: true }, files);
    expect(Buffer.concat(outputShares(messages, parties))).toHaveLength(0);
  });

  test("a column that is neither a key nor revealed changes no message's size", async () => {
    const options = { ...common, select: ["grade"] };
    const wide = await runJob(options, files);
    const trimmed = files.map((rows) => rows.map((cells) => cells.slice(0, 2)));
    const narrow = await runJob({ ...options, column: column.slice(0, 2) }, trimmed);
    expect(sizes(wide.messages)).toEqual(sizes(narrow.messages));
  });

  test.each(reveals)("under %j, sizes and order do not depend on the data, and no cell is sent", async (reveal) => {
    const options = { ...common, ...reveal };
    const { messages } = await runJob(options, files);
    const constant = files.map((rows) => rows.map(() => [0, 0, "\u0001"]));
    const other = await runJob(options, constant);
    expect(sizes(other.messages)).toEqual(sizes(messages));

    const traffic = Buffer.concat(messages.map(({ bytes }) => bytes));
    expect(traffic.includes("confidential")).toBe(false);
    // Cells travel bit-sliced, where that search is blind. Unmasked, equal rows would be runs of 0x00 and 0xff.
    const unlikely = other.messages.filter(({ to, bytes }) => {
      if (to === ORCHESTRATOR && bytes.length === REPORT_BYTES) return false;
      return bytes.length >= 16 && bytes.filter((byte) => byte === 0 || byte === 0xff).length > bytes.length / 2;
    });
    expect(sizes(unlikely)).toEqual([]);
  });

  test("an orchestrator whose job reveals more is named, with the fields, before any share is sent", async () => {
    const changes = { [ORCHESTRATOR]: { select: ["pay", "grade"], top: undefined } };
    const run = await startJob({ ...common, select: ["grade"], top: 1 }, files, changes);
    const [, ...outcomes] = await Promise.allSettled([run.orchestrator, ...run.parties]);
    for (const { reason } of outcomes) {
      expect(reason).toMatchObject({ exitCode: 3, peer: ORCHESTRATOR });
      expect(reason.message).toContain(`from orchestrator's in "select" and "top"`);
    }
    expect(run.messages).toHaveLength((parties + 1) * parties);
  });
});

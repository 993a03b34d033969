// For each question, each party in turn flips a bit in each kind of message that it sends.

import { isDeepStrictEqual } from "node:util";
import { PeerError } from "@blindsort/errors";
import { ORCHESTRATOR, rankedTable, revealedTables } from "@blindsort/job";
import { openReply, seal } from "@blindsort/sealed";
import { describe, expect, test, vi } from "vitest";
import { CheckedEngine } from "../../protocol/src/engines/checked/checked-engine.ts";
import { noise } from "../../protocol/test/clear.ts";
import { jobOf, tableOf, unsealAll } from "../../sealed/test/survey.ts";
import { runOrchestrator, runParty } from "../src/index.ts";
import { cellsOf, NAMES, ownRowsOf } from "../test/jobs.ts";
import { deal } from "../test/world.ts";
import { LyingNetwork, Stranded } from "./lying-network.ts";

// With logs of full size, a third of the time of so many runs would go to collecting their memory.
const { start } = CheckedEngine;
vi.spyOn(CheckedEngine, "start").mockImplementation((seat) => start(seat, 64));

const HEADER = ["role", "pay", "id", "note"];
/** Made up. No two rows have the same pay, so every result is fixed. */
const ROWS = [9, 2, 12, 5, 14, 7, 1, 11].map((pay, row) => [row < 7 ? row % 2 : 2, pay, row, `note ${row}`]);
const COMMON = {
  column: ["role:uint2", "pay:uint4", "id:uint3", "note:text(40)"],
  select: ["pay", "id"],
  schedule: "batcher",
  optimize: "rounds",
};

const QUESTIONS = {
  "all rows, by Shellsort": { schedule: "shellsort", optimize: "bytes" },
  "a hidden key": { select: ["id"] },
  "wide rows": { select: ["pay", "note"], optimize: "bytes" },
  top: { top: 2 },
  at: { at: ["1:id", "2:pay"], select: undefined },
  quantiles: { quantiles: [0.25, 0.5], select: ["pay"] },
  ranks: { ranks: true, select: undefined },
  "groups with minimums": {
    groupBy: ["role"],
    quantiles: [0.5],
    select: ["pay"],
    count: true,
    minRows: 2,
    minOwners: 2,
  },
  "a mean and an interpolated median": {
    groupBy: ["role"],
    quantiles: [0.5],
    interpolate: true,
    mean: ["pay"],
    select: undefined,
    minRows: 1,
  },
  merge: { schedule: "merge" },
  "results to parties": { top: 3, job: { to: ["alpha", "gamma"], orchestrator: undefined } },
  "contributors and replies": { ranks: true, select: undefined, contributors: 2 },
};

/** The job and everyone's rows. The last rows go to the contributors, one each. */
async function prepare({ contributors = 0, job: changes, ...question }, security) {
  const job = { ...jobOf({ ...COMMON, ...question }), security, ...changes };
  if (contributors === 0) delete job.minContributors;
  const kept = ROWS.length - contributors;
  const owned = await Promise.all(deal(ROWS.slice(0, kept), 3).map((rows) => ownRowsOf(job, [HEADER, ...rows])));
  const files = [];
  for (const row of ROWS.slice(kept)) {
    const table = await tableOf(job, `${HEADER}\n${row}\n`);
    const { bytes, receipt } = await seal(job, `firm ${files.length}`, table);
    files.push({ table, receipt, held: await unsealAll(job, bytes) });
  }
  return { job, owned, files };
}

/** What each party accepts, and then the orchestrator. */
function run({ job, owned, files }, network) {
  vi.clearAllMocks(); // A spy would keep every engine that it has seen.
  const session = (name, fingerprint) => ({ job, identity: { name, fingerprint, network } });
  const parties = job.parties.map(async ({ name, fingerprint }, party) => {
    const contributions = files.map(({ held }) => ({ ...held[party], path: "" }));
    const { outcome, ranks, replies } = await runParty(
      session(name, fingerprint),
      undefined,
      owned[party],
      contributions,
    );
    return [
      outcome && revealedTables(job, outcome.records).map(cellsOf),
      ranks && cellsOf(rankedTable(job, { rowCount: ranks.count, columns: [] }, ranks, owned[party].origins)),
      ...replies.map(({ bytes }, at) => cellsOf(openReply({ path: "", bytes }, files[at].receipt, files[at].table))),
    ];
  });
  if (!job.orchestrator) return network.settle(parties);
  const read = runOrchestrator(session(ORCHESTRATOR, job.orchestrator));
  return network.settle([...parties, read.then(({ records }) => revealedTables(job, records).map(cellsOf))]);
}

/** One run for each kind of message, with a lie in one message of that kind. */
async function* lies(setting, liar, label) {
  const honest = new LyingNetwork(NAMES[liar]);
  const right = await run(setting, honest);
  expect(right.map(({ reason }) => reason).filter(Boolean)).toEqual([]);
  for (const kind of new Set(honest.kinds)) {
    const all = honest.kinds.flatMap((other, nth) => (other === kind ? nth : []));
    const dice = noise(`${label} ${kind}`, 4);
    // A liar that kept its changed key or input would just have picked another.
    const keeps = !/^ring-keys|^input < replicated/.test(kind);
    // A shuffled row ends in 16 bits that are not used, and a verdict on the lists in a mere claim about replies.
    const byte = /^(secret-permutation|compare.ts:\d+ < agreement)/.test(kind) ? 0 : dice[2];
    const lie = { nth: all[dice.readUInt16LE() % all.length], bit: 8 * byte + (dice[3] % 2), keeps };
    const outcomes = (await run(setting, new LyingNetwork(NAMES[liar], lie))).with(liar, right[liar]);
    const wrong = outcomes.some(
      (outcome, who) => outcome.status === "fulfilled" && !isDeepStrictEqual(outcome, right[who]),
    );
    yield { kind, wrong, errors: outcomes.flatMap(({ reason }) => reason ?? []) };
  }
}

describe.each(Object.entries(QUESTIONS))("%s", (name, question) => {
  test.each([0, 1, 2])("no honest participant accepts a wrong result from party %i", async (liar) => {
    const kinds = [];
    for await (const { kind, wrong, errors } of lies(await prepare(question, "malicious"), liar, `${name} ${liar}`)) {
      kinds.push(kind);
      expect(wrong, kind).toBe(false);
      expect(
        errors.filter((error) => !(error instanceof PeerError || error instanceof Stranded)),
        kind,
      ).toEqual([]);
      // A report's figures are claims.
      if (!kind.startsWith("stats"))
        expect(
          errors.some((error) => error instanceof PeerError),
          kind,
        ).toBe(true);
    }
    expect(kinds.length).toBeGreaterThan(16);
  });

  test("the same lies falsify a semi-honest job, and not through the liar's input", async () => {
    const setting = await prepare(question, "semi-honest");
    // A lie may fall on a bit that is never shown, so the parties take several turns.
    for (let turn = 0; turn < 30; turn++) {
      for await (const { kind, wrong } of lies(setting, turn % 3, `${name} ${turn}`))
        if (wrong && !kind.startsWith("input")) return;
    }
    expect.fail("No result was wrong");
  });
});

test.each(Object.entries(QUESTIONS).filter(([, { schedule, minOwners }]) => schedule !== "merge" && !minOwners))(
  "%s: any bits count as a party's rows",
  async (name, question) => {
    const setting = await prepare(question, "malicious");
    const { words, bits, count } = setting.owned[1].rows;
    new Uint8Array(words.buffer, words.byteOffset, words.byteLength).set(noise(name, words.byteLength));
    expect(bits * count).toBeGreaterThan(0);
    for (const { reason } of await run(setting, new LyingNetwork())) expect(reason).toBeUndefined();
  },
);

test.each(["merge", "groups with minimums"])("%s: an owner whose rows are out of order is named", async (name) => {
  const setting = await prepare(QUESTIONS[name], "malicious");
  setting.owned[1].rows.words.reverse();
  const [alpha, , gamma, orchestrator] = await run(setting, new LyingNetwork());
  for (const { reason } of [alpha, gamma]) expect(reason).toMatchObject({ peer: "beta", exitCode: 3 });
  expect(orchestrator.status).toBe("rejected");
});

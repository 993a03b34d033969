// Whole runs in one process: the real parties and orchestrator, over a network in memory.

import { createHash } from "node:crypto";
import { ORCHESTRATOR, rankedTable, revealedTables } from "@blindsort/job";
import * as transport from "@blindsort/transport";
import { vi } from "vitest";
import * as curve from "../../protocol/src/engines/ot/base-ot.ts";
import { runOrchestrator, runParty } from "../src/index.ts";
import { cellsOf, NAMES, ownRowsOf, questionOf } from "./jobs.ts";
import { MemoryNetwork } from "./memory-mesh.ts";

vi.spyOn(transport, "connectMesh").mockImplementation((options) =>
  options.identity.network.connect(options.identity.name, options),
);

// The curve would take nearly all of a small run's time. The command's tests run the real base OTs.
vi.spyOn(curve, "baseOts").mockImplementation(async ({ self, runId }, count) => {
  const dealt = (sender) =>
    times(count, (index) => {
      const bytes = createHash("sha512").update(runId).update(`${sender} ${index}`).digest();
      return { keys: [bytes.subarray(0, 16), bytes.subarray(16, 32)], choice: bytes[32] & 1 };
    });
  return {
    offered: dealt(self).map(({ keys }) => keys),
    chosen: dealt(1 - self).map(({ keys, choice }) => ({ choice, key: keys[choice] })),
  };
});

/**
 * Starts every role. `files` has each party's rows, or undefined for a party without a file. Their header is that of
 * the declared columns. `options.job` has the job's fields that are no part of the question. `changes` alters the job
 * that a role holds, by its name.
 */
export async function startJob(options, files, changes = {}, network = new MemoryNetwork()) {
  const question = questionOf(options);
  const parties = files.map((_, party) => ({ name: NAMES[party], url: "", fingerprint: NAMES[party] }));
  const job = { ...question, parties, orchestrator: ORCHESTRATOR, ...options.job };
  const header = options.column.map((declaration) => declaration.split(":")[0]);
  const owned = await Promise.all(files.map((rows) => ownRowsOf(job, rows && [header, ...rows])));
  const notices = [];
  const session = (name) => ({
    job: { ...job, ...changes[name] },
    identity: { name, fingerprint: name, network },
    onNotice: (text) => notices.push({ name, text }),
    ...options.session,
  });
  return {
    question,
    job,
    owned,
    notices,
    messages: network.messages,
    orchestrator: job.orchestrator && runOrchestrator(session(ORCHESTRATOR)),
    parties: parties.map(({ name }, party) =>
      runParty(session(name), undefined, options.alter?.(owned[party], party) ?? owned[party]),
    ),
  };
}

/** `header`, `rows` and `stats` are the first receiver's. `received` has the rows of each party that gets any. */
export async function runJob(options, files) {
  const { orchestrator, parties, ...run } = await startJob(options, files);
  const [read, ...outcomes] = await Promise.all([orchestrator, ...parties]);
  const first = outcomes.find(({ outcome }) => outcome)?.outcome ?? read;
  const tablesOf = (outcome) => (outcome ? revealedTables(run.job, outcome.records) : []);
  const tableOf = (outcome) => tablesOf(outcome)[0] ?? { rowCount: 0, columns: [] };
  const table = tableOf(first);
  const ranked = outcomes.map(({ ranks }, party) => {
    return (
      ranks && cellsOf(rankedTable(run.job, { rowCount: ranks.count, columns: [] }, ranks, run.owned[party].origins))
    );
  });
  return {
    ...run,
    header: table.columns.map(({ name }) => name),
    rows: cellsOf(table),
    received: outcomes.map(({ outcome }) => outcome && cellsOf(tableOf(outcome))),
    read: read && cellsOf(tableOf(read)),
    ranked,
    ranks: ranked.map((own) => own?.map((cells) => cells.at(-1) && Number(cells.at(-1)))),
    stats: first?.stats,
  };
}

/** Row i goes to party i mod `parties`. */
export function deal(rows, parties) {
  return Array.from({ length: parties }, (_, party) => rows.filter((_, row) => row % parties === party));
}

export function times(count, make) {
  return Array.from({ length: count }, (_, index) => make(index));
}

// The entry point of each process in a local run: a party, the orchestrator, or many contributors.

import { BlindsortError } from "@blindsort/errors";
import { loadContributions, type Outcome, runOrchestrator, runParty, sealKeyOf } from "@blindsort/party";
import { blockNotes, FileError, type Survey, surveyColumns, type Table, wordNote } from "@blindsort/reader";
import { type Listener, listen } from "@blindsort/transport";
import type { SealedTables } from "../contributors/many.ts";
import { readTableFile } from "../files/table-file.ts";
import { hold, withRanks } from "../holding.ts";
import { copyTable } from "./copied-table.ts";
import type { Answer, Request, Requests } from "./messages.ts";
import { piecesOf } from "./pieces.ts";

const tables: Table[] = [];
let listener: Listener;
let sealedTables: SealedTables;

const requests: Requests = {
  async read({ files, request, sought }) {
    const surveys: Survey[] = [];
    for (const { path, options } of files) {
      const table = await readTableFile(path, options, sought);
      const notes = [...table.notes, ...blockNotes(table, request.groups)];
      for (const text of notes.map(wordNote)) reply({ kind: "notice", text });
      surveys.push(surveyColumns(table, request));
      tables.push(table);
    }
    return surveys;
  },

  async listen({ identity, sealed }) {
    listener = await listen(identity, "127.0.0.1", 0);
    return { port: listener.port, sealKey: sealed ? await sealKeyOf(identity) : undefined };
  },

  async party({ terms, sealed }) {
    const { job, identity } = terms;
    const holding = hold(job, tables.pop());
    const contributions = sealed && (await loadContributions(job, identity, sealed));
    const { ranks, outcome, replies } = await runParty(terms, listener, holding.own, contributions);
    if (outcome) await handOver(outcome.records);
    const ranked = withRanks(job, holding, ranks);
    return { ranked: ranked && copyTable(ranked), replies };
  },

  async seal({ job, names }) {
    sealedTables = await (await import("../contributors/many.ts")).sealMany(job, tables, names);
    return sealedTables.files;
  },

  open: async (replies) => sealedTables.openReplies(replies).map(copyTable),

  async orchestrate(terms) {
    const { records, ...outcome } = await runOrchestrator({
      ...terms,
      onNotice: (text) => reply({ kind: "notice", text }),
      onProgress: (fraction, questions) => reply({ kind: "progress", fraction, questions }),
    });
    await handOver(records);
    return outcome;
  },
};

async function handOver(records: Outcome["records"]): Promise<void> {
  for (const piece of piecesOf(records)) await new Promise((sent) => reply({ kind: "piece", piece }, sent));
}

function reply(message: Answer, onSent: (error: Error | null) => void = () => {}): void {
  process.send?.(message, onSent);
}

process.on("message", async ({ name, argument }: Request) => {
  try {
    reply({ kind: "answer", value: await requests[name](argument as never) });
  } catch (error) {
    const exitCode = error instanceof BlindsortError ? error.exitCode : undefined;
    const problem = error instanceof FileError ? error.problem : undefined;
    reply({ kind: "failure", message: error instanceof Error ? error.message : String(error), exitCode, problem });
  }
});
// The launcher decides what Ctrl-C and a hang-up mean. If it is killed itself, nothing must be left behind.
for (const signal of ["SIGINT", "SIGBREAK", "SIGHUP"]) process.on(signal, () => {});
process.on("disconnect", () => process.exit(1));

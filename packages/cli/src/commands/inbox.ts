import { closeMailbox, type Line, listInbox } from "@blindsort/collection";
import { checkHasInviter, isAddress } from "@blindsort/collection/reach";
import type { Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, ORCHESTRATOR } from "@blindsort/job";
import { BadFiles } from "@blindsort/party";
import { counted } from "@blindsort/report/figures";
import { checkTakesContributors } from "@blindsort/sealed";
import { type Identity, readKeyFile } from "@blindsort/transport";
import type { Command } from "commander";
import { identify } from "../announce.ts";
import { readRoster } from "../contributors/lists.ts";
import { readJobFile } from "../files/job-file.ts";
import { addFormatOptions, addProxyOption, withExample } from "../options.ts";
import { type TableFlags, writeTable } from "../output.ts";
import { findEntry } from "../own-entry.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";
import { note } from "../terminal.ts";

interface InboxFlags extends TableFlags, ReadFlags {
  job: string;
  sealed: string;
  key?: string;
  roster?: string;
  again?: boolean;
  close?: boolean;
  proxy?: string;
}

export function addInbox(program: Command, signal: AbortSignal): void {
  const command = program
    .command("inbox")
    .summary("list the sealed files, and who is missing")
    .description("List the sealed files, and what is wrong with any. It exits 0 exactly if a party would accept them.")
    .requiredOption("--job <file>", "the job file")
    .requiredOption("--sealed <folder>", "the folder of sealed files, or a mailbox's address")
    .option("--key <file>", "a party's key; without it, the parts sealed for that party go unchecked")
    .option("--roster <file>", 'a table with a column "name": adds who is missing, and marks who is not on it')
    .option("--again", "accept what a party accepts with --again")
    .option("--close", "close the mailbox that collects into this folder, for good")
    .action((flags: InboxFlags) => inbox(flags, signal));
  addProxyOption(command);
  addFormatOptions(command.optionsGroup("Output options:"));
  addReadOptions(command, "Reading options, for --roster:");
  withExample(
    command,
    "blindsort inbox --job job.json --key alpha.key --sealed inbox --roster roster.csv > digests.csv",
  );
}

async function inbox(flags: InboxFlags, signal: AbortSignal): Promise<void> {
  const { sealed, again, proxy } = flags;
  const job = await readJobFile(flags.job);
  checkTakesContributors(job);
  identify(job);
  const party = flags.key === undefined ? undefined : await readPartyKey(job, flags.job, flags.key);
  const [read] = readOptionsFor([flags.roster ?? "-"], flags);
  const roster = flags.roster === undefined ? undefined : (await readRoster(job, flags.roster, read, note)).names;
  if (flags.close) {
    if (isAddress(sealed)) throw new InputError("A mailbox is closed on its own machine. Give --sealed its folder.");
    checkHasInviter(job);
    closeMailbox(sealed);
    note(`The mailbox is closed. It takes no more files, and parties that wait for it now start.`);
  }

  const options = { job, sealed, party: party && { ...party, again }, roster, proxy, signal, onNotice: note };
  const { lines, problems } = await listInbox(options);
  await writeTable(asTable(lines), flags, signal);
  note(tally(lines));
  if (job.padRows !== undefined)
    note(`Every file is padded to ${job.padRows} rows. Nobody can tell how many are real.`);
  if (!party) note("With no party's --key, the envelopes inside the files and the record of runs were not checked.");
  if (flags.close) for (const problem of problems) note(`Warning: ${problem}`);
  else if (problems.length > 0) throw new BadFiles(problems);
}

async function readPartyKey(job: Job, path: string, key: string): Promise<{ identity: Identity; key: string }> {
  const identity = await readKeyFile(key);
  if (findEntry(job, identity.fingerprint, { job: path, key }).name !== ORCHESTRATOR) return { identity, key };
  throw new InputError(
    `${key} is the orchestrator's key, which opens no sealed file. Give a party's, or leave out --key.`,
  );
}

function asTable(lines: readonly Line[]): Result {
  return {
    rowCount: lines.length,
    columns: (["name", "rows", "digest", "status"] as const).map((name) => {
      return { name, kind: name === "rows" ? "number" : "text", cell: (row) => lines[row][name]?.toString() ?? null };
    }),
  };
}

function tally(lines: readonly Line[]): string {
  const count = (wanted: string): number => lines.filter(({ status }) => status === wanted).length;
  const [good, missing, strangers] = ["good", "missing", "not on the roster"].map(count);
  const others = { missing, "not on the roster": strangers, "at fault": lines.length - good - missing - strangers };
  const rest = Object.entries(others).flatMap(([status, number]) => (number > 0 ? `${number} ${status}` : []));
  return `${[counted(good, "good file"), ...rest].join(", ")}.`;
}

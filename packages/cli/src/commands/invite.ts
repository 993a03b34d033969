import { existsSync } from "node:fs";
import { codeOf, place } from "@blindsort/collection/disk";
import { checkHasInviter, mailboxAddress } from "@blindsort/collection/reach";
import { formatResult, matchName, type Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import type { Job } from "@blindsort/job";
import { secretOf } from "@blindsort/party";
import { counted } from "@blindsort/report/figures";
import { invite, LinkError, readLink } from "@blindsort/sealed";
import { readKeyFile } from "@blindsort/transport";
import type { Command } from "commander";
import { identify } from "../announce.ts";
import { tableDestination } from "../arguments.ts";
import { type Roster, readRoster } from "../contributors/lists.ts";
import { checkDestinations, isStream } from "../files/destinations.ts";
import { readJobFile } from "../files/job-file.ts";
import { isLoopback } from "../listening.ts";
import { withExample } from "../options.ts";
import { writeTo } from "../output.ts";
import { confirmKey, findEntry } from "../own-entry.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";
import { formatOf, isWorkbook } from "../results/tables.ts";
import { note } from "../terminal.ts";

const LINK = "link";
/** Where a mail merge from a workbook may cut a field. */
const MERGE_LENGTH = 255;

type InviteFlags = Record<"job" | "key" | "roster" | "url" | "out", string> & ReadFlags;

export function addInvite(program: Command, signal: AbortSignal): void {
  const command = program
    .command("invite")
    .summary("make a personal link for each contributor")
    .description("Copy a roster, and add a column with a secret link for each contributor, ready for a mail merge.")
    .requiredOption("--job <file>", "the job file")
    .requiredOption("--key <file>", "the key of the job's inviter")
    .requiredOption("--roster <file>", 'a table with a column "name"; links that it has already are kept')
    .requiredOption("--url <address>", "where contributors reach the mailbox, as in https://survey.example")
    .option(
      "--out <file>",
      "where to write the list: CSV, or by its ending .xlsx or .json",
      tableDestination,
      "invitations.csv",
    )
    .action((flags: InviteFlags) => inviteAll(flags, signal));
  addReadOptions(command, "Reading options, for --roster:");
  withExample(
    command,
    "blindsort invite --job job.json --key alpha.key --roster roster.csv --url https://survey.example",
  );
}

async function inviteAll(flags: InviteFlags, signal: AbortSignal): Promise<void> {
  const { out } = flags;
  const mailbox = mailboxAddress(flags.url, "--url");
  const job = await readJobFile(flags.job);
  checkHasInviter(job);
  identify(job);
  const identity = await readKeyFile(flags.key);
  if (findEntry(job, identity.fingerprint, flags).name !== job.inviter) {
    throw new InputError(`${flags.key} is not the key of the job's inviter, ${job.inviter}. Give that key.`);
  }
  await confirmKey(job, flags);
  await checkDestinations([out], [flags.roster, flags.job, flags.key]);

  const roster = await readRoster(job, flags.roster, readOptionsFor([flags.roster], flags)[0], note);
  const { others, kept } = takeLinks(job, roster, flags.roster);
  const secret = secretOf(identity);
  const links: string[] = [];
  for (const [row, name] of roster.names.entries()) {
    // Gives Ctrl-C a turn.
    await new Promise(setImmediate);
    signal.throwIfAborted();
    links.push(kept[row] ? mailbox + kept[row].slice(kept[row].indexOf("#")) : invite(job, secret, name, mailbox));
  }
  const replaces = !isStream(out) && existsSync(out);
  await writeSecret(
    out,
    { ...others, columns: [...others.columns, { name: LINK, kind: "text", cell: (row) => links[row] }] },
    signal,
  );

  note(
    `Wrote ${counted(links.length, "link")} to ${out}. Whoever has a link can send under its name, so give each only its own.`,
  );
  if (replaces) note("It replaces an earlier file of that name, whose links still work.");
  if (links.some(({ length }) => length > MERGE_LENGTH)) {
    note(
      `Warning: some links are over ${MERGE_LENGTH} characters, where a mail merge may cut them. Try the longest, or shorten the names.`,
    );
  }
  if (mailbox.startsWith("http:") && !isLoopback(mailbox)) {
    note("Warning: without https://, anyone on the way can alter the page, and so read a contributor's rows.");
  }
}

/** A roster may be an earlier list of invitations, with more names. */
function takeLinks(job: Job, { names, table }: Roster, path: string): { others: Result; kept: (string | null)[] } {
  const [at] = matchName(
    LINK,
    table.columns.map(({ name }) => name),
  );
  const kept = names.map((name, row) => {
    const link = table.columns[at]?.cell(row) ?? null;
    if (link === null || nameIn(job, link) === name) return link;
    throw new InputError(
      `${path} has a column "${LINK}", in which ${name} has no invitation to this job. Empty that cell, or rename the column.`,
    );
  });
  return { others: { ...table, columns: table.columns.filter((_, index) => index !== at) }, kept };
}

function nameIn(job: Job, link: string): string | undefined {
  try {
    return readLink(job, link).name;
  } catch (error) {
    if (error instanceof LinkError) return undefined;
    throw error;
  }
}

async function writeSecret(path: string, table: Result, signal: AbortSignal): Promise<void> {
  const bytes = await format(path, table);
  if (isStream(path)) return writeTo(path, [bytes], signal);
  try {
    place(path, bytes, { mode: 0o600, flush: true });
  } catch (error) {
    throw new InputError(`${path} cannot be written (${codeOf(error)}). Close it elsewhere, or choose another --out.`);
  }
}

async function format(path: string, result: Result): Promise<Uint8Array> {
  if (isWorkbook(path))
    return (await import("../results/workbook.ts")).formatWorkbook([{ name: "invitations", result }]);
  const options = { format: formatOf({ output: path }), escape: true, terminal: false };
  return Buffer.concat(
    Array.from(
      formatResult(result, options, () => {}),
      (chunk) => Buffer.from(chunk),
    ),
  );
}

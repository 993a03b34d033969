// A participant on its own machine. Its port and its files are checked before any peer hears from it.

import { openInbox, RemoteMailbox } from "@blindsort/collection";
import type { Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Outcome, runOrchestrator, runParty, type Session } from "@blindsort/party";
import { type ReadOptions, type Table, wordNote } from "@blindsort/reader";
import { readExpected } from "./contributors/lists.ts";
import { readTableFile } from "./files/table-file.ts";
import { hold, withRanks } from "./holding.ts";
import { killable } from "./interruption.ts";
import { withListener } from "./listening.ts";
import type { PeerOptions } from "./session.ts";

export interface OwnerOptions {
  /** The folder of the contributors' `*.sealed` files, or the address of a mailbox, whose close is then awaited. */
  sealed?: string;
  /** The path of a table with a column `digest`. Only exactly those files may run. */
  expect?: string;
  /** Under `ranks`, the folder for a reply to each contributor. It is made if need be. */
  replies?: string;
  /** Run although the result, set beside that of an earlier run, can show a contributor's rows. */
  again?: boolean;
  /** The path of this party's rows, or "-" for standard input. Without it the party only helps to compute. */
  input?: string;
  /** How that file was saved, where it does not say so itself. */
  read?: ReadOptions;
}

export interface MailboxOption {
  /** The address of a mailbox, whose close is awaited before the peers are. */
  mailbox?: string;
}

/** What a party takes away from a run, if anything. */
export interface Takings {
  /** Under `ranks`, an owner's table with its ranks. */
  ranked?: Result;
  /** The result, if the job names this party as a receiver. */
  outcome?: Outcome;
  /** Hands the contributors' replies on, and returns the names of the parties that do so. */
  sendReplies(): Promise<string[]>;
}

export function takePart(session: Session, options: PeerOptions & OwnerOptions): Promise<Takings> {
  const { job } = session;
  return withListener(session, options.listen, async (listener) => {
    const table = await readInput(session, options);
    const holding = await killable(() => hold(job, table, session.onNotice));
    const expected = options.expect === undefined ? undefined : await readExpected(options.expect);
    const hasRows = holding.own.rows.count > 0;
    const { contributions, hooks, deliver } = await openInbox(session, { ...options, expected, hasRows });
    const { ranks, outcome, replies } = await runParty({ ...session, ...hooks }, listener, holding.own, contributions);
    return { ranked: withRanks(job, holding, ranks), outcome, sendReplies: () => deliver(replies) };
  });
}

export function attend(session: Session, { listen, mailbox }: PeerOptions & MailboxOption): Promise<Outcome> {
  return withListener(session, listen, async (listener) => {
    if (mailbox !== undefined) await new RemoteMailbox(mailbox, session, "--mailbox").waitForClose();
    return runOrchestrator(session, listener);
  });
}

async function readInput({ job, onNotice }: Session, { input, read = {} }: OwnerOptions): Promise<Table | undefined> {
  if (job.partyRows === "none") {
    if (input === undefined) return undefined;
    throw new InputError("This job lets no party add rows (--party-rows none). Leave out --input.");
  }
  if (input === undefined) {
    onNotice?.("This party has no --input, so it holds no rows and only helps to compute.");
    return undefined;
  }
  const table = await readTableFile(input, read, job.columns);
  for (const text of table.notes.map(wordNote)) onNotice?.(text);
  return table;
}

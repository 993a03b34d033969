// A participant on its own machine. Its port and its files are checked before any peer hears from it.

import type { Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Outcome, runOrchestrator, runParty, type Session } from "@blindsort/party";
import { type ReadOptions, type Table, wordNote } from "@blindsort/reader";
import { type InboxOptions, openInbox } from "./contributors/inbox.ts";
import { readTableFile } from "./files/table-file.ts";
import { hold, withRanks } from "./holding.ts";
import { withListener } from "./listening.ts";
import type { PeerOptions } from "./session.ts";

export interface OwnerOptions extends InboxOptions {
  /** The path of this party's rows, or "-" for standard input. Without it the party only helps to compute. */
  input?: string;
  /** How that file was saved, where it does not say so itself. */
  read?: ReadOptions;
}

/** What a party takes away from a run, if anything. */
export interface Takings {
  /** Under `ranks`, an owner's table with its ranks. */
  ranked?: Result;
  /** The result, if the job names this party as a receiver. */
  outcome?: Outcome;
}

export function takePart(session: Session, options: PeerOptions & OwnerOptions): Promise<Takings> {
  const { job } = session;
  return withListener(session, options.listen, async (listener) => {
    const holding = hold(job, await readInput(session, options), session.onNotice);
    const { contributions, beforeReveal, deliver } = await openInbox(session, options);
    const { ranks, outcome, replies } = await runParty(
      { ...session, beforeReveal },
      listener,
      holding.own,
      contributions,
    );
    await deliver(replies);
    return { ranked: withRanks(job, holding, ranks), outcome };
  });
}

export function attend(session: Session, options: PeerOptions): Promise<Outcome> {
  return withListener(session, options.listen, (listener) => runOrchestrator(session, listener));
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
  const table = await readTableFile(
    input,
    read,
    job.columns.map(({ name }) => name),
  );
  for (const text of table.notes.map(wordNote)) onNotice?.(text);
  return table;
}

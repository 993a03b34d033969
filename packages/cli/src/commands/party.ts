import { InputError } from "@blindsort/errors";
import { givesRanks, type Job, ORCHESTRATOR, receiversOf } from "@blindsort/job";
import { listed } from "@blindsort/query";
import type { Command } from "commander";
import { announce } from "../announce.ts";
import { addOutputOptions, addPeerOptions, withExample } from "../options.ts";
import { checkOutputs, deliver, type OutputFlags, writeAnswers } from "../output.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";
import { entryOf, openSession, type PeerOptions } from "../session.ts";
import { tablesFor } from "../study/named-tables.ts";
import { type OwnerOptions, takePart } from "../take-part.ts";
import { note, withProgress } from "../terminal.ts";

type PartyFlags = PeerOptions & OwnerOptions & OutputFlags & ReadFlags;

export function addParty(program: Command, signal: AbortSignal): void {
  const command = program
    .command("party")
    .summary("take part in a job with your own rows")
    .description("Take part in a job with your own rows. They leave this process only as secret shares.")
    .action((flags: PartyFlags) => party(flags, signal));
  addPeerOptions(command);
  command
    .option("--input <file>", "your rows, or - for standard input; without it you only help to compute")
    .option(
      "--sealed <folder>",
      "the folder of the contributors' *.sealed files, or the address of a mailbox to wait for",
    )
    .option(
      "--expect <file>",
      "refuse unless the sealed files are exactly the good ones in this list from blindsort inbox",
    )
    .option("--replies <folder>", "with --ranks: write a reply for each contributor here")
    .option("--again", "run although the result, beside that of an earlier run, can show a contributor's rows");
  addOutputOptions(
    command,
    "write the result here, or your rows with their ranks",
    "Output options, if the job gives you a result:",
  );
  addReadOptions(command, "Reading options:");
  withExample(command, "blindsort party --job job.json --key alpha.key --input alpha.csv");
}

async function party(flags: PartyFlags, signal: AbortSignal): Promise<void> {
  const { input, output, stats, report } = flags;
  const [read] = readOptionsFor([input ?? "-"], flags);
  const session = await openSession({ ...flags, signal, onNotice: note }, "party");
  const { job } = session;
  announce(job);
  const receivers = receiversOf(job);
  const { name } = entryOf(session);
  if (!receivers.includes(name)) {
    const unused = { output: givesRanks(job) && input !== undefined ? undefined : output, stats, report };
    const given = Object.entries(unused).flatMap(([flag, path]) => (path === undefined ? [] : `--${flag}`));
    const gets = givesRanks(job) ? "only the ranks of the rows in its --input" : "no result";
    if (given.length > 0) throw new InputError(`This job gives ${name} ${gets}. Leave out ${listed(given)}.`);
  }
  const tables = tablesFor(job, { result: receivers.includes(name), ranks: input !== undefined });
  await checkOutputs(tables, flags, [input, flags.job, flags.key, flags.expect]);

  const { ranked, outcome, sendReplies } = await withProgress("sorting", (onProgress) =>
    takePart({ ...session, onProgress }, { ...flags, read }),
  );
  const own = ranked ? [{ result: ranked }] : [];
  // Its own results go first, and neither they nor the replies are lost if the other cannot be written.
  let forwarders: string[];
  try {
    if (outcome) await deliver(job, { ...outcome, ranked: own }, true, flags, signal);
    else await writeAnswers(job, [], own, flags, signal);
  } finally {
    forwarders = await sendReplies();
  }
  if (givesRanks(job)) return note(whereRanksAre(job, forwarders));
  if (outcome) return;
  note(
    `Done. The result went to ${listed(receivers.map((who) => (who === ORCHESTRATOR ? "the orchestrator" : who)))}.`,
  );
}

function whereRanksAre({ minContributors }: Job, forwarders: readonly string[]): string {
  if (minContributors === undefined) return "Done. Each owner has its ranks.";
  if (forwarders.length > 0) return `Done. Ask ${listed(forwarders.toSorted())} for the contributors' replies.`;
  return "Done, but no contributor has its ranks, since no party kept the replies. Run again with --replies FOLDER.";
}

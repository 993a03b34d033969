import { ORCHESTRATOR, receiversOf } from "@blindsort/job";
import type { Command } from "commander";
import { announce } from "../announce.ts";
import { addOutputOptions, addPeerOptions, withExample } from "../options.ts";
import { checkOutputs, deliver, type OutputFlags } from "../output.ts";
import { openSession, type PeerOptions } from "../session.ts";
import { tablesFor } from "../study/named-tables.ts";
import { attend, type MailboxOption } from "../take-part.ts";
import { note, withProgress } from "../terminal.ts";

type OrchestrateFlags = PeerOptions & MailboxOption & OutputFlags;

export function addOrchestrate(program: Command, signal: AbortSignal): void {
  const command = program
    .command("orchestrate")
    .summary("receive a job's result")
    .description("Connect to the parties of a job, and add up the shares of what it reveals.")
    .action((flags: OrchestrateFlags) => orchestrate(flags, signal));
  addPeerOptions(command);
  command.option("--mailbox <address>", "wait for this mailbox to close; --wait counts from then");
  addOutputOptions(command, "write the result here");
  withExample(command, "blindsort orchestrate --job job.json --key orchestrator.key --output sorted.csv");
}

async function orchestrate(flags: OrchestrateFlags, signal: AbortSignal): Promise<void> {
  const session = await openSession({ ...flags, signal, onNotice: note }, "orchestrator");
  const { job } = session;
  announce(job);
  const receives = receiversOf(job).includes(ORCHESTRATOR);
  if (!receives && flags.output !== undefined) note(`This job reveals no row here, so ${flags.output} is not written.`);
  await checkOutputs(tablesFor(job, { result: receives, ranks: false }), flags, [flags.job, flags.key]);
  const outcome = await withProgress("sorting", (onProgress) => attend({ ...session, onProgress }, flags));
  await deliver(job, outcome, receives, flags, signal);
}

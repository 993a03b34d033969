// The commands that follow `init`, ready to paste into a shell.

import { givesRanks, type Job, ORCHESTRATOR, receiversOf } from "@blindsort/job";
import { isStudy } from "@blindsort/query";

type Word = string | false;

const MAILBOX = "https://survey.example";

/** One command for each party, and one for the orchestrator if there is one. `path` is the job file's. */
export function participantCommands(job: Job, path: string): string[] {
  const receivers = receiversOf(job);
  const sealed = job.minContributors !== undefined;
  const mailbox = job.inviter !== undefined && MAILBOX;
  const outputOf = (name: string): Word => {
    const hasRanks = givesRanks(job) && !sealed;
    if (isStudy(job)) return (hasRanks || receivers.includes(name)) && `${name}-result.xlsx`;
    return hasRanks ? `${name}-ranks.csv` : receivers.includes(name) && `${name}-result.csv`;
  };
  const parties = job.parties.map(({ name }) =>
    command("party", {
      job: path,
      key: `${name}.key`,
      input: !sealed && `${name}.csv`,
      sealed: mailbox || (sealed && "inbox"),
      replies: sealed && !mailbox && givesRanks(job) && "outbox",
      output: outputOf(name),
    }),
  );
  if (job.orchestrator === undefined) return parties;
  const output = receivers.includes(ORCHESTRATOR) && (isStudy(job) ? "result.xlsx" : "result.csv");
  return [...parties, command("orchestrate", { job: path, key: "orchestrator.key", mailbox, output })];
}

export function keyCommands({ parties }: Job, path: string): string[] {
  return parties.map(({ name }) => command("check", { job: path, key: `${name}.key` }));
}

export function sealCommands(path: string): string[] {
  return [
    command("seal", { job: path, input: "rows.csv", name: "acme", out: "acme.sealed" }),
    command("page", { job: path, out: "contribute.html" }),
  ];
}

export function mailboxCommands({ inviter }: Job, path: string): string[] {
  return [
    command("invite", { job: path, key: `${inviter}.key`, roster: "roster.csv", url: MAILBOX, out: "invitations.csv" }),
    command("collect", { job: path, sealed: "inbox" }),
    `${command("inbox", { job: path, sealed: "inbox" })} --close`,
  ];
}

export const OPEN_COMMAND: string = command("open acme.reply", { receipt: "acme.receipt" });

function command(name: string, options: Record<string, Word>): string {
  const words = Object.entries(options).flatMap(([flag, value]) => (value ? `--${flag} ${shellWord(value)}` : []));
  return ["blindsort", name, ...words].join(" ");
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

import { BlindsortError } from "@blindsort/errors";
import { Command, CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { expandToOne } from "./files/patterns.ts";
import { INTERRUPTED, watchSignals } from "./interruption.ts";
import { note } from "./terminal.ts";

type Load = () => Promise<(program: Command, signal: AbortSignal) => void>;

/** Under their headings in the help. A command loads only its own code. */
const COMMANDS: Record<string, Record<string, Load>> = {
  "On one machine:": {
    run: async () => (await import("./commands/run.ts")).addRun,
    check: async () => (await import("./commands/check.ts")).addCheck,
  },
  "Between machines:": {
    keygen: async () => (await import("./commands/keygen.ts")).addKeygen,
    init: async () => (await import("./commands/init.ts")).addInit,
    party: async () => (await import("./commands/party.ts")).addParty,
    orchestrate: async () => (await import("./commands/orchestrate.ts")).addOrchestrate,
  },
  "With contributors:": {
    page: async () => (await import("./commands/page.ts")).addPage,
    invite: async () => (await import("./commands/invite.ts")).addInvite,
    collect: async () => (await import("./commands/collect.ts")).addCollect,
    inbox: async () => (await import("./commands/inbox.ts")).addInbox,
    seal: async () => (await import("./commands/seal.ts")).addSeal,
    open: async () => (await import("./commands/open.ts")).addOpen,
  },
  "Costs and schedules:": {
    plan: async () => (await import("./commands/plan.ts")).addPlan,
    bench: async () => (await import("./commands/bench.ts")).addBench,
    trials: async () => (await import("./commands/trials.ts")).addTrials,
    network: async () => (await import("./commands/network.ts")).addNetwork,
  },
};

const USES = `Common uses:
  The median pay of each role, from files on this machine
    blindsort run *.csv --group-by role --by salary --quantiles 0.5
  Several tables at once, as a workbook
    blindsort run *.csv --study study.yaml --output result.xlsx
  See how a file will be read
    blindsort check --input pay.csv
  Take part in a job from your own machine
    blindsort party --job job.json --key my.key --input pay.csv
`;

/** The options of any command that name a file to read. */
const READ_FROM = ["input", "like", "job", "key", "receipt", "roster", "expect", "study"];

const signal = watchSignals();
// A failed write is reported to its caller. Without a listener it would also end the process with a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

const program = new Command("blindsort")
  .description("Organisations sort and query their joint rows without showing them to each other.")
  .version(manifest.version)
  .exitOverride()
  .hook("preAction", async (_, command) => {
    for (const name of READ_FROM) {
      const path = command.getOptionValue(name);
      if (typeof path === "string") command.setOptionValue(name, await expandToOne(path));
    }
  })
  .showHelpAfterError("Add --help to see the options and an example.")
  .addHelpText("before", USES)
  .addHelpText("after", "\nAdd --help to a command to see its options and an example.");

try {
  const [, , name] = process.argv;
  const known = Object.values(COMMANDS).some((group) => Object.hasOwn(group, name));
  for (const [heading, group] of Object.entries(COMMANDS)) {
    program.commandsGroup(heading);
    for (const [command, load] of Object.entries(group)) {
      if (!known || command === name) (await load())(program, signal);
    }
  }
  await program.parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (signal.aborted) {
    note("Interrupted.");
    return INTERRUPTED;
  }
  if (error instanceof BlindsortError) {
    for (const line of linesOf(error)) note(`error: ${line}`);
    return error.exitCode;
  }
  note(`error: blindsort failed unexpectedly (${error}). Check that memory and disk are not full, or report a bug.`);
  return 1;
}

/** Several missing peers or bad files take a line each. In any other message, a line break is one that a user typed. */
function linesOf(error: BlindsortError): string[] {
  return error.exitCode === 3 || "lines" in error ? error.message.split("\n") : [error.message];
}

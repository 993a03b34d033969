import { counted } from "@blindsort/report/figures";
import type { Command } from "commander";
import { announce } from "../announce.ts";
import { destination } from "../arguments.ts";
import { type SealOptions, sealFile } from "../contributors/seal-file.ts";
import { addProxyOption, withExample } from "../options.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";
import { note } from "../terminal.ts";

type SealFlags = SealOptions & ReadFlags;

export function addSeal(program: Command, signal: AbortSignal): void {
  const command = program
    .command("seal")
    .summary("seal your rows for a job's parties")
    .description(
      "Seal your rows into one file that no single party can read. It needs no key, and no network but to --send.",
    )
    .requiredOption("--job <file>", "the job file")
    .requiredOption("--input <file>", "your rows, or - for standard input")
    .option("--name <name>", "your name as a contributor, which the parties see")
    .option("--invitation <link>", "your personal link, in place of a name, if the job has an inviter")
    .option("--send", "send the sealed file to that link's mailbox")
    .option("--out <file>", "where to write the sealed file (default: NAME.sealed)", destination)
    .action((flags: SealFlags) => seal(flags, signal));
  addProxyOption(command);
  addReadOptions(command, "Reading options:");
  withExample(command, "blindsort seal --job job.json --input rows.csv --name acme --out acme.sealed");
}

async function seal(flags: SealFlags, signal: AbortSignal): Promise<void> {
  const [read] = readOptionsFor([flags.input], flags);
  const { name, rows, digest, out, receipt } = await sealFile({ ...flags, read, signal, onNotice: note }, announce);
  note(`Sealed ${counted(rows, "row")} as ${name} in ${out}, with digest ${digest}.`);
  if (receipt) note(`Keep ${receipt} to yourself. It holds the sealed rows, and only it opens your ranks.`);
  if (flags.send)
    return note("Received. The mailbox has stored the file. Until it closes, you can send another in its place.");
  if (flags.invitation !== undefined) note("Hand that file to whoever collects them, or seal again with --send.");
  else note("Send that same file to every party. Tell them its digest by another way, so that they know it is yours.");
  if (!/\.sealed$/i.test(out)) note("The parties read it only under a name that ends in .sealed.");
}

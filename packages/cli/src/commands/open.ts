import type { Command } from "commander";
import { identify } from "../announce.ts";
import { tableDestination } from "../arguments.ts";
import { type OpenOptions, openReplyFile } from "../contributors/open-reply.ts";
import { checkDestinations } from "../files/destinations.ts";
import { expandToOne } from "../files/patterns.ts";
import { addFormatOptions, addProxyOption, withExample } from "../options.ts";
import { type TableFlags, writeTable } from "../output.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";
import { note } from "../terminal.ts";

type OpenFlags = Omit<OpenOptions, "reply"> & TableFlags & ReadFlags;

export function addOpen(program: Command, signal: AbortSignal): void {
  const command = program
    .command("open")
    .summary("open the reply to your sealed rows")
    .description("Open the reply to your sealed rows, and print them with their ranks.")
    .argument("[reply]", "the reply that a party sent you")
    .requiredOption("--receipt <file>", "the receipt that blindsort seal or the page saved")
    .option("--invitation <link>", "fetch the reply from the mailbox, by your personal link")
    .option("--input <file>", "the table that you sealed, to add its other columns; - for standard input");
  addProxyOption(command);
  command
    .optionsGroup("Output options:")
    .option("--output <file>", "write your rows with their ranks here", tableDestination)
    .action(async (reply: string | undefined, flags: OpenFlags) =>
      open(reply && (await expandToOne(reply)), flags, signal),
    );
  addFormatOptions(command);
  addReadOptions(command, "Reading options (by default, those used for sealing):");
  withExample(command, "blindsort open acme.reply --receipt acme.receipt --input rows.csv");
}

async function open(reply: string | undefined, flags: OpenFlags, signal: AbortSignal): Promise<void> {
  const { receipt, input } = flags;
  const [read] = readOptionsFor([input ?? "-"], flags);
  await checkDestinations([flags.output], [reply, receipt, input]);
  const ranked = await openReplyFile({ ...flags, reply, read, signal, onNotice: note }, identify);
  await writeTable(ranked, flags, signal);
}

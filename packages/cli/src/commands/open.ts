import type { Command } from "commander";
import { identify } from "../announce.ts";
import { tableDestination } from "../arguments.ts";
import { openReplyFile } from "../contributors/open-reply.ts";
import { checkDestinations } from "../files/destinations.ts";
import { expandToOne } from "../files/patterns.ts";
import { addFormatOptions, withExample } from "../options.ts";
import { type TableFlags, writeTable } from "../output.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";
import { note } from "../terminal.ts";

type OpenFlags = { receipt: string; input: string } & TableFlags & ReadFlags;

export function addOpen(program: Command, signal: AbortSignal): void {
  const command = program
    .command("open")
    .summary("open the reply to your sealed rows")
    .description("Open the reply to your sealed rows, and print them with their ranks. It needs no network.")
    .argument("<reply>", "the reply that a party sent you")
    .requiredOption("--receipt <file>", "the receipt that blindsort seal or the page saved")
    .requiredOption("--input <file>", "the rows that you sealed, or - for standard input")
    .optionsGroup("Output options:")
    .option("--output <file>", "write your rows with their ranks here", tableDestination)
    .action(async (reply: string, flags: OpenFlags) => open(await expandToOne(reply), flags, signal));
  addFormatOptions(command);
  addReadOptions(command, "Reading options (by default, those used for sealing):");
  withExample(command, "blindsort open acme.reply --receipt acme.receipt --input rows.csv");
}

async function open(reply: string, flags: OpenFlags, signal: AbortSignal): Promise<void> {
  const { receipt, input } = flags;
  const [read] = readOptionsFor([input], flags);
  await checkDestinations([flags.output], [reply, receipt, input]);
  const ranked = await openReplyFile({ reply, receipt, input, read, onNotice: note }, identify);
  await writeTable(ranked, flags, signal);
}

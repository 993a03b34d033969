import { readFile } from "node:fs/promises";
import { fillPage } from "@blindsort/page";
import { checkTakesContributors } from "@blindsort/sealed";
import type { Command } from "commander";
import { announce } from "../announce.ts";
import { destination } from "../arguments.ts";
import { checkDestinations } from "../files/destinations.ts";
import { readJobFile } from "../files/job-file.ts";
import { addNoticeOptions, type NoticeFlags } from "../notice-options.ts";
import { withExample } from "../options.ts";
import { writeTo } from "../output.ts";
import { note } from "../terminal.ts";

const TEMPLATE = new URL("./page.html", import.meta.url);

interface PageFlags extends NoticeFlags {
  job: string;
  out: string;
}

export function addPage(program: Command, signal: AbortSignal): void {
  const command = program
    .command("page")
    .summary("make a web page in which contributors seal their rows")
    .description("Write one HTML file in which a contributor seals its rows. It needs a browser, and no network.")
    .requiredOption("--job <file>", "the job file")
    .option("--out <file>", "where to write the page", destination, "contribute.html")
    .action((flags: PageFlags) => page(flags, signal));
  addNoticeOptions(command);
  withExample(command, "blindsort page --job job.json --out contribute.html");
}

async function page({ job: path, out, closes, contact }: PageFlags, signal: AbortSignal): Promise<void> {
  const job = await readJobFile(path);
  checkTakesContributors(job);
  await checkDestinations([out], [path]);
  announce(job);
  await writeTo(
    out,
    [fillPage(await readFile(TEMPLATE, "utf8"), job, { closes: closes?.toISOString(), contact })],
    signal,
  );
  note(`Wrote ${out}. Send it to each contributor, or put it on a web site that they trust. It holds no secret.`);
  if (job.title === undefined)
    note("The page cannot say what the job is for. For that, give blindsort init a --title.");
}

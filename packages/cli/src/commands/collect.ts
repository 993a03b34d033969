import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { serveMailbox } from "@blindsort/collection/serve";
import { fillPage } from "@blindsort/page";
import type { Command } from "commander";
import { identify } from "../announce.ts";
import { readJobFile } from "../files/job-file.ts";
import { parseListen } from "../listening.ts";
import { addNoticeOptions, type NoticeFlags } from "../notice-options.ts";
import { withExample } from "../options.ts";
import { note } from "../terminal.ts";

const TEMPLATE = new URL("./page.html", import.meta.url);

type CollectFlags = Record<"job" | "sealed" | "listen", string> & NoticeFlags;

export function addCollect(program: Command, signal: AbortSignal): void {
  const command = program
    .command("collect")
    .summary("run a mailbox for invited contributors")
    .description(
      "Serve the contributors' page, and keep each one's latest sealed file for the parties. It needs no key. It " +
        "speaks plain HTTP, and belongs behind a proxy with a public certificate.",
    )
    .requiredOption("--job <file>", "the job file")
    .requiredOption("--sealed <folder>", "where to keep the sealed files; it is made if need be")
    .option("--listen <host:port>", "where to listen", "127.0.0.1:8080")
    .action((flags: CollectFlags) => collect(flags, signal));
  addNoticeOptions(command);
  withExample(
    command,
    'blindsort collect --job job.json --sealed inbox --closes 2027-03-31 --contact "survey@example.org"',
  );
}

async function collect(flags: CollectFlags, signal: AbortSignal): Promise<void> {
  const { sealed: folder, closes, contact } = flags;
  const [host, port] = parseListen(flags.listen);
  const job = await readJobFile(flags.job);
  identify(job);
  const page = fillPage(await readFile(TEMPLATE, "utf8"), job, {
    closes: closes?.toISOString(),
    contact,
    served: true,
  });
  const mailbox = await serveMailbox({ job, folder, page, host, port, closes, contact, onNotice: note });
  note(`Listening on http://${flags.listen.includes(":") ? flags.listen : `:${port}`}, with the files in ${folder}.`);
  if (!mailbox.isClosed())
    note(closes ? `It closes at ${closes.toISOString()}.` : "It is open until blindsort inbox --close.");
  if (!signal.aborted) await once(signal, "abort");
  await mailbox.stop();
  signal.throwIfAborted();
}

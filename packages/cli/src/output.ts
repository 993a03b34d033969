// Results to standard output or to files.

import { formatResult, type Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, revealedTable, stopClock } from "@blindsort/job";
import type { Outcome } from "@blindsort/party";
import { counted, summarise } from "@blindsort/report/figures";
import { writeWhole } from "./files/write-whole.ts";
import { note } from "./terminal.ts";

export interface TableFlags {
  output?: string;
  format?: "csv" | "json";
  escape: boolean;
}

export interface OutputFlags extends TableFlags {
  stats?: string;
  report?: string;
}

/** Writes to standard output. A reader that leaves early, as `head` does, is no failure. */
export async function print(chunks: Iterable<string | Uint8Array>, signal?: AbortSignal): Promise<void> {
  for (const chunk of chunks) {
    signal?.throwIfAborted();
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => {
      // Writes to a file or a terminal finish at once, so also give Ctrl-C a turn.
      process.stdout.write(chunk, (failure) => setImmediate(done, failure));
    });
    if (error?.code === "EPIPE") return;
    if (error) throw new InputError(`Standard output cannot be written (${error.code}). Send it somewhere else.`);
  }
}

/** Writes a file whole, or without a path to standard output. */
export function writeTo(
  path: string | undefined,
  chunks: Iterable<string | Uint8Array>,
  signal: AbortSignal,
): Promise<void> {
  return isStandardOutput(path) ? print(chunks, signal) : writeWhole(path, chunks, signal);
}

function isStandardOutput(path: string | undefined): path is undefined | "/dev/stdout" {
  return path === undefined || path === "/dev/stdout";
}

export function asJson(value: unknown): string[] {
  return [`${JSON.stringify(value, null, 2)}\n`];
}

export async function writeTable(result: Result, flags: TableFlags, signal: AbortSignal): Promise<void> {
  const { output, format = /\.json$/i.test(output ?? "") ? "json" : "csv" } = flags;
  const terminal = isStandardOutput(output) && process.stdout.isTTY === true;
  let escaped = 0;
  const chunks = formatResult(result, { format, escape: flags.escape, terminal }, () => escaped++);
  await writeTo(output, chunks, signal);
  if (escaped === 0) return;
  note(
    `Put a leading ' on ${counted(escaped, "text cell")} that a spreadsheet would run as a formula. ` +
      "For the exact text, use --no-escape or --format json.",
  );
}

/** Writes the result, unless this participant gets none, then the stats and the report, and prints the summary. */
export async function deliver(
  job: Job,
  outcome: Outcome,
  receives: boolean,
  flags: OutputFlags,
  signal: AbortSignal,
): Promise<void> {
  const result = receives ? revealedTable(job, outcome.cells) : undefined;
  if (result) await writeTable(result, flags, signal);
  const stats = stopClock(outcome.stats, outcome.connectedAt);
  if (flags.stats !== undefined) await writeTo(flags.stats, asJson(stats), signal);
  if (flags.report !== undefined) {
    const { runReport } = await import("@blindsort/report/run-report");
    await writeTo(flags.report, [runReport(job, stats, result)], signal);
  }
  if (job.quantiles && stats.rows === 0) note("No row has a key, so there are no quantiles.");
  else if (result || job.ranks) noteMinimums(job);
  note(summarise(stats));
}

/** It says the rule, since nobody knows whether anything was withheld. */
function noteMinimums({ minRows, minOwners, groupBy }: Job): void {
  const few = [
    minRows && `fewer than ${minRows} rows (--min-rows)`,
    minOwners && `rows of fewer than ${minOwners} owners (--min-owners)`,
  ].filter(Boolean);
  if (few.length > 0) note(`${groupBy ? "A group" : "The result"} is withheld if there are ${few.join(", or ")}.`);
}

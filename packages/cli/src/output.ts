// Results to standard output or to files.

import { type Job, revealedTable, stopClock } from "@blindsort/job";
import type { Outcome } from "@blindsort/party";
import { summarise } from "@blindsort/report/figures";
import { type TableFlags, writeTable } from "./results/tables.ts";
import { writeTo } from "./standard-output.ts";
import { note } from "./terminal.ts";

export { type TableFlags, writeTable } from "./results/tables.ts";
export { print, writeTo } from "./standard-output.ts";

export interface OutputFlags extends TableFlags {
  stats?: string;
  report?: string;
}

export function asJson(value: unknown): string[] {
  return [`${JSON.stringify(value, null, 2)}\n`];
}

/** Writes the result, unless this participant gets none, then the stats and the report, and prints the summary. */
export async function deliver(
  job: Job,
  outcome: Outcome & { local?: true },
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
    await writeTo(flags.report, [runReport(job, stats, result, outcome.local)], signal);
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

// Results to standard output or to files.

import { givesRanks, type Job, queryOf, revealedTables, stopClock } from "@blindsort/job";
import type { Outcome } from "@blindsort/party";
import { type Answer, describeShortfall, hasMinimum, isStudy, type Output, trimmedRows } from "@blindsort/query";
import { counted, summarise } from "@blindsort/report/figures";
import { checkDestinations } from "./files/destinations.ts";
import { checkFolder, checkForm, formOf, pathOf, type TableFlags, writeTable, writeTables } from "./results/tables.ts";
import { writeTo } from "./standard-output.ts";
import { type NamedTable, namedTables, type Ranked } from "./study/named-tables.ts";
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

/** Fails before the work starts if an output cannot be written. `tables` are a study's. */
export function checkOutputs(
  tables: readonly Omit<NamedTable, "result">[] | undefined,
  flags: OutputFlags,
  inputs: readonly (string | undefined)[],
): Promise<void> {
  const { output, stats, report } = flags;
  checkForm(flags, tables?.length);
  if (tables === undefined || output === undefined || formOf(output) !== "folder") {
    return checkDestinations([output, stats, report], inputs);
  }
  return checkFolder(
    output,
    tables.map((table) => pathOf(table, flags)),
    [stats, report],
    inputs,
  );
}

/** A study's tables go out together. Any other job has one table. */
export async function writeAnswers(
  job: Job,
  answers: readonly Answer[],
  ranked: readonly Ranked[],
  flags: TableFlags,
  signal: AbortSignal,
): Promise<void> {
  if (!isStudy(job)) {
    const [result] = [...answers, ...ranked.map((own) => own.result)];
    if (result) await writeTable(result, flags, signal);
    return;
  }
  const tables = namedTables(job, answers, ranked);
  if (tables.length > 0) await writeTables(tables, flags, signal);
}

/** Writes the result, unless this participant gets none, then the stats and the report, and prints the summary. */
export async function deliver(
  job: Job,
  outcome: Outcome & { local?: true; ranked?: readonly Ranked[] },
  receives: boolean,
  flags: OutputFlags,
  signal: AbortSignal,
): Promise<void> {
  const answers = receives ? revealedTables(job, outcome.records) : [];
  await writeAnswers(job, answers, outcome.ranked ?? [], flags, signal);
  const stats = stopClock(outcome.stats, outcome.connectedAt);
  if (flags.stats !== undefined) await writeTo(flags.stats, asJson(stats), signal);
  if (flags.report !== undefined) {
    const { runReport } = await import("@blindsort/report/run-report");
    await writeTo(flags.report, [runReport(job, stats, answers, outcome.local)], signal);
  }
  const query = queryOf(job);
  if (query.keyed && stats.rows === 0) note("No row has a key, so there are no quantiles.");
  else if (receives || givesRanks(job)) query.outputs.forEach(noteMinimums);
  const trimmed = receives ? trimmedRows(query, outcome.records) : undefined;
  if (trimmed !== undefined)
    note(
      `Under overlap: trim, the tables that overlap leave out ${counted(trimmed, "row")}${query.trim?.cells.length ? ", and a column's cells wherever those alone are too few" : ""}.`,
    );
  note(summarise(job, stats));
}

/** It says the rule, since nobody knows whether anything was withheld. */
function noteMinimums({ name, minimums, groups }: Output): void {
  if (!hasMinimum(minimums)) return;
  const what = `${groups.length > 0 ? "A group" : "The result"}${name === undefined ? "" : ` of "${name}"`}`;
  note(`${what} is withheld if there are ${describeShortfall(minimums, true)}.`);
}

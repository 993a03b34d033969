// One point of a benchmark: what `blindsort run` does, on made-up files, checked against a plain computation.

import { mkdtempSync, rmSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Forecast, givesRanks, type Measurement, revealedTables, stopClock } from "@blindsort/job";
import { planJob, totalRows } from "@blindsort/party";
import type { Question } from "@blindsort/query";
import { inChunks } from "../chunks.ts";
import { atExit } from "../files/at-exit.ts";
import { writeWhole } from "../files/write-whole.ts";
import { killable } from "../interruption.ts";
import { launch } from "../local/launch.ts";
import { writeTable } from "../output.ts";
import type { Watch } from "../session.ts";
import type { GridPoint } from "./grid.ts";
import { MadeUpTable } from "./made-up.ts";
import { agrees, plainAnswer, plainRanks } from "./plain.ts";

export async function measure(
  point: GridPoint,
  watch: Watch & { signal: AbortSignal },
): Promise<Measurement & Pick<Forecast, "ot">> {
  const { counts, columns, options, question } = point;
  const rows = totalRows(counts);
  const table = await killable(() => new MadeUpTable(columns, rows));
  const names = columns
    .map(({ name }) => name)
    .filter((name) => name !== "id" || question.columns.some((used) => used.name === name));

  const folder = mkdtempSync(join(tmpdir(), "blindsort-bench-"));
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true });
  const forget = atExit(removeFolder);
  try {
    const files = ["alpha", "beta", "gamma"].slice(0, counts.length).map((name) => join(folder, `${name}.csv`));
    for (const [party, file] of files.entries()) {
      const first = totalRows(counts.slice(0, party));
      await writeWhole(file, inChunks(csvOf(table, names, first, counts[party])), watch.signal);
    }
    const { job, records, ranked, stats, connectedAt } = await launch(files, { ...options, ...watch });
    const results = givesRanks(job) ? ranked : revealedTables(job, records);
    const outputs = results.map((_, index) => join(folder, `result-${index}.csv`));
    for (const [index, output] of outputs.entries()) {
      await writeTable(results[index], { output, escape: true }, watch.signal);
    }
    const measured = stopClock(stats, connectedAt);

    const header = headerOf(question, names);
    const expected = givesRanks(job)
      ? plainRanks(table, counts, question, names)
      : plainAnswer(table, counts, question);
    // Open files outlive their folder, and then the long check in the clear has nothing to tidy.
    const written = await Promise.all(outputs.map((output) => open(output)));
    removeFolder();
    if (!(await killable(() => agrees(table, header, linesOf(written, header), expected)))) {
      throw new Error(`the output for ${rows} rows under ${job.schedule} differs from a plain computation`);
    }
    const { ot } = await killable(() => planJob(question, counts));
    return { ...measured, ot, optimize: job.optimize, verified: true };
  } finally {
    removeFolder();
    forget();
  }
}

function* csvOf(table: MadeUpTable, names: readonly string[], first: number, count: number): Iterable<string> {
  yield `${names.join(",")}\n`;
  for (let row = first; row < first + count; row++) yield `${names.map((name) => table.cell(name, row)).join(",")}\n`;
}

function headerOf(question: Question, own: readonly string[]): string[] {
  const { ranks, groupBy = [], count, countOwners, sum = [], mean = [], quantiles, at, select } = question;
  const figures = [...sum.map((name) => [`sum_${name}`, true]), ...mean.map((name) => [`mean_${name}`, true])];
  const added = Object.entries({
    count,
    owners: countOwners,
    ...Object.fromEntries(figures),
    quantile: quantiles,
    position: at,
    rank: ranks,
  });
  return [...(ranks ? own : groupBy), ...added.flatMap(([name, asked]) => (asked ? name : [])), ...select];
}

/** The lines of all files. A header is left out if it is the right one. */
async function* linesOf(files: readonly FileHandle[], header: readonly string[]): AsyncIterable<string> {
  for (const file of files) {
    let first = true;
    for await (const line of file.readLines()) {
      if (!first || line !== header.join(",")) yield line;
      first = false;
    }
  }
}

import { basename } from "node:path";
import type { Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { givesRanks } from "@blindsort/job";
import type { Command } from "commander";
import { noteSchedule, warnOfSecondKey } from "../announce.ts";
import { checkDestinations } from "../files/destinations.ts";
import { expandPatterns } from "../files/patterns.ts";
import { descriptorOf } from "../local/descriptors.ts";
import { launch, type RunOptions } from "../local/launch.ts";
import { addJobOptions, addLinkOptions, addOutputOptions, addTimeoutOption, withExample } from "../options.ts";
import { deliver, type OutputFlags } from "../output.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";
import { isWorkbook, withFolder, writeFolder } from "../results/tables.ts";
import { note, withProgress } from "../terminal.ts";

type RunFlags = RunOptions & OutputFlags & ReadFlags;

export function addRun(program: Command, signal: AbortSignal): void {
  const command = program
    .command("run")
    .summary("sort or query files on this machine")
    .description(
      "Sort or query files on this machine, with a process for each party and an orchestrator. Up to three files are each a party's own. More are each sealed for three parties that own no rows.",
    )
    .argument("<files...>", "CSV or .xlsx files, one for each owner")
    .option("--helper", "with one or two files: add a third party without rows, for the faster engine")
    .action(async (files: string[], flags: RunFlags) => run(await expandPatterns(files), flags, signal));
  addLinkOptions(command, "imitate");
  addTimeoutOption(command);
  addJobOptions(command, "semi-honest");
  addOutputOptions(command, "write the result here, as .csv, .json or .xlsx; with --ranks, a folder");
  addReadOptions(command, "Reading options (for one file, write FILE=VALUE):");
  withExample(command, "blindsort run a.csv b.csv c.csv --by salary:desc --select role --top 5");
}

async function run(files: string[], flags: RunFlags, signal: AbortSignal): Promise<void> {
  const read = readOptionsFor(files, flags);
  const sort = async (saveRanks?: (ranked: Result[]) => Promise<void>): Promise<void> => {
    const { job, ranked, ...outcome } = await withProgress("sorting", (onProgress) =>
      launch(files, { ...flags, read, signal, onNotice: note, onProgress }),
    );
    await saveRanks?.(ranked);
    noteSchedule(job);
    warnOfSecondKey(job);
    await deliver(job, outcome, !givesRanks(job), flags, signal);
  };
  if (!flags.ranks) {
    await checkDestinations([flags.output, flags.stats, flags.report], files);
    return sort();
  }

  const folder = flags.output;
  if (folder === undefined || isWorkbook(folder)) {
    throw new InputError("--ranks gives each owner a file. Name a folder with --output.");
  }
  const extension = `.${flags.format ?? "csv"}`;
  const paths = files.map((file, party) =>
    descriptorOf(file) === undefined ? basename(file).replace(/\.xlsx$/i, extension) : `input${party + 1}${extension}`,
  );
  if (new Set(paths).size < paths.length) {
    throw new InputError("--ranks writes each owner's file under its input's name, and two are alike. Rename one.");
  }
  await withFolder(folder, paths, [[flags.stats, flags.report], files], () =>
    sort((ranked) =>
      writeFolder(
        folder,
        ranked.map((result, index) => ({ path: paths[index], result })),
        flags,
        signal,
      ),
    ),
  );
}

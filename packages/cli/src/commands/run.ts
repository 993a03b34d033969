import { mkdir, rmdir } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "@blindsort/errors";
import type { Command } from "commander";
import { noteSchedule, warnOfSecondKey } from "../announce.ts";
import { checkDestinations } from "../files/destinations.ts";
import { descriptorOf } from "../local/descriptors.ts";
import { launch, type RunOptions } from "../local/launch.ts";
import { addJobOptions, addLinkOptions, addOutputOptions, addTimeoutOption, withExample } from "../options.ts";
import { deliver, type OutputFlags, writeTable } from "../output.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";
import { note, withProgress } from "../terminal.ts";

/** Each file waits for the disk, which a thousand should not do in turn. */
const WRITES_AT_ONCE = 6;

type RunFlags = RunOptions & OutputFlags & ReadFlags;

export function addRun(program: Command, signal: AbortSignal): void {
  const command = program
    .command("run")
    .summary("sort or query files on this machine")
    .description(
      "Sort or query files on this machine, with a process for each party and an orchestrator. Two or three files are each a party's own. More are each sealed for three parties that own no rows.",
    )
    .argument("<files...>", "CSV or .xlsx files, one for each owner")
    .option("--helper", "with two files: add a third party without rows, for the faster engine")
    .action((files: string[], flags: RunFlags) => run(files, flags, signal));
  addLinkOptions(command, "imitate");
  addTimeoutOption(command);
  addJobOptions(command, "semi-honest");
  addOutputOptions(command, "write the result here; with --ranks, a folder");
  addReadOptions(command, "Reading options (for one file, write FILE=VALUE):");
  withExample(command, "blindsort run a.csv b.csv c.csv --by salary:desc --select role --top 5");
}

async function run(files: string[], flags: RunFlags, signal: AbortSignal): Promise<void> {
  const read = readOptionsFor(files, flags);
  const sort = async (outputs: (string | undefined)[]): Promise<void> => {
    await checkDestinations([...outputs, flags.stats, flags.report], files);
    const { job, ranked, ...outcome } = await withProgress("sorting", (onProgress) =>
      launch(files, { ...flags, read, signal, onNotice: note, onProgress }),
    );
    for (let first = 0; first < ranked.length; first += WRITES_AT_ONCE) {
      const some = ranked.slice(first, first + WRITES_AT_ONCE);
      await Promise.all(
        some.map((table, index) => writeTable(table, { ...flags, output: outputs[first + index] }, signal)),
      );
    }
    noteSchedule(job);
    warnOfSecondKey(job);
    await deliver(job, outcome, !job.ranks, flags, signal);
  };
  if (!flags.ranks) return sort([flags.output]);

  const folder = flags.output;
  if (folder === undefined) throw new InputError("--ranks gives each owner a file. Name a folder with --output.");
  const extension = `.${flags.format ?? "csv"}`;
  const names = files.map((file, party) =>
    descriptorOf(file) === undefined ? basename(file).replace(/\.xlsx$/i, extension) : `input${party + 1}${extension}`,
  );
  if (new Set(names).size < names.length) {
    throw new InputError("--ranks writes each owner's file under its input's name, and two are alike. Rename one.");
  }
  await inFolder(folder, () => sort(names.map((name) => join(folder, name))));
}

/** Makes the folder if need be. If the work then fails before it has written anything, the folder goes again. */
async function inFolder(folder: string, work: () => Promise<void>): Promise<void> {
  const firstMade = await mkdir(resolve(folder), { recursive: true }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(`The folder ${folder} cannot be made (${code}). With --ranks, give --output a folder.`);
  });
  try {
    await work();
  } catch (error) {
    for (let made = resolve(folder); firstMade && made.startsWith(firstMade); made = dirname(made)) {
      await rmdir(made).catch(() => {});
    }
    throw error;
  }
}

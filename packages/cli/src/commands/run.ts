import { basename, parse } from "node:path";
import type { Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { requestColumns, type StudyOptions } from "@blindsort/query";
import type { Command } from "commander";
import { noteSchedule, warnOfSecondKey } from "../announce.ts";
import { expandPatterns } from "../files/patterns.ts";
import { descriptorOf } from "../local/descriptors.ts";
import { launch, type RunOptions } from "../local/launch.ts";
import {
  addHelperOption,
  addJobOptions,
  addLinkOptions,
  addOutputOptions,
  addTimeoutOption,
  withExample,
} from "../options.ts";
import { deliver, type OutputFlags, withOutputs } from "../output.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";
import { formOf, isWorkbook, withFolder, writeFolder } from "../results/tables.ts";
import type { Ranked } from "../study/named-tables.ts";
import { withStudy } from "../study/with-study.ts";
import { note, withProgress } from "../terminal.ts";

type RunFlags = RunOptions & StudyOptions & OutputFlags & ReadFlags;

export function addRun(program: Command, signal: AbortSignal): void {
  const command = program
    .command("run")
    .summary("sort or query files on this machine")
    .description(
      "Sort or query files on this machine, with a process for each party and an orchestrator. Up to three files are each a party's own. More are each sealed for three parties that own no rows.",
    )
    .argument("<files...>", "CSV or .xlsx files, one for each owner")
    .action(async (patterns: string[], given: RunFlags) => {
      const files = await expandPatterns(patterns);
      await withStudy(given, (flags) => run(files, flags, signal));
    });
  addHelperOption(command);
  addLinkOptions(command, "imitate");
  addTimeoutOption(command);
  addJobOptions(command, "semi-honest");
  addOutputOptions(command, "write the result here, as .csv, .json or .xlsx; with --ranks or a study, also a folder");
  addReadOptions(command, "Reading options (for one file, write FILE=VALUE):");
  withExample(command, "blindsort run a.csv b.csv c.csv --by salary:desc --select role --top 5");
}

async function run(files: string[], flags: RunFlags, signal: AbortSignal): Promise<void> {
  const { output, questions } = flags;
  const inputs = [...files, flags.study];
  const read = readOptionsFor(files, flags);
  // Before any folder is made under a question's name.
  requestColumns(flags);
  /** `takeRanks` gets each file's ranks, and returns those that go out with the result. */
  const sort = async (takeRanks: (tables: Result[]) => Promise<Ranked[]> = async () => []): Promise<void> => {
    const { job, ...outcome } = await withProgress("sorting", (onProgress) =>
      launch(files, { ...flags, read, signal, onNotice: note, onProgress }),
    );
    const ranked = await takeRanks(outcome.ranked);
    noteSchedule(job);
    warnOfSecondKey(job);
    await deliver(job, { ...outcome, ranked }, !flags.ranks, flags, signal);
  };

  if (flags.ranks) {
    if (output === undefined || isWorkbook(output)) {
      throw new InputError("--ranks gives each owner a file. Name a folder with --output.");
    }
    const extension = `.${flags.format ?? "csv"}`;
    const paths = namesOf(files, (file) => basename(file).replace(/\.xlsx$/i, extension), extension);
    return withFolder(output, paths, [[flags.stats, flags.report], inputs], () =>
      sort(async (tables) => {
        await writeFolder(
          output,
          tables.map((result, index) => ({ path: paths[index], result })),
          flags,
          signal,
        );
        return [];
      }),
    );
  }

  const shared = questions?.filter(({ ranks }) => !ranks).map(({ name }) => name);
  const ranking = questions?.find(({ ranks }) => ranks)?.name;
  if (shared === undefined || ranking === undefined) return withOutputs(shared, flags, inputs, sort);
  if (formOf(output) !== "folder") {
    const remedy = `The question "${ranking}" gives each owner a file of ranks. For those, name a folder with --output.`;
    if (shared.length === 0) throw new InputError(remedy);
    await withOutputs(shared, flags, inputs, sort);
    return note(remedy);
  }
  const owners = namesOf(files, (file) => parse(file).name);
  await withOutputs([...shared, ...owners.map((owner) => ({ name: ranking, owner }))], flags, inputs, () =>
    sort(async (tables) => tables.map((result, index) => ({ owner: owners[index], result }))),
  );
}

/** What each input's ranks are saved under. One without a name of its own is numbered, and gets `extension`. */
function namesOf(files: readonly string[], nameOf: (file: string) => string, extension = ""): string[] {
  const names = files.map((file, index) =>
    descriptorOf(file) === undefined ? nameOf(file) : `input${index + 1}${extension}`,
  );
  // On these systems two names that differ only in case are one file.
  const foldsCase = process.platform === "win32" || process.platform === "darwin";
  if (new Set(names.map((name) => (foldsCase ? name.toLowerCase() : name))).size === names.length) return names;
  throw new InputError("Each owner's ranks are saved under its input's name, and two are alike. Rename one.");
}

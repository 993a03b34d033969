import { basename, parse } from "node:path";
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
import { checkOutputs, deliver, type OutputFlags } from "../output.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";
import { checkFolder, formOf, isWorkbook, writeFolder } from "../results/tables.ts";
import { withStudy } from "../study/with-study.ts";
import { note, withProgress } from "../terminal.ts";

type RunFlags = RunOptions & StudyOptions & OutputFlags & ReadFlags;

const USES = `Common uses:
  The five best paid, without their pay
    blindsort run *.csv --by salary:desc --select role --top 5
  The mean pay of each role that five owners have
    blindsort run *.csv --group-by role --mean salary --min-owners 5
  Where each owner's own rows stand
    blindsort run *.csv --by salary:desc --ranks --output ranks
`;

export function addRun(program: Command, signal: AbortSignal): void {
  const command = program
    .command("run")
    .summary("sort or query files on this machine")
    .description(
      "Sort or query files on this machine, with a process for each party and an orchestrator. Up to three files are each a party's own. More are each sealed for three parties that own no rows.",
    )
    .addHelpText("before", USES)
    .argument("<files...>", "CSV or .xlsx files, one for each owner")
    .action(async (patterns: string[], given: RunFlags) => {
      const files = await expandPatterns(patterns);
      await withStudy(given, (flags) => run(files, flags, signal));
    });
  addJobOptions(command, "semi-honest");
  addHelperOption(command);
  addLinkOptions(command, "imitate");
  addTimeoutOption(command);
  addOutputOptions(command, "write the result here, as .csv, .json or .xlsx; with --ranks or a study, also a folder");
  addReadOptions(command, "Reading options (for one file, write FILE=VALUE):");
  withExample(command, "blindsort run a.csv b.csv c.csv --by salary --quantiles 0.5 --report report.html");
}

async function run(files: string[], flags: RunFlags, signal: AbortSignal): Promise<void> {
  const read = readOptionsFor(files, flags);
  // Before any folder is tried under a question's name.
  requestColumns(flags);
  const ranksPaths = flags.ranks ? await checkRanksFolder(files, flags) : undefined;
  const owners = flags.ranks ? [] : await checkTables(files, flags);

  const { job, ranked, ...outcome } = await withProgress("sorting", (onProgress) =>
    launch(files, { ...flags, read, signal, onNotice: note, onProgress }),
  );
  if (ranksPaths && flags.output !== undefined) {
    const entries = ranked.map((result, index) => ({ path: ranksPaths[index], result }));
    await writeFolder(flags.output, entries, flags, signal);
  }
  noteSchedule(job);
  warnOfSecondKey(job);
  const ofOwners = owners.map((owner, index) => ({ owner, result: ranked[index] }));
  await deliver(job, { ...outcome, ranked: ofOwners }, !flags.ranks, flags, signal);
}

/** Under --ranks, returns the path of each input's ranks in the folder. */
async function checkRanksFolder(files: readonly string[], flags: RunFlags): Promise<string[]> {
  const { output, stats, report } = flags;
  if (output === undefined || isWorkbook(output)) {
    throw new InputError("--ranks gives each owner a file. Name a folder with --output.");
  }
  const extension = `.${flags.format ?? "csv"}`;
  const paths = namesOf(files, (file) => basename(file).replace(/\.xlsx$/i, extension), extension);
  await checkFolder(output, paths, [stats, report], [...files, flags.study]);
  return paths;
}

/** Returns the owners whose ranks go out with a study's tables: all in a folder, and else none. */
async function checkTables(files: readonly string[], flags: RunFlags): Promise<string[]> {
  const { output, questions } = flags;
  const ranking = questions?.find(({ ranks }) => ranks)?.name;
  const owners = ranking !== undefined && formOf(output) === "folder" ? namesOf(files, (file) => parse(file).name) : [];
  const tables = questions?.flatMap(({ name, ranks }) => (ranks ? owners.map((owner) => ({ name, owner })) : { name }));
  if (ranking !== undefined && owners.length === 0) {
    const remedy = `The question "${ranking}" gives each owner a file of ranks. For those, name a folder with --output.`;
    if (tables?.length === 0) throw new InputError(remedy);
    note(remedy);
  }
  await checkOutputs(tables, flags, [...files, flags.study]);
  return owners;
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

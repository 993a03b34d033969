import { type Column, formatType, parseType, showControls, showType } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import type { Job } from "@blindsort/job";
import { FileError, inferTypes, keyNotes, surveyColumns, type Table, wordedFor, wordNote } from "@blindsort/reader";
import type { Command } from "commander";
import { identify } from "../announce.ts";
import { readJobFile } from "../files/job-file.ts";
import { readTableFile } from "../files/table-file.ts";
import { hold } from "../holding.ts";
import { killable } from "../interruption.ts";
import { withExample } from "../options.ts";
import { print } from "../output.ts";
import { confirmKey } from "../own-entry.ts";
import { addReadOptions, type ReadFlags, readOptionsFor } from "../read-options.ts";

type CheckFlags = ReadFlags & { input?: string; job?: string; key?: string };

interface Findings {
  /** A name and a type. */
  columns: [string, string][];
  notes: string[];
  verdict: string;
}

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .summary("see how your file is read, before the run")
    .description("Say how a file is read, and whether party would accept it. This needs no key and no network.")
    .option("--input <file>", "your rows, or - for standard input")
    .option("--job <file>", "the job to try them against; without it, types are inferred")
    .option("--key <file>", "with --job: confirm that the job lists this key of yours; then --input is optional")
    .action((flags: CheckFlags) => check(flags));
  addReadOptions(command, "Reading options:");
  withExample(command, "blindsort check --job job.json --input alpha.csv");
}

async function check(flags: CheckFlags): Promise<void> {
  const { input, job: path, key } = flags;
  if (key === undefined ? input === undefined : path === undefined) {
    throw new InputError("check tries a file, or a key against a job. Give --input FILE, or --job FILE --key FILE.");
  }
  const [read] = readOptionsFor([input ?? "-"], flags);
  const job = path === undefined ? undefined : await readJobFile(path);
  if (job && path !== undefined) {
    identify(job);
    if (key !== undefined) await print([`${await confirmKey(job, { job: path, key })}\n`]);
  }
  if (input === undefined) return;
  const table = await readTableFile(input, read, job?.columns ?? []);
  const { columns, notes, verdict } = await killable(() => (job ? tryJob(table, job) : tryColumns(table)));

  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const header = table.headerLine === 0 ? "no header" : `its header on ${table.source.unit} ${table.headerLine}`;
  const width = Math.max(0, ...columns.map(([name]) => name.length));
  const lines = [
    `${table.name} has ${counted(table.rowCount, "row")} and ${counted(table.header.length, "column")}, with ${header}.`,
    ...columns.map(([name, type]) => `  ${name.padEnd(width)}  ${type}`),
    ...table.notes.map(wordNote),
    ...notes,
    verdict,
  ];
  await print(lines.map((line) => `${showControls(line)}\n`));
}

/** The very steps that `party` takes before it connects, so that the two accept the same files. */
function tryJob(table: Table, job: Job): Findings {
  const notes: string[] = [];
  const count = hold(job, table, (text) => notes.push(text)).own.real;
  const shared = count === table.rowCount ? "" : ` Only the ${count} that have a key take part.`;
  const columns = job.columns.map(({ name, type }): [string, string] => [name, showType(parseType(type))]);
  return { columns, notes, verdict: `The job accepts these rows.${shared}` };
}

/** Any column may become the key. One that could not is no fault of the file yet, so it earns a note. */
function tryColumns(table: Table): Findings {
  const notes: string[] = [];
  const infer = (name: string, keys: string[]): Column => {
    const wishes = { wanted: [name], declared: [], keys, groups: [] };
    try {
      return inferTypes([surveyColumns(table, wishes)], wishes, false).columns[0];
    } catch (error) {
      throw wordedFor("owner", error);
    }
  };
  const columns = table.header.map((name): [string, string] => {
    try {
      const key = infer(name, [name]);
      if (key.type.kind !== "text") notes.push(...keyNotes(table, [key]).map(wordNote));
      return [name, formatType(key.type)];
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      notes.push(`As a sort key, this would be refused: ${error.message}`);
      const others = table.header.filter((other) => other !== name);
      return [name, formatType(infer(name, others).type)];
    }
  });
  return { columns, notes, verdict: "The file can be read. Give --job to try it against a job." };
}

// From what the reading code could not settle to a question with its choices.

import { showControls } from "@blindsort/columns";
import type { Job } from "@blindsort/job";
import { FileError, ownRows, type ReadOptions, type Table, UnclearError } from "@blindsort/reader";
import type { NamedBytes } from "@blindsort/sealed";
import type { Choice, Question } from "../answers.ts";
import * as words from "../questions.ts";
import { plainly } from "../wording.ts";
import { readOwnTable } from "./own-table.ts";

const LONGEST_SAMPLE = 24;

export interface Reading {
  job: Job;
  file: NamedBytes;
  options: ReadOptions;
  /** Set once the file has been read as a table. */
  table?: Table;
}

export async function questionOf(error: UnclearError, reading: Reading): Promise<Question> {
  return { reason: plainly(error.problem.text), ...(await ask(error, reading)) };
}

async function ask(error: UnclearError, reading: Reading): Promise<Question> {
  const { option, values } = error.choice;
  switch (option) {
    case "decimal":
      return words.DECIMAL;
    case "dateOrder":
      return { ...words.DATE_ORDER, choices: words.DATE_ORDER.choices?.filter(({ value }) => values.includes(value)) };
    case "encoding":
      return words.ENCODING;
    case "delimiter":
      return words.DELIMITER;
    case "timezone":
      return words.askTimeZone();
    case "sheet":
      return words.askSheet(values);
    case "headerRow":
      return words.askHeader(values);
    case "missing":
      return words.askWord(values[0]);
    case "skipLines":
    case "keepLines":
      return words.askLines(values[0], await keepingHelps(error, values[0], reading));
    case "alias":
      return askMissingColumn(values, reading);
  }
}

/** A row that looks like a total can be kept. One with too few cells cannot. */
function keepingHelps({ message }: FileError, keepLines: string, { job, file, options }: Reading): Promise<boolean> {
  const kept = [options.keepLines ?? [], keepLines].flat().join(",");
  return readOwnTable(job, file, { ...options, keepLines: kept }).then(
    () => true,
    (error) => error instanceof FileError && error.message !== message,
  );
}

/** Each alias is NAME:OTHER, the likeliest first. */
function askMissingColumn(aliases: readonly string[], { job, table }: Reading): Question {
  const names = job.columns.map(({ name }) => name);
  const [wanted] = names
    .filter((name) => aliases.every((alias) => alias.startsWith(`${name}:`)))
    .sort((one, other) => other.length - one.length);
  const described = table ? describeColumns(table) : [];
  const choices = aliases
    .map((alias) => alias.slice(wanted.length + 1))
    .filter((other) => !names.includes(other))
    .map((other) => described[table?.header.indexOf(other) ?? -1] ?? { value: other, label: other });
  return {
    ...words.askColumn(wanted, choices),
    reason: "Your file has no such heading. If the column is missing, add it and choose the file again.",
  };
}

/** The file's columns, each with its first cell. */
function describeColumns(table: Table): Choice[] {
  const samples = firstRow(table);
  return table.ownHeader.map((own, column) => {
    // Only a heading that repeats goes by its numbered name.
    const value = table.ownHeader.indexOf(own) === column ? own : table.header[column];
    const sample = samples[column]?.slice(0, LONGEST_SAMPLE);
    return { value, label: showControls(sample ? `${value} (${sample}, …)` : value) };
  });
}

function firstRow(table: Table): (string | null)[] {
  if (table.rowCount === 0) return [];
  try {
    return ownRows({ ...table, rows: table.rows.subarray(0, 1), rowCount: 1 }).columns.map(({ cell }) => cell(0));
  } catch (error) {
    if (error instanceof FileError) return [];
    throw error;
  }
}

/** Every question that may matter for this file, whether or not it was raised. */
export async function settingsOf({ job, file, table }: Reading): Promise<Question[]> {
  const sheets = await sheetsOf(job, file);
  const columns = table ? describeColumns(table) : [];
  const has = (types: RegExp): boolean => job.columns.some(({ type }) => types.test(type));
  return [
    sheets.length > 1 ? words.askSheet(sheets) : [],
    columns.length > 0 ? job.columns.map(({ name }) => words.askColumn(name, columns)) : [],
    has(/int|decimal|float/) ? words.DECIMAL : [],
    has(/date|timestamp/) ? words.DATE_ORDER : [],
    has(/timestamp/) ? words.askTimeZone() : [],
    sheets.length === 0 ? [words.ENCODING, words.DELIMITER] : [],
    [words.HEADER_ROW, words.SKIP_LINES, words.KEEP_LINES, words.MISSING],
  ].flat();
}

/** A workbook that lacks the sheet asked for says which it has, and no sheet's name can hold a slash. */
async function sheetsOf(job: Job, file: NamedBytes): Promise<string[]> {
  const isZip = file.bytes[0] === 0x50 && file.bytes[1] === 0x4b;
  const error = isZip && (await readOwnTable(job, file, { sheet: "/" }).catch((thrown: unknown) => thrown));
  return error instanceof UnclearError && error.choice.option === "sheet" ? error.choice.values : [];
}

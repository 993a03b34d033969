// From what the reading code could not settle to a question with its choices.

import { type ColumnType, showControls } from "@blindsort/columns";
import type { Job } from "@blindsort/job";
import { FileError, formatLines, ownRows, type Problem, type Table } from "@blindsort/reader";
import type { NamedBytes } from "@blindsort/sealed";
import type { Choice, Question } from "../answers.ts";
import { fieldsOf, labelOf } from "../fields.ts";
import { headingOf, wordProblem } from "../problems.ts";
import * as words from "../questions.ts";
import { type Entry, readOwnTable } from "./own-table.ts";

const LONGEST_SAMPLE = 24;

export interface Reading {
  job: Job;
  entry: Entry;
  /** Set once the file has been read as a table. */
  table?: Table;
}

/** The question whose answer could lift the problem, if there is one. */
export function questionOf(problem: Problem, reading: Reading): Question | undefined {
  const question = ask(problem, reading);
  const answerable = question && question.choices?.length !== 0;
  return answerable ? { reason: wordProblem(problem, reading.table).fault, ...question } : undefined;
}

function ask(problem: Problem, reading: Reading): Question | undefined {
  switch (problem.code) {
    case "unclearMark":
      return words.DECIMAL;
    case "outOfRange":
      return problem.thousands && words.DECIMAL;
    case "misfit": {
      const { thousands, rounds, cell } = problem;
      if (thousands) return words.DECIMAL;
      return rounds && "path" in reading.entry
        ? words.askRound(cell.column, headingOf(cell.column, reading.table))
        : undefined;
    }
    case "shortYear":
      return words.DATE_ORDER;
    case "unclearOrder":
      return { ...words.DATE_ORDER, choices: words.DATE_ORDER.choices?.filter(({ value }) => value !== "ymd") };
    case "notUtf8":
    case "headerNotUtf8":
      return words.ENCODING;
    case "noZone":
    case "badZone":
      return words.askTimeZone();
    case "noSuchSheet":
    case "severalSheets":
      return words.askSheet(problem.sheets);
    case "emptyHeaderLine":
      return words.HEADER_ROW;
    case "headerLikeData":
      return words.askHeader([0, problem.at.line]);
    case "dataAboveHeader":
      return words.askHeader([problem.at.line]);
    case "strayWord":
      return problem.words.length > 0 && mayBeEmpty(problem.cell.column, reading)
        ? words.askWord(problem.words[0])
        : undefined;
    case "shortRow":
    case "longRow":
    case "totalRows":
      return words.askLines(formatLines(problem.lines), problem.text, problem.code === "totalRows");
    case "noSuchColumn":
      return askMissingColumn(problem, reading);
    default:
      return undefined;
  }
}

/** Whoever types a row can simply leave a field empty. */
function mayBeEmpty(column: string, { job, entry }: Reading): boolean {
  return "path" in entry && fieldsOf(job).some((field) => field.name === column && field.mayBeEmpty);
}

function askMissingColumn(
  { wanted, header, nearest }: Problem & { code: "noSuchColumn" },
  { job, table }: Reading,
): Question {
  const names = job.columns.map(({ name }) => name);
  const described = table ? describeColumns(table) : [];
  const choices = [...new Set(nearest === undefined ? header : [nearest, ...header])]
    .filter((other) => !names.includes(other))
    .map((other) => described[table?.header.indexOf(other) ?? -1] ?? { value: other, label: other });
  return {
    ...words.askColumn(wanted, labelOf(job, wanted), choices),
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
export async function settingsOf({ job, entry, table }: Reading): Promise<Question[]> {
  if ("typed" in entry) return [];
  const sheets = await sheetsOf(job, entry);
  const columns = table ? describeColumns(table) : [];
  const fields = fieldsOf(job);
  const has = (...kinds: ColumnType["kind"][]): boolean => fields.some(({ type }) => kinds.includes(type.kind));
  return [
    sheets.length > 1 ? words.askSheet(sheets) : [],
    columns.length > 0 ? fields.map(({ name, label }) => words.askColumn(name, label, columns)) : [],
    has("int", "uint", "decimal", "float64") ? words.DECIMAL : [],
    has("date", "timestamp") ? words.DATE_ORDER : [],
    has("timestamp") ? words.askTimeZone() : [],
    sheets.length === 0 ? [words.ENCODING, words.DELIMITER] : [],
    [words.HEADER_ROW, words.SKIP_LINES, words.KEEP_LINES, words.MISSING],
  ].flat();
}

/** A workbook that lacks the sheet asked for says which it has, and no sheet's name can hold a slash. */
async function sheetsOf(job: Job, file: NamedBytes): Promise<string[]> {
  const isZip = file.bytes[0] === 0x50 && file.bytes[1] === 0x4b;
  const error = isZip && (await readOwnTable(job, file, { sheet: "/" }).catch((thrown: unknown) => thrown));
  return error instanceof FileError && error.problem.code === "noSuchSheet" ? error.problem.sheets : [];
}

// A trial of all that sealing does to a file, which goes on past each problem so that all are told at once.

import { fieldBits, matchName } from "@blindsort/columns";
import { type Job, type OwnRows, prepareRows } from "@blindsort/job";
import { encodeRows, FileError, ownRows, type Problem, type ReadOptions, type Table } from "@blindsort/reader";
import { MISTAKE, type Question, readOptionsOf, type Said } from "../answers.ts";
import { fieldsOf, givesRanks } from "../fields.ts";
import { wordProblem } from "../problems.ts";
import { doubtOf, questionOf, type Reading, settingsOf } from "./ask.ts";
import { type Entry, readOwnTable } from "./own-table.ts";
import { type Preview, previewOf } from "./preview.ts";
import { refusalOf } from "./refusal.ts";

/** Each open question about the file's lines costs another reading of it. */
const MOST_OPEN = 20;

export interface Fault {
  text: string;
  /** Its cell, by the job's name for the column. */
  cell?: { line: number; column: string };
}

export interface Inspection {
  /** Those that the file raised, answered or not. */
  questions: Question[];
  /** What only a change to the file can mend. */
  faults: Fault[];
  settings: Question[];
  /** Set once nothing is open. The rows are then sealed with these options. */
  ready?: Preview & { options: ReadOptions };
}

/** What one reading finds. A doubt is a question that a note raises. */
type Findings = { problems: Problem[]; doubts?: Question[]; own?: OwnRows };

export async function inspect(job: Job, entry: Entry, { answers, settings }: Said): Promise<Inspection> {
  const raised = new Map<string, Question>();
  const reading: Reading = { job, entry };
  const isOpen = ({ id }: Question): boolean => !answers[id];
  const effective = ({ id, meanwhile = "" }: Question): string =>
    answers[id] && answers[id] !== MISTAKE ? answers[id] : meanwhile;
  try {
    for (;;) {
      const given = Array.from(raised.values(), (question) => [question.id, effective(question)]);
      const options = readOptionsOf({ ...settings, ...Object.fromEntries(given.filter(([, answer]) => answer)) });
      const { problems, doubts = [], own } = await examine(reading, options, raised);
      const found = problems.map((problem) => ({ problem, question: questionOf(problem, reading) }));
      const asked = [...doubts, ...found.flatMap(({ question }) => question ?? [])];
      const fresh = asked.filter((question) => !raised.has(question.id) && raised.set(question.id, question));
      const open = [...raised.values()].filter((question) => question.meanwhile && isOpen(question));
      if (fresh.some(effective) && (open.length < MOST_OPEN || !fresh.some(isOpen))) continue;

      // Another answer may have lifted what raised a question.
      const standing = new Set(asked.map(({ id }) => id));
      const questions = [...raised.values()].filter((question) => effective(question) || standing.has(question.id));
      const faults = found
        .filter(({ question }) => !question || !isOpen(question))
        .map(({ problem }) => faultOf(problem, reading.table));
      for (const { id, meanwhile, reason } of questions) {
        if (meanwhile && answers[id] === MISTAKE) faults.push({ text: `${reason} Correct it.` });
      }
      const { table } = reading;
      const settled = table && own && faults.length === 0 && !questions.some(isOpen);
      const ready = settled ? { ...previewOf(job, table, own), options } : undefined;
      return { questions, faults: faults.sort(byLine), settings: await settingsOf(reading), ready };
    }
  } catch (error) {
    const faults = [{ text: refusalOf(error).refusal }];
    return { questions: [...raised.values()], faults, settings: await settingsOf(reading) };
  }
}

const byLine = (one: Fault, other: Fault): number => (one.cell?.line ?? 0) - (other.cell?.line ?? 0);

async function examine(reading: Reading, options: ReadOptions, raised: Map<string, Question>): Promise<Findings> {
  const problems: Problem[] = [];
  const onFault = (error: unknown): undefined => {
    if (!(error instanceof FileError)) throw error;
    const { problem } = error;
    problems.push(...(problem.code === "badCells" ? problem.faults.map(({ fault }) => fault) : [problem]));
  };
  const { job, entry } = reading;
  const table = await readOwnTable(job, entry, options).catch(onFault);
  reading.table = table;
  if (!table) return { problems };
  // Which rows there are comes first, one doubt at a time, since each answer changes what else is asked.
  const doubt = table.notes.flatMap((note) => doubtOf(note) ?? []).find(({ id }) => !raised.has(id));
  if (doubt) return { problems, doubts: [doubt] };

  const attempt = <Output>(work: () => Output): Output | undefined => {
    try {
      return work();
    } catch (error) {
      return onFault(error);
    }
  };
  const fields = fieldsOf(job);
  const lacksColumn = table.header.length > 0 && fields.some(({ name }) => matchName(name, table.header).length === 0);
  if (lacksColumn) {
    for (const { placed } of fields) attempt(() => encodeRows(table, [{ ...placed, offset: 0 }], fieldBits(placed)));
    return { problems };
  }
  const own = attempt(() => prepareRows(job, table));
  if (givesRanks(job) && problems.length === 0) attempt(() => ownRows(table));
  return { problems, own };
}

function faultOf(problem: Problem, table: Table | undefined): Fault {
  return { text: wordProblem(problem, table).advised, cell: "cell" in problem ? problem.cell : undefined };
}

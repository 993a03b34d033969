// A trial of all that sealing does to a file. It goes on past each problem, so that all are told at once.
//
// The file is first read with no answers. Each question that it raises is then answered, as the contributor has or
// else for the meantime, and it is read again. So no answer ever applies to a file that has not raised its question.

import { fieldBits, matchName } from "@blindsort/columns";
import { givesRanks, type Job, type OwnRows, prepareRows } from "@blindsort/job";
import {
  encodeRows,
  FileError,
  type Note,
  ownRows,
  type Problem,
  type ReadOptions,
  type Table,
} from "@blindsort/reader";
import { type Answers, amountsTo, MISTAKE, type Question, readOptionsOf, type Said } from "../answers.ts";
import { fieldsOf } from "../fields.ts";
import { wordProblem } from "../problems.ts";
import { counted } from "../wording.ts";
import { questionOf, type Reading, settingsOf } from "./ask.ts";
import { doubtOf, notesOn, strayLabels } from "./doubts.ts";
import { type Entry, readOwnTable } from "./own-table.ts";
import { type Preview, previewOf } from "./preview.ts";
import { refusalOf } from "./refusal.ts";

/** Each open question about the file's lines costs another reading of it. */
const MOST_OPEN = 20;

export interface Fault {
  text: string;
  /** Its cells, by the job's name for the column. */
  column?: string;
  lines?: number[];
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

/** What one reading finds. */
interface Findings {
  /** A bad value may stand in `count` cells, of which the first are on `lines`. */
  problems: { problem: Problem; lines?: number[]; count?: number }[];
  /** Bad cells beyond those. */
  more: number;
  doubts: Question[];
  notes: Note[];
  own?: OwnRows;
}

export async function inspect(job: Job, entry: Entry, { answers, settings }: Said): Promise<Inspection> {
  const raised = new Map<string, Question>();
  const reading: Reading = { job, entry };
  const isOpen = ({ id }: Question): boolean => !answers[id];
  const effective = ({ id, meanwhile = "" }: Question): string =>
    answers[id] && answers[id] !== MISTAKE ? answers[id] : meanwhile;
  try {
    for (;;) {
      const given = [...raised.values()].filter(effective).map((question) => amountsTo(question, effective(question)));
      const options = readOptionsOf({ ...settings, ...Object.fromEntries(given) });
      const findings = await examine(reading, options, (id) => raised.has(id) || Boolean(settings[id]));
      const prompted = findings.problems.map(({ problem }) => questionOf(problem, reading));
      const asked = [...findings.doubts, ...prompted.flatMap((question) => question ?? [])];
      const fresh = asked.filter((question) => !raised.has(question.id) && raised.set(question.id, question));
      const open = [...raised.values()].filter((question) => question.meanwhile && isOpen(question));
      if (fresh.some(effective) && (open.length < MOST_OPEN || !fresh.some(isOpen))) continue;

      // Another answer may have lifted what raised a question.
      const standing = new Set(asked.map(({ id }) => id));
      const questions = [...raised.values()].filter((question) => effective(question) || standing.has(question.id));
      const isAsked = (at: number): boolean => {
        const [{ problem }, question] = [findings.problems[at], prompted[at]];
        return problem.code === "noChoice" || (question !== undefined && isOpen(question));
      };
      const problems = findings.problems.filter((_, at) => !isAsked(at));
      const { table } = reading;
      const faults = [...faultsOf(problems, table), ...admitted(questions, answers)];
      const settled = !questions.some(isOpen);
      if (settled && findings.more > 0) faults.push({ text: "There may be more like these." });
      const { own, notes } = findings;
      const ready = settled && table && own && faults.length === 0 ? previewOf(job, table, own, notes) : undefined;
      return { questions, faults, settings: await settingsOf(reading), ready: ready && { ...ready, options } };
    }
  } catch (error) {
    const faults = [{ text: refusalOf(error).refusal }];
    return { questions: [...raised.values()], faults, settings: await settingsOf(reading) };
  }
}

async function examine(reading: Reading, options: ReadOptions, isKnown: (id: string) => boolean): Promise<Findings> {
  const findings: Findings = { problems: [], more: 0, doubts: [], notes: [] };
  const record = (error: unknown): undefined => {
    if (!(error instanceof FileError)) throw error;
    const { problem } = error;
    if (problem.code !== "badCells") return void findings.problems.push({ problem });
    findings.problems.push(...problem.faults.map(({ fault, ...cells }) => ({ problem: fault, ...cells })));
    findings.more += problem.more;
  };
  const attempt = <Output>(work: () => Output): Output | undefined => {
    try {
      return work();
    } catch (error) {
      return record(error);
    }
  };
  const { job, entry } = reading;
  const fields = fieldsOf(job);
  const table = await readOwnTable(job, entry, options).catch(record);
  reading.table = table;
  if (!table) return findings;

  // Which rows there are comes first, one doubt at a time, since each answer changes what else is asked.
  for (const note of attempt(() => notesOn(table, fields)) ?? []) {
    const doubt = "path" in entry ? doubtOf(note, table, fields) : undefined;
    if (!doubt) findings.notes.push(note);
    else if (!isKnown(doubt.id)) return { ...findings, doubts: [doubt] };
  }
  findings.doubts = attempt(() => fields.flatMap((field) => strayLabels(table, field))) ?? [];
  if (findings.problems.length > 0) return findings;

  const lacksColumn = table.header.length > 0 && fields.some(({ name }) => matchName(name, table.header).length === 0);
  if (lacksColumn) {
    for (const { placed } of fields) attempt(() => encodeRows(table, [{ ...placed, offset: 0 }], fieldBits(placed)));
    return findings;
  }
  findings.own = attempt(() => prepareRows(job, table));
  if (findings.own && givesRanks(job)) attempt(() => ownRows(table));
  return findings;
}

function faultsOf(problems: Findings["problems"], table: Table | undefined): Fault[] {
  const faults = problems.map(({ problem, lines, count = 1 }): Fault => {
    const { advised } = wordProblem(problem, table, lines);
    const unlisted = count - (lines?.length ?? 1);
    const text = unlisted > 0 ? `${advised} The same goes for ${counted(unlisted, "more cell")}.` : advised;
    return "cell" in problem ? { text, column: problem.cell.column, lines: lines ?? [problem.cell.line] } : { text };
  });
  return faults.sort((one, other) => (one.lines?.[0] ?? 0) - (other.lines?.[0] ?? 0));
}

/** The mistakes that the contributor has owned to, and that no problem still shows. */
function admitted(questions: readonly Question[], answers: Answers): Fault[] {
  return questions
    .filter(({ id, meanwhile, lines }) => answers[id] === MISTAKE && (meanwhile ?? lines))
    .map(({ reason }) => ({ text: `${reason}` }));
}

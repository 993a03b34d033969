// What the page asks about a file, and the reading options that the answers amount to.

import type { ReadOptions } from "@blindsort/reader";

export interface Question {
  /** A reading option, or one with its subjects. See `idOf`. */
  id: string;
  prompt: string;
  /** What in the file raised the question. */
  reason?: string;
  /** Without them, the answer is typed. */
  choices?: Choice[];
  /** An answer under which the rest of the file can be looked at, while this question is open. */
  meanwhile?: string;
  /** Of a question about a label: the lines that hold it, and the answers beside its column's long, shared list. */
  lines?: string;
  others?: Choice[];
}

export interface Choice {
  value: string;
  label: string;
}

/** By the id of their question. An empty answer is none. */
export type Answers = Readonly<Record<string, string>>;

/** All that the contributor has said about its file. */
export interface Said {
  /** Each counts only while the file raises its question, so it can outlive a correction of the file. */
  answers: Answers;
  /** Answers to questions that the file did not raise. They always count. */
  settings: Answers;
}

/** The answer to any question by which the contributor will correct the file instead. No label is so spelled. */
export const MISTAKE = "\tmistake";
/** The other answers about a label, beside its column's choices. */
export const NO_VALUE = "\tempty";
export const LEAVE_OUT = "\tskip";

type Subjects =
  | [kind: "alias" | "round" | "fillDown" | "dashZero", column: string]
  | [kind: "missing", word: string]
  | [kind: "lines", lines: string, firstText: string]
  | [kind: "relabel", column: string, spelling: string];

export const idOf = (...subjects: Subjects): string => JSON.stringify(subjects);

/** To leave a label's rows out is to skip their lines. */
export function amountsTo({ id, lines }: Question, answer: string): [id: string, answer: string] {
  return lines && answer === LEAVE_OUT ? [idOf("lines", lines, id), "skip"] : [id, answer];
}

export function readOptionsOf(answers: Answers): ReadOptions {
  const given = Object.entries(answers).filter(([, answer]) => answer.trim() !== "" && answer !== MISTAKE);
  const { headerRow, skipLines, keepLines, missing, ...plain }: Partial<Answers> = Object.fromEntries(
    given.filter(([id]) => !id.startsWith("[")),
  );
  const about = (wanted: Subjects[0]): { answer: string; subject: string; detail: string }[] =>
    given.flatMap(([id, answer]) => {
      const [kind, subject, detail] = id.startsWith("[") ? JSON.parse(id) : [];
      return kind === wanted ? { answer, subject, detail } : [];
    });
  const subjects = (kind: Subjects[0], wanted: string): string[] =>
    about(kind).flatMap(({ answer, subject }) => (answer === wanted ? subject : []));
  const lines = (typed: string | undefined, answer: string): string | undefined =>
    [typed ?? [], subjects("lines", answer)].flat().join(",") || undefined;
  const labels = about("relabel");
  const empties = labels.flatMap(({ answer, detail }) => (answer === NO_VALUE ? detail : []));
  const ifAny = (columns: string[]): string[] | undefined => (columns.length > 0 ? columns : undefined);
  return {
    ...plain,
    headerRow: headerRow === undefined ? undefined : Number(headerRow),
    skipLines: lines(skipLines, "skip"),
    keepLines: lines(keepLines, "keep"),
    missing: [...subjects("missing", "empty"), ...empties, ...(missing?.split(";") ?? [])].flatMap(
      (word) => word.trim() || [],
    ),
    alias: about("alias").map(({ subject, answer }) => `${subject}:${answer}`),
    relabel: labels.flatMap(({ subject, answer, detail }) =>
      answer === NO_VALUE ? [] : `${subject}:${answer}:${detail}`,
    ),
    round: subjects("round", "yes"),
    fillDown: ifAny(subjects("fillDown", "yes")),
    dashZero: subjects("dashZero", "yes"),
  };
}

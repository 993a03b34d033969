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

type Subjects =
  | [kind: "alias" | "round" | "fillDown", column: string]
  | [kind: "missing", word: string]
  | [kind: "lines", lines: string, firstText: string]
  | [kind: "relabel", column: string, spelling: string];

export const idOf = (...subjects: Subjects): string => JSON.stringify(subjects);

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
  return {
    ...plain,
    headerRow: headerRow === undefined ? undefined : Number(headerRow),
    skipLines: lines(skipLines, "skip"),
    keepLines: lines(keepLines, "keep"),
    missing: [...subjects("missing", "empty"), ...(missing?.split(";") ?? [])].flatMap((word) => word.trim() || []),
    alias: about("alias").map(({ subject, answer }) => `${subject}:${answer}`),
  };
}

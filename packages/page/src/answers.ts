// What the page asks about a file, and the reading options that the answers amount to.

import type { ReadOptions } from "@blindsort/reader";

export interface Question {
  /** A reading option, or one with its subject: "alias:COLUMN", "missing:WORD" or "lines:5,40-42". */
  id: string;
  prompt: string;
  /** What in the file raised the question. */
  reason?: string;
  /** Without them, the answer is typed. */
  choices?: Choice[];
}

export interface Choice {
  value: string;
  label: string;
}

/** By the id of their question. An empty answer is none. */
export type Answers = Readonly<Record<string, string>>;

/** The answer to any question by which the reader will correct the file instead. */
export const MISTAKE = "mistake";

export function readOptionsOf(answers: Answers): ReadOptions {
  const given = Object.entries(answers).filter(([, answer]) => answer.trim() !== "");
  const { sheet, encoding, delimiter, decimal, dateOrder, timezone, headerRow, skipLines, keepLines } =
    Object.fromEntries(given) as Partial<Answers>;
  const subjects = (kind: string, wanted: string): string[] =>
    given.flatMap(([id, answer]) => (id.startsWith(`${kind}:`) && answer === wanted ? id.slice(kind.length + 1) : []));
  const lines = (typed: string | undefined, answer: string): string | undefined =>
    [typed ?? [], subjects("lines", answer)].flat().join(",") || undefined;
  return {
    sheet,
    encoding,
    delimiter,
    timezone,
    decimal: decimal as ReadOptions["decimal"],
    dateOrder: dateOrder as ReadOptions["dateOrder"],
    headerRow: headerRow === undefined ? undefined : Number(headerRow),
    skipLines: lines(skipLines, "skip"),
    keepLines: lines(keepLines, "keep"),
    missing: [...subjects("missing", "empty"), ...(answers.missing?.split(";") ?? [])].flatMap(
      (word) => word.trim() || [],
    ),
    alias: given.flatMap(([id, other]) => (id.startsWith("alias:") ? `${id.slice("alias:".length)}:${other}` : [])),
  };
}

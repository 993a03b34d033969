// The job options as a user spells them.

import { type Column, parseType, showControls, typeStart } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import type { ScheduleName } from "@blindsort/schedule/names";
import { normaliseAmount } from "./fractions.ts";
import type { Optimize, OtKind, Overlap, Question, Security } from "./inquiry.ts";

export const OPTIMIZE_CHOICES: readonly Optimize[] = ["bytes", "rounds", "auto"];
export const SECURITY_CHOICES: readonly Security[] = ["malicious", "semi-honest"];
export const OT_CHOICES: readonly (OtKind | "auto")[] = ["auto", "softspoken", "ferret"];
export const OVERLAP_CHOICES: readonly Overlap[] = ["trim", "allow"];
export const PARTY_ROWS_CHOICES = ["none", "all"] as const;
export type PartyRows = (typeof PARTY_ROWS_CHOICES)[number];

/** The options that make up one question. */
export interface QuestionOptions {
  /** Sort keys, each `COLUMN[:alpha][:desc]`. Files with one column need none. */
  by?: readonly string[];
  /** The columns to reveal, in this order. A key that is left out stays hidden. `@owner` is the owner's name. */
  select?: readonly string[];
  /** Reveal only this many rows. */
  top?: number;
  /** Reveal only the rows at these fractions of the order. */
  quantiles?: readonly (number | string)[];
  /** Give quantiles between two rows, as Excel's PERCENTILE.INC does. */
  interpolate?: boolean;
  /** Reveal to each owner the ranks of its own rows, and nothing else. */
  ranks?: boolean;
  /** Reveal only some columns at some positions from 1, each `POSITION:A,B`. */
  at?: readonly string[];
  /** `COLUMN:AMOUNT`: accept rows in order until their quantities reach the amount, and reveal each owner's total. */
  fill?: string;
  /** Answer the question within each group of rows that agree in these columns. */
  groupBy?: readonly string[];
  /** Also reveal each group's number of rows. */
  count?: boolean;
  /** Also reveal each group's number of owners. */
  countOwners?: boolean;
  /** Reveal each group's sum of these columns. */
  sum?: readonly string[];
  /** Reveal each group's mean of these columns. */
  mean?: readonly string[];
  /** Withhold each group with fewer rows: by default 5 for quantiles, counts, sums and means by group, and else 1. */
  minRows?: number;
  /** Withhold each group whose rows come from fewer owners. */
  minOwners?: number;
  /** Withhold each group in which one owner has more than this share of the rows. */
  maxShare?: number | string;
}

/** In the order of `--help`. */
export const QUESTION_OPTIONS = Object.keys({
  by: true,
  select: true,
  top: true,
  quantiles: true,
  interpolate: true,
  at: true,
  ranks: true,
  fill: true,
  groupBy: true,
  count: true,
  countOwners: true,
  sum: true,
  mean: true,
  minRows: true,
  minOwners: true,
  maxShare: true,
} satisfies Record<keyof QuestionOptions, true>) as (keyof QuestionOptions)[];

/** The job options of the command line. */
export interface JobOptions extends QuestionOptions {
  /** Declared types, each `NAME:TYPE`. */
  column?: readonly string[];
  /** No owner may bring more rows. */
  maxRows?: number;
  /** Every owner shares exactly this many rows, so that nobody learns how many are real. */
  padRows?: number;
  /** `malicious` catches one cheating party among three. */
  security?: Security;
  /** How two parties make their oblivious transfers. */
  ot?: OtKind | "auto";
  schedule?: ScheduleName;
  repetitions?: number;
  cleanup?: boolean;
  optimize?: Optimize;
  /** Fixes the public schedule, and never a secret. */
  seed?: string;
  /** A link's round-trip time in milliseconds. */
  rtt?: number;
  /** A link's bandwidth in Mbit/s. */
  bandwidth?: number;
}

/** A study's options. Beside `questions`, the minimums hold for all of them. */
export interface StudyOptions extends JobOptions {
  questions?: readonly (QuestionOptions & { name: string })[];
  overlap?: Overlap;
  captions?: readonly { column: string; label?: string; help?: string }[];
}

/** `minRows` is `--min-rows`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function parseKey(key: string): Question["by"][number] {
  const [, column, marks] = /^(.*?)((?::alpha)?(?::asc|:desc)?|:(?:asc|desc):alpha)$/is.exec(key) as RegExpExecArray;
  return { column, descending: /desc/i.test(marks), ...(/alpha/i.test(marks) && { alpha: true }) };
}

export function parseDeclaration(declaration: string): Column {
  const colon = typeStart(declaration) - 1;
  if (colon < 1) {
    throw new InputError(`--column "${showControls(declaration)}" has no type. Write NAME:TYPE, as in salary:int32.`);
  }
  return { name: declaration.slice(0, colon), type: parseType(declaration.slice(colon + 1)) };
}

export function parseAt(text: string): { position: number; columns: string[] } {
  const [, digits, list = ""] = /^\s*(\d+)\s*:(.*)$/s.exec(text) ?? [];
  const columns = splitList(list);
  if (Number(digits) >= 1 && !columns.includes("")) return { position: Number(digits), columns };
  throw new InputError(
    `--at cannot be "${showControls(text)}". Write a position from 1 and its columns, as in 1:bidder,lot.`,
  );
}

export function parseFill(text: string): NonNullable<Question["fill"]> {
  const colon = text.lastIndexOf(":");
  const amount = normaliseAmount(text.slice(colon + 1));
  if (colon > 0 && amount !== undefined) return { column: text.slice(0, colon), amount };
  throw new InputError(
    `--fill cannot be "${showControls(text)}". Write the column of quantities and an amount above 0, as in units:3000.`,
  );
}

/** Comma-separated. An item that holds a comma goes in double quotes, as in CSV. */
export function splitList(text: string): string[] {
  return [...`${text},`.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]*)),/gy)].map(
    ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim(),
  );
}

// What is asked, in the form that a job file stores. A field at its default is left out. Only this package and the
// job's formats read a `Question`: all else reads the `Query` that is made from it.

import type { ScheduleName } from "@blindsort/schedule/names";

export type Optimize = "bytes" | "rounds" | "auto";
export type Security = "semi-honest" | "malicious";
export type OtKind = "softspoken" | "ferret";
export type Overlap = "trim" | "allow";

/** Among the revealed columns, this stands for the name of a row's owner, unless the job has a column of that name. */
export const OWNER = "@owner";

export interface Question {
  /** Empty if the question only measures. */
  by: { column: string; descending: boolean; alpha?: true }[];
  /** The columns that the receivers learn, besides those of `groupBy`. Empty under `ranks` and `fill`. */
  select: string[];
  top?: number;
  /** Decimal fractions, kept as text so that positions are exact. */
  quantiles?: string[];
  interpolate?: true;
  ranks: boolean;
  /** Ascending positions from 1, each with those columns of `select` that are revealed there. */
  at?: { position: number; columns: string[] }[];
  fill?: { column: string; amount: string };
  groupBy?: string[];
  count?: true;
  countOwners?: true;
  sum?: string[];
  mean?: string[];
  /** A group is withheld with fewer rows, with rows of fewer owners, or with a greater share of one owner's. */
  minRows?: number;
  minOwners?: number;
  maxShare?: string;
}

export interface Study {
  questions: (Question & { name: string })[];
  overlap?: Overlap;
  /** Only in a run on one machine: the receivers learn how many rows `trim` left out. */
  countTrimmed?: true;
}

/** How it is computed. */
export interface Method {
  /** Without it, the parties are trusted to follow the protocol. */
  security?: "malicious";
  /** Without it, two parties take the kind that is quicker on the job's link. */
  ot?: OtKind;
  schedule: ScheduleName;
  repetitions: number;
  cleanup: boolean;
  optimize: Optimize;
  seed?: string;
  /** The link that `auto` plans for, in milliseconds and Mbit/s. */
  rtt: number;
  bandwidth?: number;
}

export interface DeclaredColumn {
  name: string;
  type: string;
  /** A key that is text only because a sample held a few words, so an owner whose file has numbers there is refused. */
  guessed?: true;
  /** What contributors are shown in place of the name, and beside it. */
  label?: string;
  help?: string;
}

/** What owners bring. */
export interface Intake {
  /** Those that a question uses. No other column is read. */
  columns: DeclaredColumn[];
  maxRows?: number;
  padRows?: number;
}

/** All of it is public. */
export type Inquiry = Intake & Method & (Question | Study);

export function isStudy<T extends Inquiry>(inquiry: T): inquiry is T & Study {
  return (inquiry as Partial<Study>).questions !== undefined;
}

export function questionsOf(inquiry: Inquiry): (Question & { name?: string })[] {
  return isStudy(inquiry) ? inquiry.questions : [inquiry as Question];
}

/** The most rows that one owner may bring. */
export function rowLimit({ maxRows, padRows }: Intake): number {
  return padRows ?? maxRows ?? Number.POSITIVE_INFINITY;
}

type Flags = Partial<Record<keyof Question, unknown>>;

/** Whether a question, or the options for one, measures its groups. */
export function measures({ count, countOwners, sum, mean }: Flags): boolean {
  return [count, countOwners, sum, mean].some(Boolean);
}

/** Whether it does nothing else, and so needs no key. */
export function onlyMeasures(flags: Flags): boolean {
  const { top, quantiles, at, ranks, fill } = flags;
  return measures(flags) && top === undefined && ![quantiles, at, ranks, fill].some(Boolean);
}

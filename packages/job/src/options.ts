// The job options as a user spells them.

import { type Column, parseType, showControls, typeStart } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import type { ScheduleName } from "@blindsort/schedule/names";
import type { Optimize, OtKind, Question, Security } from "./job.ts";

export const OPTIMIZE_CHOICES: readonly Optimize[] = ["bytes", "rounds", "auto"];
export const SECURITY_CHOICES: readonly Security[] = ["malicious", "semi-honest"];
export const OT_CHOICES: readonly (OtKind | "auto")[] = ["auto", "softspoken", "ferret"];
export const PARTY_ROWS_CHOICES = ["none", "all"] as const;
export type PartyRows = (typeof PARTY_ROWS_CHOICES)[number];

/** The job options of the command line. */
export interface JobOptions {
  /** Sort keys, each `COLUMN[:alpha][:desc]`. Files with one column need none. */
  by?: readonly string[];
  /** Declared types, each `NAME:TYPE`. */
  column?: readonly string[];
  /** The columns to reveal, in this order. A key that is left out stays hidden. */
  select?: readonly string[];
  /** Reveal only this many rows. */
  top?: number;
  /** Reveal only the rows at these fractions of the order. */
  quantiles?: readonly (number | string)[];
  /** Reveal to each owner the ranks of its own rows, and nothing else. */
  ranks?: boolean;
  /** Reveal only some columns at some positions from 1, each `POSITION:A,B`. */
  at?: readonly string[];
  /** Answer the question within each group of rows that agree in these columns. */
  groupBy?: readonly string[];
  /** Also reveal each group's number of rows. */
  count?: boolean;
  /** Withhold each group with fewer rows: by default 5 for quantiles and counts by group, and else 1. */
  minRows?: number;
  /** Withhold each group whose rows come from fewer owners. */
  minOwners?: number;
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

/** Comma-separated. An item that holds a comma goes in double quotes, as in CSV. */
export function splitList(text: string): string[] {
  return [...`${text},`.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]*)),/gy)].map(
    ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim(),
  );
}

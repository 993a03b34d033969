// Where each column lies in a row of bits. From the top: the groups, the keys, a tie-break, then what is only carried.
//
// Among equal keys, the order must show neither whose row is whose nor where a hidden key changes. So:
// - if only keys are revealed, tied rows look alike, and there is no tie-break;
// - if a key stays hidden, ties come in random order: three parties shuffle first, and two add 64 random bits;
// - otherwise they go by the other revealed columns, or by a 64-bit hash of the row if those are wider. Where three
//   parties reveal every row, they shuffle instead, and the receiver puts the ties in that order.

import { type Field, fieldBits, parseType } from "@blindsort/columns";
import { type Asked, type Question, revealsEveryRow } from "./job.ts";

const TIE_BREAK_BITS = 64;

export type Ties = "alike" | "shuffle" | "random" | "columns" | "hash";

export interface PlacedField extends Field {
  bits: number;
}

export interface Layout {
  rowBits: number;
  /** The comparison reads this many bits at the top of the row. */
  keyBits: number;
  /** The groups take this many bits at the very top. */
  groupBits: number;
  fields: PlacedField[];
  ties: Ties;
  /** A tie-break that is not a column. */
  tieBreak?: { kind: "hash" | "random"; offset: number; bits: number };
  /** The fields of `select`, in its order. */
  revealed: PlacedField[];
}

export function layOut(job: Asked, ties: Ties = tiesOf(job)): Layout {
  const { by, select, groupBy = [] } = job;
  const carried = pack(othersOf(job).toReversed(), 0);
  const tieBreak =
    ties === "hash" || ties === "random" ? { kind: ties, offset: carried.end, bits: TIE_BREAK_BITS } : undefined;
  const keys = pack(
    by.map(({ column, ...order }) => ({ ...fieldOf(job, column), ...order, key: true })).toReversed(),
    carried.end + (tieBreak?.bits ?? 0),
  );
  const groups = pack(groupBy.map((name) => fieldOf(job, name)).toReversed(), keys.end);
  const fields = [...carried.fields, ...keys.fields, ...groups.fields];
  return {
    // A job that only counts all rows has no column, but a row needs a bit.
    rowBits: Math.max(1, groups.end),
    keyBits: groups.end - (ties === "columns" ? 0 : carried.end),
    groupBits: groups.end - keys.end,
    fields,
    ties,
    tieBreak,
    revealed: select.flatMap((name) => fields.filter(({ column }) => column.name === name)),
  };
}

/** The width of a row as its owner shares or seals it. It does not depend on how many rows there are. */
export function ownerBits(job: Asked): number {
  return layOut(job).rowBits;
}

/** Lays columns end to end, upward from bit `start`. */
export function pack(columns: readonly Omit<Field, "offset">[], start: number): { fields: PlacedField[]; end: number } {
  let end = start;
  const fields = columns.map((field) => {
    const bits = fieldBits(field);
    end += bits;
    return { ...field, offset: end - bits, bits };
  });
  return { fields, end };
}

function fieldOf({ columns }: Question, wanted: string): Omit<Field, "offset"> {
  const [{ name, type, guessed }] = columns.filter(({ name }) => name === wanted);
  return { column: { name, type: parseType(type), guessed }, descending: false };
}

/** The revealed columns that are not keys. */
function othersOf(question: Question): Omit<Field, "offset">[] {
  const { by, select } = question;
  return select.filter((name) => !by.some(({ column }) => column === name)).map((name) => fieldOf(question, name));
}

function tiesOf(job: Asked): Ties {
  const three = job.parties.length === 3;
  if (othersOf(job).length === 0) return "alike";
  if (hasRandomTies(job)) return three ? "shuffle" : "random";
  if (three && revealsEveryRow(job) && job.schedule !== "merge") return "shuffle";
  // An owner that may cheat could enter any hash, such as that of a row which it has guessed.
  return job.security === "malicious" || job.minContributors !== undefined ? "columns" : tiesByContent(job);
}

/** The order of ties in a result that has all keys. */
export function tiesByContent(question: Question): "columns" | "hash" {
  return pack(othersOf(question), 0).end > TIE_BREAK_BITS ? "hash" : "columns";
}

/** An order by content would tell of a key that is hidden, or of a cell that `at` hides at some position. */
export function hasRandomTies(question: Question): boolean {
  const { by, select, at = [] } = question;
  const hides =
    by.some(({ column }) => !select.includes(column)) || at.some(({ columns }) => columns.length < select.length);
  return hides && othersOf(question).length > 0;
}

/** Under `merge` owners sort first, unless ties come in a random order that they may not know. */
export function ownersSortFirst(question: Question): boolean {
  return question.schedule === "merge" && !hasRandomTies(question);
}

/** Whether owners are counted on shares, for which each orders its rows by group. */
export function countsOwners({ groupBy, minOwners = 1 }: Question): boolean {
  return groupBy !== undefined && minOwners > 1;
}

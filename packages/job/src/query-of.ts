// From a stored job of any version to the query that it asks.

import { type BitRows, bytesOf, parseType, type Result } from "@blindsort/columns";
import {
  type Answer,
  answersOf,
  isStudy,
  type Output,
  outputOf,
  overlapping,
  pack,
  type Query,
  type Question,
  questionsOf,
  type Row,
  rankedOutput,
  trimOf,
  type Unplaced,
  withRanks,
} from "@blindsort/query";
import type { Asked } from "./job.ts";
import { olderRows } from "./older-rows.ts";
import { versionOf } from "./version.ts";

/** In UTF-8: 64 characters of three bytes. */
const MAX_CONTRIBUTOR_BYTES = 192;

const known = new WeakMap<Asked, Query>();

export function queryOf(job: Asked): Query {
  const query = known.get(job) ?? makeQuery(job);
  known.set(job, query);
  return query;
}

function makeQuery(job: Asked): Query {
  const questions = questionsOf(job);
  const sealed = job.minContributors !== undefined;
  const untrusted = sealed || job.security === "malicious";
  const encodings = new Map(
    job.columns.map(({ name, type, guessed }): [string, Unplaced] => {
      return [name, { column: { name, type: parseType(type), guessed }, descending: false }];
    }),
  );
  const older = versionOf(job) < 3;
  // Such a question over choices and ranges keeps its short cuts too, as long as nothing is sealed or distrusted.
  const sortable = older || (!untrusted && versionOf({ ...job, columns: [] }) < 3);
  const { row, ordered } = sortable
    ? olderRows(job as Asked & Question, (name) => encodings.get(name) as Unplaced, untrusted)
    : { row: rowOfColumns(job, [...encodings.values()]), ordered: false };

  const clamped = untrusted && !older;
  const keyed = questions.length === 1 && questions[0].quantiles !== undefined;
  const ownerBytes = Math.max(
    sealed ? MAX_CONTRIBUTOR_BYTES : 1,
    ...job.parties.map(({ name }) => bytesOf(name).length),
  );
  const trimmed = isStudy(job) && job.overlap === "trim" ? overlapping(questions) : [];
  const outputs = questions.map((question): Output => {
    const output = outputOf(question, { fields: row.fields, ownerBytes, keyed: keyed && !clamped });
    return trimmed.includes(question) ? { ...output, over: "kept" } : output;
  });
  const kept = outputs.filter(({ over }) => over === "kept");
  const trim = kept.length > 0 ? trimOf(kept, isStudy(job) && job.countTrimmed === true) : undefined;
  return { row, ordered, keyed, untrusted, clamped, outputs, trim };
}

/** From version 3 on, a row is the job's columns from bit 0, and the mark of padding. So it serves every question. */
function rowOfColumns(job: Asked, encodings: readonly Unplaced[]): Row {
  const keys = questionsOf(job).flatMap(({ by }) => by);
  const { fields, end } = pack(
    encodings.map((encoding) => {
      const uses = keys.filter(({ column }) => column === encoding.column.name);
      return { ...encoding, key: uses.length > 0, alpha: uses.some(({ alpha }) => alpha) };
    }),
  );
  return job.padRows === undefined ? { bits: Math.max(1, end), fields } : { bits: end + 1, fields, padding: end };
}

/** Whether each owner gets the ranks of its rows. */
export function givesRanks(job: Asked): boolean {
  return questionsOf(job).some(({ ranks }) => ranks);
}

/** The tables of the receivers, one for each question that has no ranks. */
export function revealedTables(job: Asked, records: readonly BitRows[]): Answer[] {
  return answersOf(queryOf(job), records);
}

/** An owner's table with its ranks. `origins` says where each row that it shared stood in its file. */
export function rankedTable(job: Asked, own: Result, ranks: BitRows, origins?: Uint32Array): Result {
  return withRanks(rankedOutput(queryOf(job)) as Output, own, ranks, origins);
}

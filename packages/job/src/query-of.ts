// From a stored job of any version to the query that it asks.

import { type BitRows, bytesOf, type Result } from "@blindsort/columns";
import {
  type Answer,
  answersOf,
  isStudy,
  type Output,
  outputOf,
  overlapping,
  type Placed,
  type Query,
  questionsOf,
  rankedOutput,
  trimOf,
  withRanks,
} from "@blindsort/query";
import type { Asked } from "./job.ts";
import { columnLayout, olderLayout } from "./layouts.ts";
import { asksAnew, versionOf } from "./version.ts";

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
  const clamped = untrusted && versionOf(job) >= 3;
  const keyed = questions.length === 1 && questions[0].quantiles !== undefined;
  const ownerBytes = Math.max(
    sealed ? MAX_CONTRIBUTOR_BYTES : 1,
    ...job.parties.map(({ name }) => bytesOf(name).length),
  );
  const trimmed = isStudy(job) && job.overlap === "trim" ? overlapping(questions) : [];
  const outputsOver = (fields: readonly Placed[]): Output[] =>
    questions.map((question) => ({
      // A crafted file can hold rows without a key.
      ...outputOf(question, { fields, ownerBytes, keyed: keyed && !clamped }),
      over: trimmed.includes(question) ? "kept" : "all",
    }));

  // A question of an older kind keeps its short cuts over choices and ranges too, unless values must be clamped.
  const isOlder = !clamped && !asksAnew(job);
  const { row, outputs, ordered } = (isOlder ? olderLayout : columnLayout)(job, outputsOver, untrusted);
  const kept = outputs.filter(({ over }) => over === "kept");
  const trim = kept.length > 0 ? trimOf(kept, isStudy(job) && job.countTrimmed === true) : undefined;
  return { row, ordered, keyed, untrusted, clamped, outputs, trim };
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

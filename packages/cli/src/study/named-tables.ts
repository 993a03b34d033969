// A study's tables, under the names of its questions and in their order.

import type { Result } from "@blindsort/columns";
import type { Job } from "@blindsort/job";
import { type Answer, isStudy, type Study } from "@blindsort/query";

/** An owner's table with its ranks. Only `run` has several, and names their owners. */
export interface Ranked {
  owner?: string;
  result: Result;
}

export interface NamedTable extends Ranked {
  name: string;
}

/** The tables that a participant will get, if the job is a study. */
export function tablesFor(job: Job, gets: { result: boolean; ranks: boolean }): { name: string }[] | undefined {
  if (!isStudy(job)) return undefined;
  return job.questions.filter(({ ranks }) => (ranks ? gets.ranks : gets.result)).map(({ name }) => ({ name }));
}

export function namedTables({ questions }: Study, answers: readonly Answer[], ranked: readonly Ranked[]): NamedTable[] {
  return questions.flatMap(({ name, ranks }) =>
    ranks
      ? ranked.map((own) => ({ name, ...own }))
      : answers.filter(({ output }) => output.name === name).map((result) => ({ name, result })),
  );
}

import { type Job, jobDigest, queryOf } from "@blindsort/job";
import { showsOwners } from "@blindsort/query";
import { foldName } from "./names.ts";

/** What a job's sealed files are bound to. */
export interface Terms {
  digest: Uint8Array;
  /** In a row. */
  bits: number;
}

const known = new WeakMap<Job, Terms>();

/** Where the result names owners, a contributor must not pass for a party that can own rows. */
export function takenName(job: Job, name: string): string | undefined {
  const isTaken = job.partyRows !== "none" && job.parties.some((party) => foldName(party.name) === foldName(name));
  if (!isTaken || !showsOwners(queryOf(job))) return undefined;
  return `"${name}" is the name of a party, and this job's result names owners. Give the contributor another.`;
}

/** Worked out once for all of a job's files. */
export function termsOf(job: Job): Terms {
  const terms = known.get(job) ?? { digest: jobDigest(job), bits: queryOf(job).row.bits };
  known.set(job, terms);
  return terms;
}

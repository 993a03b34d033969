import { type Job, jobDigest, queryOf } from "@blindsort/job";

/** What a job's sealed files are bound to. */
export interface Terms {
  digest: Uint8Array;
  /** In a row. */
  bits: number;
}

const known = new WeakMap<Job, Terms>();

/** Worked out once for all of a job's files. */
export function termsOf(job: Job): Terms {
  const terms = known.get(job) ?? { digest: jobDigest(job), bits: queryOf(job).row.bits };
  known.set(job, terms);
  return terms;
}

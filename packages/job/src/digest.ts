// Hashes of a job. Sealed files and people's notes hold them, so they never change for a job that exists.

import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { JOB_FIELDS, type Job, type JobFields } from "./job.ts";

/** JSON with the keys of every object in order and no absent field, so that two spellings of one job hash alike. */
export function canonical(value: unknown): string {
  return JSON.stringify(value ?? null, (_, item) =>
    item?.constructor === Object
      ? Object.entries(item)
          .filter(([, field]) => field !== undefined)
          .sort(([a], [b]) => (a < b ? -1 : 1))
      : item,
  );
}

function hashJob(purpose: string, job: JobFields): Uint8Array {
  const fields = Object.fromEntries(JOB_FIELDS.map((field) => [field, job[field]]));
  return sha256(utf8ToBytes(`blindsort/job/${purpose}\n${canonical(fields)}`));
}

/** 128 bits of the whole job's hash, in groups that can be read aloud. */
export function jobCode(job: Job): string {
  return bytesToHex(hashJob("code", job).subarray(0, 16)).replace(/.{4}(?!$)/g, "$&-");
}

/** What a sealed file is bound to: all of the job but addresses and link speeds, so that a party can move. */
export function jobDigest(job: Job): Uint8Array {
  const parties = job.parties.map((party) => ({ ...party, url: undefined }));
  return hashJob("digest", { ...job, parties, orchestratorUrl: undefined, rtt: undefined, bandwidth: undefined });
}

import type { Inquiry, Intake, Method, Question, Study } from "@blindsort/query";

export const JOB_FORMAT = "blindsort-job";
export const ORCHESTRATOR = "orchestrator";
export const MAX_CONTRIBUTORS = 10_000;

export interface PartyEntry {
  name: string;
  /** A party without an address opens no port, and dials everyone. */
  url?: string;
  fingerprint: string;
  /** The X25519 key for which contributors seal, in hex. */
  sealKey?: string;
}

export interface Participants {
  parties: PartyEntry[];
  /** The orchestrator's fingerprint. */
  orchestrator?: string;
  /** Where the orchestrator listens, if it does. */
  orchestratorUrl?: string;
  /** Who receives the result, if not the orchestrator alone. */
  to?: string[];
  /** Set exactly if the job takes contributors' sealed files. */
  minContributors?: number;
  /** Set if only contributors may bring rows. */
  partyRows?: "none";
  /** The participant whose invitation every sealed file needs. */
  inviter?: string;
}

/** What every process agrees on before any share is sent. */
export type Job = Inquiry & Participants & { title?: string };

/** A job, less its keys and addresses. */
export type Asked = Inquiry & Omit<Participants, "parties"> & { parties: readonly { name: string }[] };

/** Each field that any job has. */
export type JobFields = Partial<Participants & Intake & Method & Question & Study & { title: string }>;

/** Every field of a job, in the order of the file, with the version of the format that brought it. */
export const FIELD_VERSIONS: Record<keyof JobFields, 1 | 2 | 3> = {
  title: 2,
  parties: 1,
  orchestrator: 1,
  orchestratorUrl: 2,
  to: 2,
  minContributors: 2,
  partyRows: 3,
  inviter: 3,
  columns: 1,
  maxRows: 3,
  padRows: 3,
  questions: 3,
  overlap: 3,
  countTrimmed: 3,
  by: 1,
  select: 1,
  top: 1,
  quantiles: 1,
  interpolate: 3,
  ranks: 1,
  at: 2,
  fill: 3,
  groupBy: 2,
  count: 2,
  countOwners: 3,
  sum: 3,
  mean: 3,
  minRows: 2,
  minOwners: 2,
  maxShare: 3,
  security: 2,
  ot: 2,
  schedule: 1,
  repetitions: 1,
  cleanup: 1,
  optimize: 1,
  seed: 1,
  rtt: 1,
  bandwidth: 1,
};

export const JOB_FIELDS = Object.keys(FIELD_VERSIONS) as (keyof JobFields)[];

import type { ScheduleName } from "@blindsort/schedule/names";

export const JOB_FORMAT = "blindsort-job";
export const ORCHESTRATOR = "orchestrator";
export const MAX_CONTRIBUTORS = 10_000;

export type Optimize = "bytes" | "rounds" | "auto";
export type Security = "semi-honest" | "malicious";
export type OtKind = "softspoken" | "ferret";

/** What is sorted, how, and what is revealed. All of it is public. A field at its default is left out. */
export interface Question {
  /** The groups, the keys and the revealed columns. No other column is read. A `guessed` key is text only because
   * a sample held a few words, so an owner whose file has numbers there is refused. */
  columns: { name: string; type: string; guessed?: true }[];
  /** Empty if the job only counts. */
  by: { column: string; descending: boolean; alpha?: true }[];
  /** The columns that the receivers learn, besides those of `groupBy`. Empty under `ranks`. */
  select: string[];
  top?: number;
  /** Decimal fractions, kept as text so that positions are exact. */
  quantiles?: string[];
  ranks: boolean;
  /** Ascending positions from 1, each with those columns of `select` that are revealed there. */
  at?: { position: number; columns: string[] }[];
  groupBy?: string[];
  count?: true;
  /** A group with fewer rows, or with rows of fewer owners, is withheld. */
  minRows?: number;
  minOwners?: number;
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
export interface Job extends Question, Participants {
  title?: string;
}

/** A question, and enough of its job to tell how many parties compute and whether others contribute. */
export type Asked = Question & Pick<Participants, "minContributors"> & { parties: { length: number } };

/** Every field of a job, in the order of the file. */
export const JOB_FIELDS = Object.keys({
  title: true,
  parties: true,
  orchestrator: true,
  orchestratorUrl: true,
  to: true,
  minContributors: true,
  partyRows: true,
  inviter: true,
  columns: true,
  by: true,
  select: true,
  top: true,
  quantiles: true,
  ranks: true,
  at: true,
  groupBy: true,
  count: true,
  minRows: true,
  minOwners: true,
  security: true,
  ot: true,
  schedule: true,
  repetitions: true,
  cleanup: true,
  optimize: true,
  seed: true,
  rtt: true,
  bandwidth: true,
} satisfies Record<keyof Job, true>) as (keyof Job)[];

/** Whether the job reveals nothing but how many rows there are. */
export function onlyCounts({
  count,
  top,
  quantiles,
  at,
  ranks,
}: Partial<Record<"count" | "top" | "quantiles" | "at" | "ranks", unknown>>): boolean {
  return Boolean(count) && top === undefined && !quantiles && !at && !ranks;
}

/** Whether the job reveals cells of every row. */
export function revealsEveryRow({ count, top, quantiles, at, ranks }: Question): boolean {
  return !count && top === undefined && !quantiles && !at && !ranks;
}

/** "a", "a and b", "a, b and c" */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

// The package's public interface. Whatever is exported here is kept in every later release.

import type { Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, ORCHESTRATOR, receiversOf, revealedTables, type Stats } from "@blindsort/job";
import type { Outcome } from "@blindsort/party";
import { type Answer, isStudy } from "@blindsort/query";
import { createSchedule, type ScheduleName } from "@blindsort/schedule";
import { type OpenOptions, openReplyFile } from "./contributors/open-reply.ts";
import { type Sealed, type SealOptions, sealFile } from "./contributors/seal-file.ts";
import { checkPaths, checkRunArguments } from "./library-arguments.ts";
import { launch, type RunOptions } from "./local/launch.ts";
import { openSession, type PeerOptions } from "./session.ts";
import { namedTables } from "./study/named-tables.ts";
import { withStudy } from "./study/with-study.ts";
import { attend, type MailboxOption, type OwnerOptions, takePart } from "./take-part.ts";

export { BlindsortError } from "@blindsort/errors";
export type { OpenOptions, RunOptions, Sealed, SealOptions, Stats };

/** Cells are exact text, never escaped. An empty cell is null. */
export interface Table {
  columns: string[];
  rows: (string | null)[][];
}

/** A study has no columns and no rows of its own. */
export interface Tables extends Table {
  /** Only for a study: each table that this participant gets, under its question's name. */
  tables?: Record<string, Table>;
}

/** What a receiver learns. For anyone else, and under `ranks`, it has no columns and no rows. */
export interface Revealed extends Tables {
  stats: Stats;
}

export interface PartyOptions extends PeerOptions, OwnerOptions {}
export interface OrchestrateOptions extends PeerOptions, MailboxOption {}

export interface ScheduleOptions {
  rows: number;
  /** `shellsort` by default, though `run` follows `shellsort-swiss`. `merge` joins two sorted halves. */
  name?: ScheduleName;
  /** The same seed gives the same schedule. */
  seed: string;
  repetitions?: number;
  cleanup?: boolean;
}

/** Position i starts with input row `start[i]`. In each pair [i, j] of a layer, the smaller row goes to i. */
export interface Network {
  start: number[];
  /** Made one layer at a time, anew for each iteration. */
  layers: Iterable<[number, number][]>;
}

/** Sorts or queries files on this machine. Under `ranks`, `ranked` has each file's rows with their ranks. */
export async function run(files: readonly string[], options: RunOptions = {}): Promise<Revealed & { ranked: Table[] }> {
  checkRunArguments(files, options);
  const { job, ranked, ...outcome } = await withStudy(options, (all) => launch(files, all));
  return { ...asRevealed(job, outcome), ranked: ranked.map(asTable) };
}

/** Takes part in a job. A receiver gets the result with its `stats`. Under `ranks`, an owner gets its ranked rows. */
export async function party(options: PartyOptions): Promise<(Tables & { stats?: Stats }) | undefined> {
  checkPaths(options, "job", "key");
  const session = await openSession(options, "party");
  const { ranked, outcome, sendReplies } = await takePart(session, options);
  const result = outcome ? asRevealed(session.job, outcome, ranked) : ranked && asTables(session.job, [], ranked);
  await sendReplies().catch((error) => {
    // The party's own result is not lost with a reply that cannot be handed on.
    throw Object.assign(error, { result });
  });
  return result;
}

/** Receives a job's result. */
export async function orchestrate(options: OrchestrateOptions): Promise<Revealed> {
  checkPaths(options, "job", "key");
  const session = await openSession(options, "orchestrator");
  const outcome = await attend(session, options);
  if (receiversOf(session.job).includes(ORCHESTRATOR)) return asRevealed(session.job, outcome);
  return { ...asTables(session.job, []), stats: outcome.stats };
}

/** Seals a contributor's rows for a job's parties, offline unless it is to `send` them. Under `ranks` it also writes the secret receipt. */
export async function seal(options: SealOptions): Promise<Sealed> {
  checkPaths(options, "job", "input");
  return sealFile(options);
}

/** A contributor's own rows, with the ranks from a party's reply. */
export async function open(options: OpenOptions): Promise<Table> {
  checkPaths(options, "receipt");
  return asTable(await openReplyFile(options));
}

/** The public sorting network that the parties follow for this seed. */
export function schedule({ rows, name = "shellsort", seed, repetitions, cleanup }: ScheduleOptions): Network {
  try {
    const network = createSchedule({ name, rows, repetitions, cleanup }, seed);
    return {
      start: Array.from({ length: rows }, (_, position) => network.start?.[position] ?? position),
      layers: {
        *[Symbol.iterator]() {
          for (const { low, high } of network.layers()) yield Array.from(low, (i, k): [number, number] => [i, high[k]]);
        },
      },
    };
  } catch (error) {
    throw error instanceof RangeError ? new InputError(error.message) : error;
  }
}

function asRevealed(job: Job, { records, stats }: Outcome, ranked?: Result): Revealed {
  return { ...asTables(job, revealedTables(job, records), ranked), stats };
}

function asTables(job: Job, answers: readonly Answer[], ranked?: Result): Tables {
  const empty = { columns: [], rows: [] };
  if (!isStudy(job)) {
    const only = answers[0] ?? ranked;
    return only ? asTable(only) : empty;
  }
  const tables = namedTables(job, answers, ranked ? [{ result: ranked }] : []);
  return { ...empty, tables: Object.fromEntries(tables.map(({ name, result }) => [name, asTable(result)])) };
}

function asTable({ rowCount, columns }: Result): Table {
  return {
    columns: columns.map(({ name }) => name),
    rows: Array.from({ length: rowCount }, (_, row) => columns.map((column) => column.cell(row))),
  };
}

// A run on one machine: a process for each party and one for the orchestrator, over the same TLS links as anywhere.
// Up to three files are each a party's own. More are read and sealed by further processes, which play the contributors.
// The launcher makes throwaway keys and the job. It takes no part in the protocol.

import type { Result } from "@blindsort/columns";
import { checkJob, givesRanks, type Job, ORCHESTRATOR, type Participants, resolveReceivers } from "@blindsort/job";
import type { Outcome } from "@blindsort/party";
import {
  type ColumnRequest,
  checkEngine,
  checkSize,
  type Inquiry,
  type JobOptions,
  makeInquiry,
  questionsOf,
  requestColumns,
  type StudyOptions,
  withLabels,
} from "@blindsort/query";
import { inferTypes, type ReadOptions, twinNotes, wordNote } from "@blindsort/reader";
import { generateIdentity, type Identity } from "@blindsort/transport";
import { checkTimeout, DEFAULT_WAIT_SECONDS, type Watch } from "../session.ts";
import type { StudyOption } from "../study/with-study.ts";
import { type Cast, type CastOptions, castFor } from "./cast.ts";
import { asResult } from "./copied-table.ts";
import { checkDescriptors, descriptorOf } from "./descriptors.ts";
import type { OwnFile, Terms } from "./messages.ts";
import { RoleProcess } from "./role-process.ts";

export interface RunOptions extends JobOptions, Pick<StudyOptions, "overlap">, StudyOption, CastOptions, Watch {
  /** What the job is for. */
  title?: string;
  /** Who receives the result: "all", or some of the parties, which are named after their files, and "orchestrator". */
  to?: readonly string[];
  /** How each file was saved, in the order of the files. */
  read?: readonly (ReadOptions | undefined)[];
  /** Seconds that a process may stay silent. 30 by default. */
  timeout?: number;
}

export interface LocalRun extends Outcome {
  job: Job;
  /** For the report, which must not say that anything was hidden from whoever had the files. */
  local: true;
  /** Under `ranks`, each file's rows with their ranks. */
  ranked: Result[];
}

interface Roles {
  parties: RoleProcess[];
  orchestrator: RoleProcess;
  /** One for each batch of files, or none if the parties own them. */
  contributors: RoleProcess[];
}

export async function launch(files: readonly string[], options: RunOptions & StudyOptions): Promise<LocalRun> {
  const { signal } = options;
  const request = requestColumns(options);
  const cast = castFor(files, options, request.owners);
  checkDescriptors(files);
  checkEngine(options, cast.parties.length);
  checkTimeout(options.timeout);
  signal?.throwIfAborted();

  const sealed = cast.minContributors !== undefined;
  const batches = cast.batches.map(({ first, end }) => files.slice(first, end));
  const roles: Roles = {
    contributors: sealed ? batches.map((batch) => new RoleProcess("contributors", options, batch)) : [],
    parties: cast.parties.map((name, party) => new RoleProcess(name, options, sealed ? [] : (batches[party] ?? []))),
    orchestrator: new RoleProcess(ORCHESTRATOR, options, []),
  };
  const stopAll = (): Promise<unknown> =>
    Promise.all([...roles.contributors, ...roles.parties, roles.orchestrator].map((role) => role.stop()));
  signal?.addEventListener("abort", stopAll);
  try {
    // The keys are made while the processes start.
    const [question, identities] = await Promise.all([
      readFiles(sealed ? roles.contributors : roles.parties, cast, files, request, options),
      Promise.all([...cast.parties, ORCHESTRATOR].map(() => generateIdentity())),
    ]);
    const participants = await seat(roles, cast, identities);
    const to = resolveReceivers(options.to, participants);
    // Whoever has all the files learns nothing new from how many rows are trimmed.
    const counting = options.overlap === "trim" && { countTrimmed: true as const };
    const job = checkJob({ title: options.title, ...participants, to, ...question, ...counting });
    const run = await play(roles, cast, job, identities, checkTimeout(options.timeout));
    // The processes are dead once they are killed, and the output need not wait while their memory is taken back.
    void stopAll();
    return run;
  } catch (error) {
    await stopAll();
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", stopAll);
  }
}

/** Has each owner read its file, and infers the columns from what they say of them. */
async function readFiles(
  readers: readonly RoleProcess[],
  { batches }: Cast,
  files: readonly string[],
  request: ColumnRequest,
  options: RunOptions & StudyOptions,
): Promise<Inquiry> {
  const own = files.map((file, index): OwnFile => {
    return { path: descriptorOf(file) === 0 ? "-" : file, options: options.read?.[index] ?? {} };
  });
  const sought = withLabels(request.expected, options);
  const reading = batches.map(({ first, end }, index) =>
    readers[index].ask("read", { files: own.slice(first, end), request, sought }),
  );
  const surveys = await inOrder(reading);

  const { columns, notes } = inferTypes(surveys, request, false);
  for (const note of [...twinNotes(surveys), ...notes]) options.onNotice?.(wordNote(note));
  const question = makeInquiry(options, columns, surveys[0].name);
  // Under quantiles the owners first leave rows out, and then check for themselves.
  const isKeyed = questionsOf(question).every(({ quantiles }) => quantiles);
  checkSize(question, isKeyed ? 0 : surveys.reduce((sum, { rowCount }) => sum + rowCount, 0));
  return question;
}

/** Has each party open a port. The last identity is the orchestrator's. */
async function seat(
  roles: Roles,
  { parties, minContributors, partyRows }: Cast,
  identities: Identity[],
): Promise<Participants> {
  const entries = parties.map(async (name, party) => {
    const identity = identities[party];
    const { port, sealKey } = await roles.parties[party].ask("listen", {
      identity,
      sealed: minContributors !== undefined,
    });
    return { name, url: `wss://127.0.0.1:${port}`, fingerprint: identity.fingerprint, sealKey };
  });
  return {
    parties: await Promise.all(entries),
    orchestrator: identities[parties.length].fingerprint,
    minContributors,
    partyRows,
  };
}

async function play(
  roles: Roles,
  { batches, names }: Cast,
  job: Job,
  identities: Identity[],
  timeoutSeconds: number,
): Promise<LocalRun> {
  const shape = job.rtt || job.bandwidth ? { rttMs: job.rtt, bandwidthMbit: job.bandwidth } : undefined;
  const terms = (role: number): Terms => {
    return { job, identity: identities[role], waitSeconds: DEFAULT_WAIT_SECONDS, timeoutSeconds, shape, local: true };
  };
  const { contributors } = roles;
  const sealing = contributors.map((role, index) => {
    const { first, end } = batches[index];
    // Files are numbered, since two may have one name, or one that no contributor may have.
    const numbered = Array.from({ length: end - first }, (_, file) => `file ${first + file + 1}`);
    return role.ask("seal", { job, names: names?.slice(first, end) ?? numbered });
  });
  const sealed = contributors.length > 0 ? await inOrder(sealing) : undefined;
  if (!givesRanks(job)) for (const role of contributors) void role.stop();
  const [outcome, ...takings] = await Promise.all([
    roles.orchestrator.ask("orchestrate", terms(job.parties.length)),
    ...roles.parties.map((role, party) => role.ask("party", { terms: terms(party), sealed })),
  ]);
  const ranked =
    givesRanks(job) && sealed
      ? await inOrder(contributors.map((role) => role.ask("open", takings[0].replies)))
      : takings.flatMap((taken) => taken.ranked ?? []);
  const { records } = roles.parties.find((role) => role.records.length > 0) ?? roles.orchestrator;
  return { ...outcome, records, job, local: true, ranked: ranked.map(asResult) };
}

/** Joins the answers. If several files are bad, it is always the first that is reported. */
async function inOrder<T>(answers: readonly Promise<T[]>[]): Promise<T[]> {
  void Promise.allSettled(answers);
  const values: T[] = [];
  for (const answer of answers) values.push(...(await answer));
  return values;
}

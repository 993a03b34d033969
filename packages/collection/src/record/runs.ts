// A party's earlier runs, in the folder KEY.runs. With a file for each run, no run can overwrite another.
//
//   TOPIC-SET.json:  { "format": "blindsort-run", "version": 2, "time", "job": digest, "jobVersion", "columns",
//                      "partyRows", "files": [{ "name", "digest", "rows" }] }
//
// Version 1 has only "time", "job" and the files' names and digests.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { foldName } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, jobDigest, MAX_JOB_BYTES, versionOf } from "@blindsort/job";
import { questionsOf } from "@blindsort/query";
import type { Label } from "@blindsort/sealed";
import { codeOf, place, readStart } from "../disk.ts";

const FORMAT = "blindsort-run";
const VERSION = 2;
const ID_LENGTH = 32;
/** Over a kilobyte for each of the most contributors that a job takes, and room for the largest job's columns. */
const MAX_BYTES = 16 * 2 ** 20 + MAX_JOB_BYTES;
const FILE_NAME = /^[0-9a-f]{32}-/;

export interface Run {
  /** Of its record. */
  fileName: string;
  time: string;
  job: string;
  jobVersion?: number;
  /** Their names, folded. */
  columns?: string[];
  /** Whether any party brought rows. */
  partyRows?: boolean;
  files: { name: string; digest: string; rows?: number }[];
}

/** A record that cannot be read. */
export interface Unreadable {
  fileName: string;
  problem: string;
}

export function describeRun(job: Job, contributions: readonly Label[]): Run {
  const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");
  const [digest, jobVersion] = [hex(jobDigest(job)), versionOf(job)];
  const files = contributions.map(({ name, digest, rows }) => ({ name, digest: hex(digest), rows }));
  const topic = jobVersion < 3 ? questionId(job) : digest.slice(0, ID_LENGTH);
  return {
    fileName: `${topic}-${idOf([digest, files.map(({ name, digest }) => ({ name, digest }))])}.json`,
    time: new Date().toISOString(),
    job: digest,
    jobVersion,
    columns: job.columns.map(({ name }) => foldName(name)),
    files,
  };
}

/** For jobs of versions 1 and 2, whether they ask the same question. For later ones, whether they are the same job. */
export function sameTopic(a: Pick<Run, "fileName">, b: Pick<Run, "fileName">): boolean {
  return a.fileName.slice(0, ID_LENGTH) === b.fileName.slice(0, ID_LENGTH);
}

/**
 * What a job of version 1 or 2 reveals. A new title, address, receiver, type, minimum or schedule does not make a new
 * question. Stored records are named by it, so it never changes.
 */
function questionId(job: Job): string {
  const [{ by, select, top, quantiles, ranks, at, groupBy, count }] = questionsOf(job);
  return idOf([
    by.map(({ column, descending }) => [column, descending]),
    select.toSorted(),
    top ?? null,
    quantiles?.toSorted() ?? null,
    ranks,
    at?.map(({ position, columns }) => [position, columns.toSorted()]) ?? null,
    groupBy?.toSorted() ?? null,
    count ?? null,
  ]);
}

function idOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, ID_LENGTH);
}

export function writeRun(folder: string, { fileName, ...run }: Run): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const content = JSON.stringify({ format: FORMAT, version: VERSION, ...run }, null, 2);
  place(join(folder, fileName), `${content}\n`, { mode: 0o600, flush: true });
}

export function readRuns(folder: string): (Run | Unreadable)[] {
  try {
    return readdirSync(folder).flatMap((name) => (FILE_NAME.test(name) ? readRun(folder, name) : []));
  } catch (error) {
    if (codeOf(error) === "ENOENT") return [];
    throw new InputError(`The record of runs in ${folder} cannot be read (${codeOf(error)}). Check that folder.`);
  }
}

function readRun(folder: string, fileName: string): Run | Unreadable {
  const path = join(folder, fileName);
  const damaged = {
    fileName,
    problem: `${path}, the record of an earlier run, is damaged. Restore it from a backup, or give --again.`,
  };
  try {
    const { size } = statSync(path);
    if (size > MAX_BYTES) return damaged;
    const { format, version, ...run } = JSON.parse(readStart(path, size).toString());
    if (version > VERSION) {
      const problem = `${path} has format version ${version}, and this blindsort reads up to ${VERSION}. Upgrade blindsort.`;
      return { fileName, problem };
    }
    const ofFiles = run.files.flatMap(({ name, digest }: Run["files"][number]) => [name, digest]);
    const texts = [run.time, run.job, ...ofFiles, ...(version === 1 ? [] : run.columns)];
    if (format === FORMAT && version >= 1 && texts.every((text) => typeof text === "string"))
      return { ...run, fileName };
  } catch {
    // Reported below, like any other damage.
  }
  return damaged;
}

// From a job file and a key file to a participant's session.

import { InputError } from "@blindsort/errors";
import { everyoneOf, type Job, ORCHESTRATOR, type PartyEntry } from "@blindsort/job";
import type { Session } from "@blindsort/party";
import { checkProxy, readKeyFile } from "@blindsort/transport";
import { readJobFile } from "./files/job-file.ts";
import { findEntry } from "./own-entry.ts";

export const DEFAULT_WAIT_SECONDS = 600;
export const DEFAULT_TIMEOUT_SECONDS = 30;
/** Peers send a heartbeat four times a second, and may be busy for a good part of one. */
const MIN_TIMEOUT_SECONDS = 1;

export interface Watch {
  /** Aborting it ends the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Lines for the user: how a file was read, who has connected, a warning before a long run. */
  onNotice?(text: string): void;
  /** The fraction of the sort that is done, and in a study the questions that it has reached. */
  onProgress?(fraction: number, questions?: string): void;
}

export interface PeerOptions extends Watch {
  /** The path of the job file. */
  job: string;
  /** The path of this participant's key file. */
  key: string;
  /** `HOST:PORT` to listen on. By default the port of this participant's address in the job, if it has one. */
  listen?: string;
  /** The URL of an HTTP CONNECT proxy to dial through. */
  proxy?: string;
  /** Seconds to wait for the peers to appear. 600 by default. */
  wait?: number;
  /** Seconds that a peer may stay silent. 30 by default. */
  timeout?: number;
}

export function checkTimeout(timeout: number = DEFAULT_TIMEOUT_SECONDS): number {
  if (timeout >= MIN_TIMEOUT_SECONDS) return timeout;
  throw new InputError(`--timeout ${timeout} would take a busy peer for dead. Give at least ${MIN_TIMEOUT_SECONDS}.`);
}

export async function openSession(options: PeerOptions, role: "party" | "orchestrator"): Promise<Session> {
  const { wait = DEFAULT_WAIT_SECONDS, proxy, signal, onNotice, onProgress } = options;
  if (!(wait > 0)) throw new InputError(`--wait ${wait} leaves the peers no time to appear. Give a number above 0.`);
  const timeoutSeconds = checkTimeout(options.timeout);
  if (proxy !== undefined) checkProxy(proxy);
  const job = await readJobFile(options.job);
  const identity = await readKeyFile(options.key);
  checkRole(job, identity.fingerprint, role, options);
  return {
    job,
    identity,
    waitSeconds: wait,
    timeoutSeconds,
    proxy,
    signal,
    onNotice,
    onConnection: onNotice,
    onProgress,
  };
}

function checkRole(job: Job, fingerprint: string, role: "party" | "orchestrator", paths: PeerOptions): void {
  const { name } = findEntry(job, fingerprint, paths);
  const party = name !== ORCHESTRATOR;
  if (party && role === "orchestrator") {
    throw new InputError(`${paths.key} is the key of the party ${name}. Run blindsort party with it.`);
  }
  if (!party && role === "party") {
    throw new InputError(`${paths.key} is the orchestrator's key. Run blindsort orchestrate with it.`);
  }
}

/** The job's entry for the session's own key. */
export function entryOf({ job, identity }: Session): PartyEntry {
  return everyoneOf(job).filter(({ fingerprint }) => fingerprint === identity.fingerprint)[0];
}

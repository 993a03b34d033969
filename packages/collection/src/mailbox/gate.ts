// Who gets past a mailbox's door. All of it is decided from the header, before any of the body is read.

import type { Job } from "@blindsort/job";
import { type Asker, foldName, ROUTES, type Route, whoAsks } from "@blindsort/sealed";
import { Refused } from "./store.ts";

/** A request from further ahead would work a second time after a restart. */
const AHEAD_MS = 250;
/** Enough for a sender to try again while an upload that has stalled is still open. */
const MOST_UPLOADS_EACH = 4;

export class Stale extends Refused {
  readonly time: number;

  constructor(time: number) {
    super("stale");
    this.time = time;
  }
}

export class Gate {
  readonly #job: Job;
  /** What was signed before this process started may have been used already. */
  readonly #opened = Date.now() + AHEAD_MS;
  readonly #lastTimes = new Map<string, number>();
  readonly #uploads = new Map<string, number>();

  constructor(job: Job) {
    this.#job = job;
  }

  admit(route: Route, header: string | undefined): Asker {
    const asker = whoAsks(this.#job, route, header);
    if (!asker) throw new Refused("stranger");
    if (!ROUTES[route].for.some((role) => role === asker.role)) throw new Refused("forbidden");
    const earliest = (this.#lastTimes.get(keyOf(asker)) ?? this.#opened) + 1;
    const latest = Math.max(earliest, Date.now() + AHEAD_MS);
    if (asker.time < earliest || asker.time > latest) throw new Stale(Math.max(earliest, Date.now()));
    this.#lastTimes.set(keyOf(asker), asker.time);
    return asker;
  }

  /** So that one sender cannot fill the disk with drafts, or the memory with replies. */
  async whileUploading<T>(asker: Asker, work: () => Promise<T>): Promise<T> {
    const count = (change: number): number => {
      const sum = (this.#uploads.get(keyOf(asker)) ?? 0) + change;
      this.#uploads.set(keyOf(asker), sum);
      return sum;
    };
    try {
      if (count(1) > MOST_UPLOADS_EACH) throw new Refused("busy");
      return await work();
    } finally {
      count(-1);
    }
  }
}

function keyOf({ role, name }: Asker): string {
  return `${role} ${role === "contributor" ? foldName(name) : name}`;
}

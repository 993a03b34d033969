import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { countFailures, TrialVariant } from "@blindsort/schedule";

/** The build puts this entry point beside all other bundles. */
const WORKER = new URL("./trial-worker.js", import.meta.url);
/** A task sorts about this many rows in all: enough to repay its set-up, in a few seconds at most. */
const TASK_ROWS = 2 ** 22;

export interface Trial {
  rows: number;
  variant: TrialVariant;
  runs: number;
}

export type Task = Parameters<typeof countFailures>;

/** The number of failures in each trial. It depends on the seed, and not on how many cores share the work. */
export async function runTrials(
  trials: readonly Trial[],
  seed: string,
  onProgress: (fraction: number) => void,
  signal: AbortSignal,
): Promise<number[]> {
  const failures = trials.map(() => 0);
  const totalRows = trials.reduce((sum, { rows, runs }) => sum + rows * runs, 0);
  let doneRows = 0;
  const tasks = tasksOf(trials, seed);
  const workers = Array.from({ length: availableParallelism() }, () => new Worker(WORKER));
  try {
    await Promise.all(
      workers.map(async (worker) => {
        for (const { index, task, size } of tasks) {
          worker.postMessage(task);
          const [count] = await once(worker, "message", { signal });
          failures[index] += count;
          doneRows += size;
          onProgress(doneRows / totalRows);
        }
      }),
    );
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return failures;
}

function* tasksOf(trials: readonly Trial[], seed: string): Generator<{ index: number; task: Task; size: number }> {
  for (const [index, { rows, variant, runs }] of trials.entries()) {
    const step = Math.ceil(TASK_ROWS / Math.max(rows, 32));
    for (let first = 0; first < runs; first += step) {
      const count = Math.min(step, runs - first);
      yield { index, task: [variant, rows, seed, first, count], size: rows * count };
    }
  }
}

// The secure sort: an oblivious schedule of compare-exchanges, made Las Vegas by a check on shares.
// Beyond its shares, a party sees the seed and one bit for each attempt: whether that attempt sorted.

import type { Schedule } from "@blindsort/schedule";
import { CheckError } from "../channel.ts";
import type { Engine } from "../engines/engine.ts";
import type { SharedRows } from "../shares/shared-rows.ts";
import { tossSeed } from "./coin-toss.ts";
import { type Circuits, runSchedule } from "./layers.ts";
import { allInOrder, pairsToCheck } from "./order-check.ts";

/** All of it is public, and the same at every party. */
export interface SortPlan extends Circuits {
  /** The key is this many bits at the top of each row. */
  keyBits: number;
  schedule(seed: string): Schedule;
  /** Fixes the schedule. Without it the parties toss a coin. */
  seed?: string;
  /**
   * 1 for a schedule that always sorts, and 3, the default, for a randomized one. A party can spoil an attempt on
   * purpose, and each verdict then answers a question of its choice about the others' keys.
   */
  attempts?: number;
  /** The only positions, ascending and distinct, that must get the right rows. By default all. */
  wanted?: Uint32Array;
}

export interface SortObserver {
  onStep(step: "toss" | "sort" | "verify"): void;
  onAttempt(seed: string): void;
  onLayer(comparators: number): void;
}

/** Sorts the rows by key, in place. It returns only once the parties have checked the order. */
export async function secureSort(
  engine: Engine,
  rows: SharedRows,
  plan: SortPlan,
  observer: SortObserver,
): Promise<void> {
  const { attempts = 3, keyBits, wanted, comparison } = plan;
  const key = { offset: rows.bits - keyBits, bits: keyBits };
  for (let attempt = 1; attempt <= attempts; attempt++) {
    observer.onStep("toss");
    const fixedSeed = attempt === 1 || plan.seed === undefined ? plan.seed : `${plan.seed}/${attempt}`;
    const seed = fixedSeed ?? (await tossSeed(engine));
    observer.onAttempt(seed);

    observer.onStep("sort");
    await runSchedule(engine, rows, key, plan.schedule(seed), plan, (size) => observer.onLayer(size));

    observer.onStep("verify");
    if (await allInOrder(engine, rows, key, pairsToCheck(rows.count, wanted), comparison)) return;
  }
  const effort = attempts === 1 ? "a schedule that always sorts" : `${attempts} attempts`;
  throw new CheckError(engine.seat.peers, `the rows were out of order after ${effort}`);
}

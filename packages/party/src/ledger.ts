// A party's account of what each step cost, read off the transport's meter.

import type { PhaseCost } from "@blindsort/job";
import { type Plan, type Step, totalRows } from "@blindsort/planner";
import type { Engine, SortObserver } from "@blindsort/protocol";
import { shapeOf } from "@blindsort/schedule";
import type { Mesh } from "@blindsort/transport";
import { mainSortOf } from "./plans.ts";
import { MEASURES, mapSteps, type Report } from "./report.ts";

/** What a ledger needs of a session. */
export interface Watcher {
  /** Set if one person started all processes, and has all files. Only then does a party report its CPU time and memory. */
  local?: boolean;
  onNotice?(text: string): void;
  /** The fraction of the layers that is done, and in a study the questions that it has reached. */
  onProgress?(fraction: number, questions?: string): void;
}

const layersOf = new WeakMap<Plan, number[]>();

/** For each operator, the layers of its sort. */
function layersIn(plan: Plan): number[] {
  const layers = layersOf.get(plan) ?? plan.operators.map(({ sort }) => (sort ? shapeOf(sort.spec).layers : 0));
  layersOf.set(plan, layers);
  return layers;
}

/** The names of the questions that the sort at this fraction of all layers serves. */
export function questionsAt(plan: Plan, fraction: number): string | undefined {
  const layers = layersIn(plan);
  let left = Math.round(fraction * totalRows(layers));
  const reached = plan.operators.find(({ sort }, index) => {
    left -= layers[index];
    return sort && left <= 0;
  });
  return reached?.questions.join(", ") || undefined;
}

export class Ledger implements SortObserver {
  readonly #mesh: Mesh;
  readonly #session: Watcher;
  readonly #plan: Plan;
  readonly #steps = mapSteps((): PhaseCost => ({ rounds: 0, bytes: 0, seconds: 0 }));
  readonly #expectedLayers: number;
  #engine: Engine | undefined;
  #step: Step = "setup";
  #mark: PhaseCost = { rounds: 0, bytes: 0, seconds: performance.now() / 1000 };
  #checked = { rounds: 0, bytes: 0 };
  #seed: string | undefined;
  /** Of the sort that is under way. */
  #attempt = 0;
  #retries = 0;
  #comparators = 0;
  #layers = 0;

  constructor(mesh: Mesh, plan: Plan, session: Watcher) {
    this.#mesh = mesh;
    this.#session = session;
    this.#plan = plan;
    this.#expectedLayers = totalRows(layersIn(plan));
  }

  /** From now on, what this engine spends on checking its ANDs counts as verifying, whenever it is spent. */
  watch(engine: Engine): void {
    this.#engine = engine;
  }

  enter(step: Step): void {
    const { rounds, sent } = this.#mesh.meter();
    const now = { rounds, bytes: sent, seconds: performance.now() / 1000 };
    for (const measure of MEASURES) this.#steps[this.#step][measure] += now[measure] - this.#mark[measure];
    const checked = { ...(this.#engine?.guard?.traffic ?? this.#checked) };
    for (const measure of ["rounds", "bytes"] as const) {
      const spent = Math.min(checked[measure] - this.#checked[measure], now[measure] - this.#mark[measure]);
      this.#steps[this.#step][measure] -= spent;
      this.#steps.verify[measure] += spent;
    }
    [this.#mark, this.#checked, this.#step] = [now, checked, step];
  }

  startSort(): void {
    this.#attempt = 0;
  }

  onStep(step: "toss" | "sort" | "verify"): void {
    this.enter(step === "toss" ? "setup" : step);
  }

  onAttempt(seed: string): void {
    this.#seed ??= seed;
    if (++this.#attempt === 1) return;
    this.#retries++;
    this.#session.onNotice?.(
      `Warning: the rows were not in order, so attempt ${this.#attempt} begins. By chance that is very rare. ` +
        "If it happens again, a party may be forcing it, to learn about the others' keys.",
    );
  }

  onLayer(comparators: number): void {
    this.#comparators += comparators;
    const fraction = Math.min(1, ++this.#layers / this.#expectedLayers);
    this.#mesh.setProgress(fraction);
    this.#session.onProgress?.(fraction, questionsAt(this.#plan, fraction));
  }

  /** Ends the last step. */
  close(): Report {
    this.enter(this.#step);
    const { sent, received } = this.#mesh.meter();
    const { keyBits, rowBits, merged } = mainSortOf(this.#plan);
    // Both grow with the whole of the party's file, so they go only to a launcher that has that file anyway.
    const usage = this.#session.local ? process.resourceUsage() : { userCPUTime: 0, systemCPUTime: 0, maxRSS: 0 };
    return {
      keyBits,
      rowBits,
      comparators: this.#comparators,
      layers: this.#layers,
      attempts: 1 + this.#retries,
      merged: Number(merged),
      sent,
      received,
      cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
      peakRssBytes: 1024 * usage.maxRSS,
      steps: this.#steps,
      seed: this.#seed ?? "",
    };
  }
}

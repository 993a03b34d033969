// A party's report of what the run cost, as it is sent.

import { PeerError } from "@blindsort/errors";
import { PHASES, type PhaseCost } from "@blindsort/job";
import type { Step } from "@blindsort/planner";

export const STEPS: readonly Step[] = [...PHASES, "group", "shuffle"];
export const MEASURES = ["rounds", "bytes", "seconds"] as const;
/** `merged` is 1 if the owners' ordered rows were merged. The orchestrator cannot tell from its own plan. */
export const COMMON = ["keyBits", "rowBits", "comparators", "layers", "attempts", "merged"] as const;
const TOTALS = [...COMMON, "sent", "received", "cpuSeconds", "peakRssBytes"] as const;

// A report has a fixed length: its numbers as doubles, then the first seed that was tossed.
const SEED_AT = 8 * (TOTALS.length + STEPS.length * MEASURES.length);
export const REPORT_BYTES: number = SEED_AT + 16;

export interface Report extends Record<(typeof TOTALS)[number], number> {
  steps: Record<Step, PhaseCost>;
  seed: string;
}

export function mapSteps<T>(value: (step: Step) => T): Record<Step, T> {
  return Object.fromEntries(STEPS.map((step) => [step, value(step)])) as Record<Step, T>;
}

export function encode(report: Report): Uint8Array {
  const numbers = [
    ...TOTALS.map((name) => report[name]),
    ...STEPS.flatMap((step) => MEASURES.map((measure) => report.steps[step][measure])),
  ];
  const bytes = Buffer.alloc(REPORT_BYTES);
  for (const [index, value] of numbers.entries()) bytes.writeDoubleBE(value, 8 * index);
  bytes.write(report.seed, SEED_AT, "hex");
  return bytes;
}

export function decode(message: Uint8Array, peer: string): Report {
  const bytes = Buffer.from(message);
  let at = 0;
  const read = <Name extends string>(names: readonly Name[]): Record<Name, number> => {
    const entries = names.map((name) => [name, bytes.readDoubleBE(8 * at++)] as const);
    if (entries.every(([, value]) => value >= 0 && value <= Number.MAX_SAFE_INTEGER)) {
      return Object.fromEntries(entries) as Record<Name, number>;
    }
    throw new PeerError(peer, `${peer} sent a malformed report. Install the same blindsort everywhere.`);
  };
  return { ...read(TOTALS), steps: mapSteps(() => read(MEASURES)), seed: bytes.toString("hex", SEED_AT) };
}

import type { Optimize, OtKind, Security } from "@blindsort/query";
import type { ScheduleName } from "@blindsort/schedule/names";

export const PHASES = ["setup", "share", "sort", "verify", "reveal"] as const;
export type Phase = (typeof PHASES)[number];

export interface PhaseCost {
  rounds: number;
  bytes: number;
  seconds: number;
}

export interface PartyCost {
  name: string;
  rows: number;
  sent: number;
  received: number;
  /** For the whole process, from its start to the end of its part in the protocol. 0 outside `run` and `bench`. */
  cpuSeconds: number;
  peakRssBytes: number;
}

/** What a run cost, counted by the transport while it ran. */
export interface Stats {
  rows: number;
  parties: number;
  /** Only in a job that takes them. */
  contributors?: number;
  /** What ran: `batcher` for a `merge` that had nothing to merge. */
  schedule: ScheduleName;
  security: Security;
  /** The bits that are compared, with any tie-break. Of several sorts, this is the one with the widest key. */
  keyBits: number;
  rowBits: number;
  /** Over all sorts and attempts. */
  comparators: number;
  layers: number;
  attempts: number;
  /** The first attempt's seed. */
  seed: string;
  /** The longest chain of messages that each wait on the one before. */
  rounds: number;
  /** WebSocket payload sent by all processes together. */
  bytes: number;
  /** From all connected to output complete. */
  seconds: number;
  /** Of the sort phase, which includes making OTs. */
  bytesPerComparator: number;
  roundsPerComparator: number;
  roundsPerLayer: number;
  /** `sort` has the bytes and seconds of the shuffles too. `group` is there in a job that counts on shares. */
  phases: Record<Phase, PhaseCost> & { group?: PhaseCost };
  perParty: PartyCost[];
}

/** A sort without comparators has ratios of 0. */
export function sortRatios(
  { rounds, bytes }: PhaseCost,
  comparators: number,
  layers: number,
): Pick<Stats, "bytesPerComparator" | "roundsPerComparator" | "roundsPerLayer"> {
  const ratio = (total: number, count: number): number => (count === 0 ? 0 : total / count);
  return {
    bytesPerComparator: ratio(bytes, comparators),
    roundsPerComparator: ratio(rounds, comparators),
    roundsPerLayer: ratio(rounds, layers),
  };
}

/** The stats of a run that has gone on until now, writing its output. `connectedAt` is from `wallSeconds`. */
export function stopClock(stats: Stats, connectedAt: number): Stats {
  const seconds = Math.max(stats.seconds, wallSeconds() - connectedAt);
  const { reveal } = stats.phases;
  return {
    ...stats,
    seconds,
    phases: { ...stats.phases, reveal: { ...reveal, seconds: reveal.seconds + seconds - stats.seconds } },
  };
}

/** A clock that the processes on one machine share. */
export function wallSeconds(): number {
  return (performance.timeOrigin + performance.now()) / 1000;
}

/** The fields of `Stats` that can be foreseen, for one attempt. Seconds are estimates; the rest is exact. */
export interface Forecast extends Omit<Stats, "attempts" | "seed" | "rounds" | "bytes" | "phases" | "perParty"> {
  /** Between two parties, the kind of OT that they would use. */
  ot?: OtKind;
  phases: { sort: PhaseCost; group?: PhaseCost };
}

/** A forecast, operator by operator. */
export interface Explanation {
  /** In the order in which they run. In a study, `questions` has those that an operator serves. */
  operators: {
    name: string;
    computes: string;
    questions: string[];
    rows: number;
    rounds: number;
    bytes: number;
    opens?: string;
  }[];
  /** Under `malicious`, an estimate of what the check of ANDs adds. */
  checks?: PhaseCost;
}

export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  if (seconds < 6000) return `${(seconds / 60).toFixed(1)} min`;
  return seconds < 172_800 ? `${(seconds / 3600).toFixed(1)} h` : `${(seconds / 86_400).toFixed(1)} days`;
}

/** One point of a benchmark. */
export interface Measurement extends Stats, Pick<Forecast, "ot"> {
  optimize: Optimize;
  verified: true;
}

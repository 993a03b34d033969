// The stats that a reader makes of the parties' reports. Their figures are only claims,
// but those that must be the same at every party are compared.

import {
  type Job,
  ORCHESTRATOR,
  type PhaseCost,
  receiversOf,
  type Stats,
  sortRatios,
  wallSeconds,
} from "@blindsort/job";
import { totalRows } from "@blindsort/planner";
import { type Channel, CheckError, MESSAGE_HEADER_BYTES, type PlainRows } from "@blindsort/protocol";
import type { Agreement } from "./agreement.ts";
import { countsOnShares } from "./plans.ts";
import { COMMON, decode, encode, MEASURES, mapSteps, REPORT_BYTES, type Report, STEPS } from "./report.ts";

export interface Outcome {
  /** What was revealed, for `revealedTables`. */
  records: PlainRows[];
  stats: Stats;
  /** When the clock of `stats` started, for `stopClock`. */
  connectedAt: number;
}

/** The orchestrator and the receivers get the reports. */
function readersOf(job: Job): string[] {
  return [...new Set([...(job.orchestrator === undefined ? [] : [ORCHESTRATOR]), ...receiversOf(job)])];
}

/** A party sends its report to the readers. A reader gets the stats. */
export async function exchangeReports(
  job: Job,
  agreement: Agreement,
  self: { name: string; report?: Report },
  connectedAt: number,
): Promise<Stats | undefined> {
  const { mesh } = agreement;
  const readers = readersOf(job);
  const own = self.report && encode(self.report);
  if (own) for (const name of readers) if (name !== self.name) mesh.link(name).send(own);
  if (!readers.includes(self.name)) return undefined;

  const reports: Report[] = [];
  for (const { name } of job.parties) {
    reports.push(decode(name === self.name && own ? own : await mesh.link(name).receive(REPORT_BYTES), name));
  }
  const differing = [...COMMON, "seed" as const].find((field) =>
    reports.some((report) => report[field] !== reports[0][field]),
  );
  if (differing) {
    const others = job.parties.flatMap(({ name }): Pick<Channel, "peer">[] =>
      name === self.name ? [] : [{ peer: name }],
    );
    throw new CheckError(others, `the parties' reports disagree on "${differing}"`);
  }
  return addUp(job, agreement, reports, wallSeconds() - connectedAt);
}

function addUp(
  job: Job,
  { mesh, counts, contributors, greetingBytes }: Agreement,
  reports: Report[],
  seconds: number,
): Stats {
  const sum = totalRows;
  const { rounds } = mesh.meter();
  const reportBytes = job.parties.map(
    ({ name }) => readersOf(job).filter((reader) => reader !== name).length * (REPORT_BYTES + MESSAGE_HEADER_BYTES),
  );
  const chain = (report: Report): number => sum(STEPS.map((step) => report.steps[step].rounds));
  const longest = reports.reduce((best, report) => (chain(report) > chain(best) ? report : best));

  // A party may enter a step one round ahead and leave it one behind, so a step's rounds are the parties' mean.
  // Time follows the party with the longest chain. What is left of either counts as revealing.
  const { shuffle, group, ...steps } = mapSteps((step) => ({
    rounds: Math.floor(sum(reports.map((report) => report.steps[step].rounds)) / reports.length),
    bytes: sum(reports.map((report) => report.steps[step].bytes)),
    seconds: longest.steps[step].seconds,
  }));
  const grouped = countsOnShares(job);
  const phases: Stats["phases"] = {
    setup: steps.setup,
    share: steps.share,
    sort: steps.sort,
    verify: steps.verify,
    ...(grouped && { group }),
    reveal: steps.reveal,
  };
  const total = (measure: keyof PhaseCost): number => sum(Object.values(phases).map((phase) => phase[measure]));
  if (!grouped) for (const measure of MEASURES) phases.reveal[measure] += group[measure];
  phases.sort.bytes += shuffle.bytes;
  phases.sort.seconds += shuffle.seconds;
  if (job.orchestrator !== undefined) phases.setup.bytes += counts.length * (greetingBytes + MESSAGE_HEADER_BYTES);
  phases.reveal.bytes += sum(reportBytes);
  phases.reveal.rounds += Math.max(0, rounds - total("rounds"));
  phases.reveal.seconds += Math.max(0, seconds - total("seconds"));

  const { keyBits, rowBits, comparators, layers, attempts, merged, seed } = longest;
  return {
    rows: sum(counts) + contributors.rows,
    parties: counts.length,
    ...(job.minContributors !== undefined && { contributors: contributors.count }),
    schedule: job.schedule === "merge" && !merged ? "batcher" : job.schedule,
    security: job.security ?? "semi-honest",
    keyBits,
    rowBits,
    comparators,
    layers,
    attempts,
    seed: job.seed ?? seed,
    rounds: total("rounds"),
    bytes: total("bytes"),
    seconds: total("seconds"),
    ...sortRatios(phases.sort, comparators, layers),
    phases,
    perParty: reports.map(({ sent, received, cpuSeconds, peakRssBytes }, party) => ({
      name: job.parties[party].name,
      rows: counts[party],
      sent: sent + reportBytes[party],
      received,
      cpuSeconds,
      peakRssBytes,
    })),
  };
}

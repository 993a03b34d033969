// The plan of a job, and what it will cost.

import {
  type Asked,
  type Explanation,
  type Forecast,
  formatDuration,
  ORCHESTRATOR,
  queryOf,
  receiversOf,
  sortRatios,
} from "@blindsort/job";
import { choosePlan, type Plan, priceOf, totalOf, totalRows } from "@blindsort/planner";
import { type Inquiry, isWhole } from "@blindsort/query";
import { SCHEDULE_NAMES, type ScheduleName, shapeOf } from "@blindsort/schedule";

/** A run that is expected to take longer than this gets a warning. */
const LONG_SECONDS = 120;

/** `counts` has each party's number of rows. */
export function planFor(
  job: Asked,
  counts: readonly number[],
  contributors: readonly { name: string; rows: number }[],
): Promise<Plan> {
  const receivers = receiversOf(job);
  return choosePlan(queryOf(job), {
    method: job,
    owners: [...job.parties.map(({ name }, party) => ({ name, rows: counts[party] })), ...contributors],
    parties: counts.length,
    receivers: {
      reader: receivers.includes(ORCHESTRATOR),
      parties: job.parties.flatMap(({ name }, party) => (receivers.includes(name) ? party : [])),
    },
  });
}

/** Whether its stats have the phase `group`. */
export function countsOnShares(job: Asked): boolean {
  const query = queryOf(job);
  return !query.outputs.every((output) => isWhole(query, output));
}

/** What the stats say of the sort with the widest key. A job that sorts nothing has merged all that it could. */
export function mainSortOf({ operators }: Plan): { keyBits: number; rowBits: number; merged: boolean } {
  const sorts = operators.flatMap(({ name, sort }) => (name === "Sort" && sort ? sort : []));
  const [widest] = sorts.sort((a, b) => b.model.keyBits - a.model.keyBits);
  if (!widest) return { keyBits: 0, rowBits: 0, merged: true };
  return { keyBits: widest.model.keyBits, rowBits: widest.model.rowBits, merged: widest.spec.name === "merge" };
}

/** With stand-ins for the participants that an inquiry does not name. */
function jobOf(inquiry: Inquiry | Asked, counts: readonly number[], contributed: readonly number[]): Asked {
  const parties = counts.map((_, party) => ({ name: `party ${party + 1}` }));
  return { parties, ...(contributed.length > 0 && { minContributors: 1 }), ...inquiry };
}

function unnamed(contributed: readonly number[]): { name: string; rows: number }[] {
  return contributed.map((rows, index) => ({ name: `contributor ${index + 1}`, rows }));
}

/** `counts` has each party's number of rows, and `contributed` each contributor's. */
export async function planJob(
  inquiry: Inquiry | Asked,
  counts: readonly number[],
  contributed: readonly number[] = [],
): Promise<Forecast & Explanation> {
  const job = jobOf(inquiry, counts, contributed);
  const plan = await planFor(job, counts, unnamed(contributed));
  const { charges, checks, seconds } = await priceOf(plan);
  const all = charges.flat();
  const shapes = plan.operators.flatMap(({ sort }) => (sort ? shapeOf(sort.spec) : []));
  const [comparators, layers] = [
    totalRows(shapes.map((shape) => shape.comparators)),
    totalRows(shapes.map((shape) => shape.layers)),
  ];
  const sort = { ...totalOf(all, "sort", "shuffle"), rounds: totalOf(all, "sort").rounds };
  const { merged, ...widths } = mainSortOf(plan);
  return {
    rows: plan.rows,
    parties: counts.length,
    ...(contributed.length > 0 && { contributors: contributed.length }),
    schedule: job.schedule === "merge" && !merged ? "batcher" : job.schedule,
    security: plan.security,
    ...(counts.length === 2 && { ot: plan.tariff.ot }),
    ...widths,
    comparators,
    layers,
    seconds,
    ...sortRatios(sort, comparators, layers),
    phases: { sort, ...(countsOnShares(job) && { group: totalOf(all, "group") }) },
    operators: plan.operators.map(({ name, computes, questions, rows, opens }, index) => {
      const { rounds, bytes } = totalOf(charges[index]);
      return { name, computes, questions, rows, rounds, bytes, opens };
    }),
    ...(job.security && { checks }),
  };
}

/** The same under another schedule. The paper's options stay with the paper's schedule. */
export function withSchedule<T extends Inquiry>(inquiry: T, schedule: ScheduleName): T {
  return { ...inquiry, schedule, ...(schedule === "shellsort-paper" ? {} : { repetitions: 1, cleanup: false }) };
}

/** The forecast under the schedule whose sorts are the quickest. */
export async function cheapestPlan(
  inquiry: Inquiry,
  counts: readonly number[],
  contributed: readonly number[] = [],
): Promise<Forecast> {
  let best = { seconds: Number.POSITIVE_INFINITY, variant: inquiry };
  for (const variant of SCHEDULE_NAMES.map((schedule) => withSchedule(inquiry, schedule))) {
    const plan = await planFor(jobOf(variant, counts, contributed), counts, unnamed(contributed));
    const { seconds } = await priceOf(
      plan,
      plan.operators.filter(({ sort }) => sort),
    );
    if (seconds < best.seconds) best = { seconds, variant };
  }
  return planJob(best.variant, counts, contributed);
}

export async function warnIfLong(job: Asked, plan: Plan, warn: (text: string) => void): Promise<void> {
  const { seconds } = await priceOf(plan);
  if (seconds < LONG_SECONDS) return;
  const { owners, parties } = plan.setting;
  const rows = owners.map((owner) => owner.rows);
  const best = await cheapestPlan(job, rows.slice(0, parties), rows.slice(parties));
  const advice =
    best.seconds < 0.8 * seconds
      ? `With --schedule ${best.schedule} it would take about ${formatDuration(best.seconds)}.`
      : "blindsort plan shows what other options would cost.";
  warn(`Warning: this run will take long, about ${formatDuration(seconds)}. ${advice}`);
}

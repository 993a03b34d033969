// What a job will cost, without running it: the steps of party.ts, in its order, on one bill.

import { formatDuration, type OtKind, type Plan, type Question, rankBits, sortRatios } from "@blindsort/job";
import { Bill, type Cost, checkCost, pricePasses, priceSort, returnCost } from "@blindsort/protocol";
import { SCHEDULE_NAMES, type ScheduleName, shapeOf } from "@blindsort/schedule";
import { answerGroups, answerRanks, inspectOwners } from "./answer.ts";
import { type Recipe, recipeOf, type Sort, shuffling, sortShuffles } from "./recipe.ts";

/** A run that is expected to take longer than this gets a warning. */
const LONG_SECONDS = 120;

// Rough costs of all that the bill leaves out: keys or base OTs, sharing, revealing, and writing the output.
const START_SECONDS = { 2: 0.85, 3: 0.15 };
const OTHER_ROUNDS = 9;
const SECONDS_PER_ROW = 0.5e-6;

/** `counts` has each party's number of rows, and `contributed` each contributor's. */
export async function planJob(
  question: Question,
  counts: readonly number[],
  contributed: readonly number[] = [],
): Promise<Plan> {
  return price(await chooseRecipe(question, counts, contributed));
}

/** Settles the kind of OT by the price of the whole job. That is exactly rounded, so both parties choose alike. */
export async function chooseRecipe(
  question: Question,
  counts: readonly number[],
  contributed: readonly number[],
): Promise<Recipe> {
  if (counts.length === 3 || question.ot) return recipeOf(question, counts, contributed);
  const [soft, silent] = (["softspoken", "ferret"] satisfies OtKind[]).map((ot) =>
    recipeOf({ ...question, ot }, counts, contributed),
  );
  const [softPlan, silentPlan] = [await price(soft), await price(silent)];
  const cost = ({ seconds, phases }: Plan): number =>
    question.optimize === "bytes" ? phases.sort.bytes + (phases.group?.bytes ?? 0) : seconds;
  return cost(silentPlan) < cost(softPlan) ? silent : soft;
}

async function price(recipe: Recipe): Promise<Plan> {
  const { job, tariff, rows, table, sort, sortBack } = recipe;
  const bill = new Bill(tariff);
  const passes = pricePasses(bill, tariff.parties, recipe.comparison);
  const joint = passes.table(rows, table.bits);
  const sorting: Cost = { rounds: 0, bytes: 0, seconds: 0 };
  const size = { comparators: 0, layers: 0 };
  let other = START_SECONDS[tariff.parties === 2 ? 2 : 3] + rows * SECONDS_PER_ROW + (OTHER_ROUNDS * job.rtt) / 2000;
  let gateBytes = 0;
  const take = (): Cost => {
    const cost = bill.take();
    gateBytes += cost.bytes;
    return cost;
  };
  const charge = ({ rounds = 0, bytes, seconds }: Omit<Cost, "rounds"> & Partial<Cost>): void => {
    sorting.rounds += rounds;
    sorting.bytes += bytes;
    sorting.seconds += seconds;
  };
  const sortOnce = (one: Sort): void => {
    const shape = shapeOf(one.spec);
    size.comparators += shape.comparators;
    size.layers += shape.layers;
    const { layers, check } = priceSort(one, bill);
    gateBytes += layers.bytes + check.bytes;
    charge(layers);
    other += check.seconds;
  };

  await inspectOwners(passes, recipe, joint);
  other += take().seconds;
  if (sort) sortOnce(sort);
  charge(sortShuffles(recipe));
  if (sort && job.ranks) await answerRanks(passes, recipe, joint);
  else if (rows > 0 && job.groupBy) await answerGroups(passes, recipe, joint);
  const group = take();
  if (sortBack) {
    sortOnce(sortBack);
  } else if (sort && job.ranks) {
    const [originBits, security] = [table.origin.bits, job.security ?? ("semi-honest" as const)];
    charge(shuffling(job, [returnCost({ count: rows, originBits, bits: originBits + rankBits(job, rows), security })]));
  }
  if (job.security) other += checkCost({ ands: (8 * gateBytes) / 3, link: tariff.link }).seconds;
  // Sharing and revealing every row send about as much as a shuffle of them.
  other += shuffling(job, [{ rounds: 0, bytes: (rows * table.bits * (2 * tariff.parties - 1)) / 8 }]).seconds;

  return {
    rows,
    parties: tariff.parties,
    schedule: job.schedule,
    security: job.security ?? "semi-honest",
    ...(tariff.parties === 2 && { ot: tariff.ot }),
    keyBits: sort?.model.keyBits ?? 0,
    rowBits: sort?.model.rowBits ?? 0,
    ...size,
    seconds: sorting.seconds + group.seconds + other,
    ...sortRatios(sorting, size.comparators, size.layers),
    phases: { sort: sorting, ...(job.groupBy && { group }) },
  };
}

/** The question under another schedule. The paper's options stay with the paper's schedule. */
export function withSchedule(question: Question, schedule: ScheduleName): Question {
  return { ...question, schedule, ...(schedule === "shellsort-paper" ? {} : { repetitions: 1, cleanup: false }) };
}

/** The plan that is expected to be the quickest, of all schedules. */
export async function cheapestPlan(
  question: Question,
  counts: readonly number[],
  contributed: readonly number[] = [],
): Promise<Plan> {
  const plans: Plan[] = [];
  for (const schedule of SCHEDULE_NAMES)
    plans.push(await planJob(withSchedule(question, schedule), counts, contributed));
  return plans.reduce((best, plan) => (plan.seconds < best.seconds ? plan : best));
}

export async function warnIfLong(
  question: Question,
  counts: readonly number[],
  contributed: readonly number[],
  warn: (text: string) => void,
): Promise<void> {
  const { seconds } = await planJob(question, counts, contributed);
  if (seconds < LONG_SECONDS) return;
  const best = await cheapestPlan(question, counts, contributed);
  const advice =
    best.seconds < 0.8 * seconds
      ? `With --schedule ${best.schedule} it would take about ${formatDuration(best.seconds)}.`
      : "blindsort plan shows what other options would cost.";
  warn(`Warning: this run will take long, about ${formatDuration(seconds)}. ${advice}`);
}

// What a plan will cost, without running it. Rounds and bytes are exact, but for the check of ANDs against a cheater.

import { InputError } from "@blindsort/errors";
import { Bill, type Cost, checkCost, TIMINGS, wordsPerRow } from "@blindsort/protocol";
import type { Query } from "@blindsort/query";
import type { Charge, Plan, Scope, Setting, Step } from "./plan.ts";
import { makePlan } from "./planner.ts";

/** A party's memory holds 4 GiB, of which sorts and circuits need some for themselves. */
const MAX_TABLE_BYTES = 3.25 * 2 ** 30;

export interface Price {
  /** For each operator of the plan. */
  charges: Charge[][];
  /** An estimate, under `malicious`. */
  checks: Cost;
  seconds: number;
}

export function totalOf(charges: readonly (Cost & { step?: Step })[], ...steps: Step[]): Cost {
  const counted = charges.filter(({ step }) => steps.length === 0 || steps.some((wanted) => wanted === step));
  const sum = (measure: keyof Cost): number => counted.reduce((before, charge) => before + charge[measure], 0);
  return { rounds: sum("rounds"), bytes: sum("bytes"), seconds: sum("seconds") };
}

export async function priceOf(plan: Plan, operators = plan.operators): Promise<Price> {
  const { tariff, rows, setting } = plan;
  const bill = new Bill(tariff);
  const charges: Charge[][] = [];
  const checks: Cost[] = [];
  let unchecked = 0;
  for (const operator of operators) {
    const own = await operator.price(bill);
    charges.push(own);
    unchecked += (8 * totalOf(own, "sort", "verify", "group").bytes) / 3;
    if (plan.security !== "malicious" || operator.opens === undefined) continue;
    checks.push(checkCost({ ands: unchecked, link: tariff.link }));
    unchecked = 0;
  }
  const { start, perRow, otherRounds } = TIMINGS.run;
  const around = start[tariff.parties === 2 ? 2 : 3] + rows * perRow + (otherRounds * setting.method.rtt) / 2000;
  return { charges, checks: totalOf(checks), seconds: around + totalOf([...charges.flat(), ...checks]).seconds };
}

/** Settles the kind of OT by the price of the whole plan. That is exactly rounded, so both parties choose alike. */
export async function choosePlan(query: Query, setting: Setting): Promise<Plan> {
  const { method, parties } = setting;
  const planWith = (ot: Setting["method"]["ot"]): Plan => makePlan(query, { ...setting, method: { ...method, ot } });
  const plan = planWith(method.ot ?? (parties === 2 ? "softspoken" : undefined));
  if ((parties - 1) * tableBytes(plan.root) > MAX_TABLE_BYTES) {
    throw new InputError(
      `${plan.rows} rows are too many for these questions at once. Ask for fewer columns, sums or quantiles, or take fewer rows.`,
    );
  }
  if (parties === 3 || method.ot) return plan;

  const cost = async (candidate: Plan): Promise<number> => {
    const { charges, seconds } = await priceOf(candidate);
    return method.optimize === "bytes" ? totalOf(charges.flat()).bytes : seconds;
  };
  const silent = planWith("ferret");
  return (await cost(silent)) < (await cost(plan)) ? silent : plan;
}

/** The most that one part of the tables takes at any time. */
function tableBytes({ parts }: Scope): number {
  let [held, most] = [0, 0];
  for (const part of parts) {
    if ("parts" in part) most = Math.max(most, held + tableBytes(part));
    else for (const { rows, all } of part.makes) held += 4 * rows * wordsPerRow(all.length);
  }
  return Math.max(most, held);
}

import type { Job } from "@blindsort/job";
import { questionsOf } from "@blindsort/query";
import { labelOf } from "./fields.ts";

export function explainRanks(job: Job): string {
  const [{ column, descending }] = questionsOf(job).filter(({ ranks }) => ranks)[0].by;
  return `Rank 1 is the ${descending ? "highest" : "lowest"} “${labelOf(job, column)}”. A rank is empty where too few took part to reveal it.`;
}

export { COUNT_BYTES } from "./operators/reveal.ts";
export { type Party, type Plan, runPlan, type Step, totalRows } from "./plan.ts";
export { choosePlan, priceOf, totalOf } from "./price.ts";

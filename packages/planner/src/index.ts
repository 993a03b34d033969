export { COUNT_BYTES } from "./operators/reveal.ts";
export { type Party, type Plan, runPlan, type Setting, type Step, totalRows } from "./plan.ts";
export { choosePlan, type Price, priceOf, totalOf } from "./price.ts";

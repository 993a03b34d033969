export { totalRows } from "@blindsort/planner";
export type { Session } from "./agreement.ts";
export type { Reply } from "./contributors/index.ts";
export * from "./contributors/load.ts";
export { runOrchestrator } from "./orchestrator.ts";
export { type PartyOutcome, runParty } from "./party.ts";
export { cheapestPlan, planJob, withSchedule } from "./plans.ts";
export type { Outcome } from "./stats.ts";

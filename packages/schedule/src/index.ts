export { createSchedule, isRandomized, shapeOf } from "./networks.ts";
export { paperFailureRate, wilsonInterval } from "./rates.ts";
export type { Layer, Schedule, ScheduleName, ScheduleSpec, Shape, StridedLayer } from "./schedule.ts";
export { DEFAULT_SCHEDULE, SCHEDULE_NAMES } from "./schedule.ts";
export { markSeed } from "./strided.ts";
export { countFailures, TRIAL_VARIANTS, type TrialVariant } from "./trials.ts";

export { createSchedule, isRandomized, laneLayerSizes, shapeOf } from "./networks.ts";
export { paperFailureRate, wilsonInterval } from "./rates.ts";
export type { Lanes, Layer, RunLayer, Schedule, ScheduleName, ScheduleSpec, Shape } from "./schedule.ts";
export { DEFAULT_SCHEDULE, SCHEDULE_NAMES } from "./schedule.ts";
export { countFailures, TRIAL_VARIANTS, type TrialVariant } from "./trials.ts";

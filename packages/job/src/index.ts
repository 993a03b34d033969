export { canonical, jobCode, jobDigest } from "./digest.ts";
export { describeTrust, disclosures } from "./disclosure.ts";
export {
  type Asked,
  JOB_FIELDS,
  type Job,
  type JobFields,
  MAX_CONTRIBUTORS,
  ORCHESTRATOR,
  type Participants,
  type PartyEntry,
} from "./job.ts";
export { formatJob, MAX_JOB_BYTES, parseJob } from "./job-file.ts";
export { type OwnRows, prepareRows } from "./own-rows.ts";
export { checkParticipants, everyoneOf, isPartyName, portOf, receiversOf, resolveReceivers } from "./participants.ts";
export { givesRanks, queryOf, rankedTable, revealedTables } from "./query-of.ts";
export { checkJob } from "./rules.ts";
export {
  type Explanation,
  type Forecast,
  formatDuration,
  type Measurement,
  type PartyCost,
  PHASES,
  type Phase,
  type PhaseCost,
  type Stats,
  sortRatios,
  stopClock,
  wallSeconds,
} from "./stats.ts";
export { formatToken, parseToken } from "./token.ts";
export { versionOf } from "./version.ts";

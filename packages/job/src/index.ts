export { canonical, jobCode, jobDigest } from "./digest.ts";
export { describeTrust, disclosures } from "./disclosure.ts";
export {
  type Asked,
  JOB_FIELDS,
  type Job,
  listed,
  MAX_CONTRIBUTORS,
  type Optimize,
  ORCHESTRATOR,
  type OtKind,
  onlyCounts,
  type Participants,
  type PartyEntry,
  type Question,
  revealsEveryRow,
  type Security,
} from "./job.ts";
export { formatJob, MAX_JOB_BYTES, parseJob, versionOf } from "./job-file.ts";
export { countsOwners, hasRandomTies, type Layout, layOut, ownerBits, ownersSortFirst, pack } from "./layout.ts";
export { checkSize } from "./limits.ts";
export {
  type JobOptions,
  OPTIMIZE_CHOICES,
  OT_CHOICES,
  PARTY_ROWS_CHOICES,
  type PartyRows,
  SECURITY_CHOICES,
  splitList,
} from "./options.ts";
export { type OwnRows, prepareRows } from "./own-rows.ts";
export { checkParticipants, everyoneOf, isPartyName, portOf, receiversOf, resolveReceivers } from "./participants.ts";
export { firstPositions, fractionOf, MAX_QUANTILE_PLACES, quantilePlaces, revealedPositions } from "./positions.ts";
export { type ColumnRequest, makeQuestion, requestColumns } from "./question.ts";
export { countBits, rankBits, rankedTable, recordBits, revealedTable } from "./results.ts";
export { checkEngine, checkJob, checkQuestion, checkSettings } from "./rules.ts";
export {
  formatDuration,
  type Measurement,
  type PartyCost,
  PHASES,
  type Phase,
  type PhaseCost,
  type Plan,
  type Stats,
  sortRatios,
  stopClock,
  wallSeconds,
} from "./stats.ts";
export { formatToken, parseToken } from "./token.ts";

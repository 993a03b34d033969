export { type ColumnRequest, makeInquiry, requestColumns, withLabels } from "./ask.ts";
export { listed, OptionError } from "./faults.ts";
export {
  checkPlaces,
  commonFractions,
  fractionOf,
  MAX_QUANTILE_PLACES,
  normaliseQuantile,
  quantilePlaces,
} from "./fractions.ts";
export {
  type Inquiry,
  type Intake,
  isStudy,
  type Method,
  type Optimize,
  type OtKind,
  OWNER,
  onlyMeasures,
  type Question,
  questionsOf,
  rowLimit,
  type Security,
  type Study,
} from "./inquiry.ts";
export { checkSize } from "./limits.ts";
export { checkEngine, checkMethod } from "./option-rules.ts";
export {
  type JobOptions,
  OPTIMIZE_CHOICES,
  OT_CHOICES,
  OVERLAP_CHOICES,
  PARTY_ROWS_CHOICES,
  type PartyRows,
  QUESTION_OPTIONS,
  SECURITY_CHOICES,
  type StudyOptions,
  splitList,
} from "./options.ts";
export { outputOf, scaling } from "./outputs.ts";
export * from "./query.ts";
export { countBits, MEAN_SCALE, mostCode, type RecordField, rankBits, recordBits, recordOf } from "./records.ts";
export { type Answer, answersOf, trimmedRows, withRanks } from "./results.ts";
export { addBits, blankRows, readNumber } from "./row-bits.ts";
export { pack, sortableRow, TIE_BREAK_BITS, type Unplaced } from "./rows.ts";
export { checkInquiry, MAX_CAPTION } from "./rules.ts";
export { MAX_QUESTIONS, MAX_SHOWN_NAME, overlapping, trimOf } from "./study.ts";
export { addHashes, othersOf, tiesByHash, tiesOf } from "./ties.ts";
export { cautions, describeOutput, describeShortfall, sentences, showsOwners } from "./words.ts";

export { type BitRows, type Field, FieldBits, fieldBits } from "./bit-rows.ts";
export { type Codes, codesOf, endsOf, rangeShift, scalingOf, TIME_BITS, typeBits, valueBits } from "./codes.ts";
export {
  type Column,
  type ColumnType,
  type CountingType,
  isCounting,
  MAX_SCALE,
  rangeOf,
} from "./column-type.ts";
export { decodeRows } from "./decode.ts";
export { labelKey, tidyLabel } from "./labels.ts";
export { MAX_FILE_BYTES, MAX_LABELS, MAX_ROW_BYTES, MAX_ROWS, MAX_TOTAL_BYTES } from "./limits.ts";
export { findColumn, foldName, matchName, misuseOf, nearestName, unusedName } from "./names.ts";
export type { Result, ResultColumn } from "./result.ts";
export { columnOption, quote, quoteAll, shellWord, showControls } from "./show.ts";
export { foldText } from "./text/fold.ts";
export { type ByteRange, STAND_IN_BYTE, TEXT_FAULTS } from "./text/text-faults.ts";
export { TextField } from "./text/text-field.ts";
export { formatType, parseType, showType, spellsListed, typeStart } from "./type-spelling.ts";
export { bytesOf, isUtf8, joinBytes, latin1Of, textOf, writeText } from "./utf8.ts";
export { DAY_SECONDS, dayNumber, formatClock, formatDay, LAST_DAY, UNIX_EPOCH_DAY } from "./values/calendar.ts";
export { formatScaled, formatSteps, stepsOf } from "./values/steps.ts";
export { Wide, WORD } from "./values/wide.ts";
export { formatResult, type WriteOptions } from "./write/format.ts";

import {
  type ColumnType,
  type CountingType,
  codesOf,
  isCounting,
  MAX_SCALE,
  rangeShift,
  TIME_BITS,
  valueBits,
  Wide,
  WORD,
} from "@blindsort/columns";
import type { Cells } from "./cells.ts";
import { FileError } from "./file-error.ts";
import { mayMeanEmpty } from "./infer/words.ts";
import { choiceEncoder } from "./labels/encode-choice.ts";
import type { Cell, Noun } from "./problems/facts.ts";
import { DateReader } from "./values/date-reader.ts";
import { NumberReader } from "./values/number-reader.ts";
import type { Numeral } from "./values/numeral.ts";
import type { Reading } from "./values/reading.ts";
import { TimeReader } from "./values/time-reader.ts";

/** Sets `code` to an unsigned number that orders like the cell under the cursor, or returns false if it has no value. */
type Encoder = (code: Wide) => boolean;
type IntegerType = Extract<ColumnType, { kind: "int" | "uint" | "decimal" }>;

export function valueEncoder(cells: Cells, type: Exclude<ColumnType, { kind: "text" }>): Encoder {
  if (isCounting(type) && type.range !== undefined) return rangeEncoder(cells, type);
  switch (type.kind) {
    case "choice":
      return choiceEncoder(cells, type);
    case "date":
      return dateEncoder(cells, type);
    case "timestamp":
      return timestampEncoder(cells);
    case "time":
      return timeEncoder(cells);
    case "float64":
      return floatEncoder(cells);
    default:
      return integerEncoder(cells, type);
  }
}

function rangeEncoder(cells: Cells, type: CountingType): Encoder {
  const encode = valueEncoder(cells, { ...type, range: undefined });
  const [shift, most] = [Wide.of(rangeShift(type)), Wide.of(codesOf(type).most)];
  return (code) => {
    if (!encode(code)) return false;
    const below = shift.exceeds(code);
    if (!below) code.subtract(shift);
    if (below || code.exceeds(most)) throw cells.error({ code: "outOfRange", type });
    return true;
  };
}

function hasValue(cells: Cells, reading: Reading, kind: Noun | "timestamp"): boolean {
  if (reading === "value") return true;
  if (reading !== "other") throw cells.error(reading);
  if (cells.isMissing()) return false;
  throw cells.error({ code: "strayWord", kind, words: mayMeanEmpty([cells.text()]) });
}

/** A decimal is an integer count of its last place. A signed integer is stored plus 2^(bits − 1). */
function integerEncoder(cells: Cells, type: IntegerType): Encoder {
  const reader = new NumberReader(cells);
  const { numeral } = reader;
  const bits = valueBits(type);
  const scale = type.kind === "decimal" ? type.scale : 0;
  const bias = type.kind === "uint" ? 0n : 1n << BigInt(bits - 1);
  const zero = Wide.of(bias);
  const greatest = Wide.of((1n << BigInt(bits)) - 1n - bias);
  return (code) => {
    if (!hasValue(cells, reader.read(), "number")) return false;
    if (!numeral.scaleInto(code, scale) || code.exceeds(numeral.negative ? zero : greatest)) {
      throw misfit(cells, type, numeral);
    }
    if (numeral.negative) {
      code.subtractFrom(zero);
    } else {
      code.high += zero.high;
      code.low += zero.low;
    }
    return true;
  };
}

function misfit(cells: Cells, type: IntegerType, numeral: Numeral): FileError {
  const { nullable } = type;
  const scale = Math.max(numeral.places(), type.kind === "decimal" ? type.scale : 0);
  const magnitude = new Wide();
  const fitsBelow = (high: number): boolean =>
    scale <= MAX_SCALE && numeral.scaleInto(magnitude, scale) && magnitude.high < high;
  let wider: ColumnType | undefined;
  if (fitsBelow(WORD / 2))
    wider = scale > 0 ? { kind: "decimal", scale, nullable } : { kind: "int", bits: 64, nullable };
  else if (scale === 0 && !numeral.negative && fitsBelow(WORD)) wider = { kind: "uint", bits: 64, nullable };
  else if (numeral.spellsDouble()) wider = { kind: "float64", nullable };
  return cells.error({ code: "misfit", type, wider });
}

/** IEEE 754 bits order like their values once the sign is inverted, and for negative values all the rest too. */
function floatEncoder(cells: Cells): Encoder {
  const reader = new NumberReader(cells);
  const view = new DataView(new ArrayBuffer(8));
  return (code) => {
    if (!hasValue(cells, reader.read(), "number")) return false;
    const { numeral } = reader;
    if (!numeral.spellsDouble()) throw cells.error({ code: "roundedByFloat" });
    // Adding 0 turns −0 into 0.
    view.setFloat64(0, numeral.toDouble() + 0);
    const negative = view.getInt32(0) >> 31;
    code.high = (view.getInt32(0) ^ (negative | 0x80000000)) >>> 0;
    code.low = (view.getInt32(4) ^ negative) >>> 0;
    return true;
  };
}

function dateEncoder(cells: Cells, type: ColumnType): Encoder {
  const reader = new DateReader(cells, true);
  return (code) => {
    if (!hasValue(cells, reader.read(), "date")) return false;
    const { day, seconds, micros, offset } = reader.moment;
    if (seconds > 0 || micros > 0 || offset) throw cells.error({ code: "hasTimeOfDay", type });
    code.set(day);
    return true;
  };
}

function timestampEncoder(cells: Cells): Encoder {
  const reader = new DateReader(cells, true);
  let zoned: Cell | undefined;
  let zoneless: Cell | undefined;
  return (code) => {
    if (!hasValue(cells, reader.read(), "timestamp")) return false;
    if (reader.hasZone()) zoned ??= cells.current();
    else zoneless ??= cells.current();
    if (zoned && zoneless) throw new FileError({ code: "noZone", cell: zoneless, other: zoned });
    const instant = reader.instant();
    if (typeof instant !== "number") throw cells.error(instant);
    code.set(instant);
    code.multiplyAdd(1e6, reader.moment.micros);
    return true;
  };
}

function timeEncoder(cells: Cells): Encoder {
  const reader = new TimeReader(cells);
  return (code) => {
    if (!hasValue(cells, reader.read(), "time")) return false;
    code.set(reader.time.micros + 2 ** (TIME_BITS - 1));
    return true;
  };
}

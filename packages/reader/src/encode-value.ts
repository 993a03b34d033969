import { type ColumnType, formatType, MAX_SCALE, TIME_BITS, valueBits, Wide, WORD } from "@blindsort/columns";
import { about, type Cells } from "./cells.ts";
import { declareAs, edit, type FileError, fileError, newJob } from "./file-error.ts";
import { strayWord } from "./infer/words.ts";
import { DateReader, missingZone } from "./values/date-reader.ts";
import { NumberReader } from "./values/number-reader.ts";
import type { Numeral } from "./values/numeral.ts";
import type { Reading } from "./values/reading.ts";
import { TimeReader } from "./values/time-reader.ts";

/** Sets `code` to an unsigned number that orders like the cell under the cursor, or returns false if it has no value. */
type Encoder = (code: Wide) => boolean;
type IntegerType = Extract<ColumnType, { kind: "int" | "uint" | "decimal" }>;

const ROUND = edit("round it to 15 digits in the file");

export function valueEncoder(cells: Cells, type: Exclude<ColumnType, { kind: "text" }>): Encoder {
  switch (type.kind) {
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

function hasValue(cells: Cells, reading: Reading, expected: string): boolean {
  if (reading === "value") return true;
  if (reading !== "other") throw cells.error(reading);
  if (cells.isMissing()) return false;
  throw cells.error(strayWord(`is not ${expected}.`, [cells.text()]));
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
    if (!hasValue(cells, reader.read(), "a number")) return false;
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
  const remedy = wider === undefined ? ROUND : declareAs(cells.name, formatType(wider));
  return cells.error({ text: `does not fit ${formatType(type)}.`, remedies: [remedy] });
}

/** IEEE 754 bits order like their values once the sign is inverted, and for negative values all the rest too. */
function floatEncoder(cells: Cells): Encoder {
  const reader = new NumberReader(cells);
  const view = new DataView(new ArrayBuffer(8));
  return (code) => {
    if (!hasValue(cells, reader.read(), "a number")) return false;
    const { numeral } = reader;
    if (!numeral.spellsDouble()) {
      throw cells.error({
        text: "would be rounded by float64.",
        remedies: [ROUND, newJob("declare an exact type", "with an exact type")],
      });
    }
    // Adding 0 turns −0 into 0.
    view.setFloat64(0, numeral.toDouble() + 0);
    const negative = view.getInt32(0) >> 31;
    code.high = (view.getInt32(0) ^ (negative | 0x80000000)) >>> 0;
    code.low = (view.getInt32(4) ^ negative) >>> 0;
    return true;
  };
}

function dateEncoder(cells: Cells, { nullable }: ColumnType): Encoder {
  const reader = new DateReader(cells, true);
  return (code) => {
    if (!hasValue(cells, reader.read(), "a date like 2024-01-31")) return false;
    const { day, seconds, micros, offset } = reader.moment;
    if (seconds > 0 || micros > 0 || offset) {
      const timestamp = declareAs(cells.name, formatType({ kind: "timestamp", nullable }));
      throw cells.error({ text: "has a time of day, which a date would cut off.", remedies: [timestamp] });
    }
    code.set(day);
    return true;
  };
}

function timestampEncoder(cells: Cells): Encoder {
  const reader = new DateReader(cells, true);
  let zoned: string | undefined;
  let zoneless: string | undefined;
  return (code) => {
    if (!hasValue(cells, reader.read(), "a time like 2024-01-31 09:30:00")) return false;
    if (reader.hasZone()) zoned ??= cells.describe();
    else zoneless ??= cells.describe();
    if (zoned !== undefined && zoneless !== undefined) throw fileError(about(zoneless, missingZone(zoned)));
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
    if (!hasValue(cells, reader.read(), "a time like 09:30 or 101:15:00")) return false;
    code.set(reader.time.micros + 2 ** (TIME_BITS - 1));
    return true;
  };
}

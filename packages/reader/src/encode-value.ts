import {
  type ColumnType,
  type CountingType,
  codesOf,
  isCounting,
  rangeShift,
  TIME_BITS,
  valueBits,
  Wide,
} from "@blindsort/columns";
import type { Cells } from "./cells.ts";
import { isRounded } from "./column-options.ts";
import { mayMeanEmpty } from "./infer/words.ts";
import { choiceMatcher } from "./labels/choices.ts";
import type { Cell, Fault, Noun } from "./problems/facts.ts";
import { DateReader } from "./values/date-reader.ts";
import { NumberReader } from "./values/number-reader.ts";
import type { Reading } from "./values/reading.ts";
import { TimeReader } from "./values/time-reader.ts";

/** A fault is that of the cell under the cursor, unless it names another. */
export type Encoded = "value" | "empty" | (Fault & { cell?: Cell });
/** On "value", `code` is an unsigned number that orders like the cell under the cursor. */
type Encoder = (code: Wide) => Encoded;
type IntegerType = Extract<ColumnType, { kind: "int" | "uint" | "decimal" }>;

export function valueEncoder(cells: Cells, type: Exclude<ColumnType, { kind: "text" }>): Encoder {
  if (isCounting(type) && type.range !== undefined) return rangeEncoder(cells, type);
  switch (type.kind) {
    case "choice":
      return choiceEncoder(cells, type.labels);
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

function choiceEncoder(cells: Cells, labels: readonly string[]): Encoder {
  const match = choiceMatcher(cells, labels);
  return (code) => {
    const place = match();
    if (place === "empty") return place;
    if (place === "unlisted") return { code: "noChoice", labels, mayBeEmpty: cells.isMissing() };
    code.set(place);
    return "value";
  };
}

function rangeEncoder(cells: Cells, type: CountingType): Encoder {
  const encode = valueEncoder(cells, { ...type, range: undefined });
  const [shift, most] = [Wide.of(rangeShift(type)), Wide.of(codesOf(type).most)];
  const outside: Fault = { code: "outOfRange", type };
  return (code) => {
    const encoded = encode(code);
    if (encoded === "empty") return encoded;
    if (encoded !== "value") {
      if (encoded.code !== "misfit") return encoded;
      return encoded.rounds ? { ...encoded, type } : outside;
    }
    if (shift.exceeds(code)) return outside;
    code.subtract(shift);
    return code.exceeds(most) ? outside : "value";
  };
}

function noValue(cells: Cells, reading: Exclude<Reading, "value">, kind: Noun | "timestamp"): Encoded {
  if (reading !== "other") return reading;
  return cells.isMissing() ? "empty" : { code: "strayWord", kind, words: mayMeanEmpty([cells.text()]) };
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
  const mayRound = isRounded(cells.table, cells.column);
  return (code) => {
    const reading = reader.read();
    if (reading !== "value") return noValue(cells, reading, "number");
    const tooFine = !numeral.infinite && numeral.places() > scale;
    if (tooFine) numeral.round(scale);
    const fits = numeral.scaleInto(code, scale) && !code.exceeds(numeral.negative ? zero : greatest);
    if (!fits || (tooFine && !mayRound)) return { code: "misfit", type, rounds: fits };
    if (numeral.negative) {
      code.subtractFrom(zero);
    } else {
      code.high += zero.high;
      code.low += zero.low;
    }
    return "value";
  };
}

/** IEEE 754 bits order like their values once the sign is inverted, and for negative values all the rest too. */
function floatEncoder(cells: Cells): Encoder {
  const reader = new NumberReader(cells);
  const view = new DataView(new ArrayBuffer(8));
  const mayRound = isRounded(cells.table, cells.column);
  return (code) => {
    const reading = reader.read();
    if (reading !== "value") return noValue(cells, reading, "number");
    const { numeral } = reader;
    if (!numeral.spellsDouble() && !(mayRound && Number.isFinite(numeral.toDouble())))
      return { code: "roundedByFloat" };
    // Adding 0 turns −0 into 0.
    view.setFloat64(0, numeral.toDouble() + 0);
    const negative = view.getInt32(0) >> 31;
    code.high = (view.getInt32(0) ^ (negative | 0x80000000)) >>> 0;
    code.low = (view.getInt32(4) ^ negative) >>> 0;
    return "value";
  };
}

function dateEncoder(cells: Cells, type: ColumnType): Encoder {
  const reader = new DateReader(cells, true);
  return (code) => {
    const reading = reader.read();
    if (reading !== "value") return noValue(cells, reading, "date");
    const { day, seconds, micros, offset } = reader.moment;
    if (seconds > 0 || micros > 0 || offset) return { code: "hasTimeOfDay", type };
    code.set(day);
    return "value";
  };
}

function timestampEncoder(cells: Cells): Encoder {
  const reader = new DateReader(cells, true);
  let zoned: Cell | undefined;
  let zoneless: Cell | undefined;
  return (code) => {
    const reading = reader.read();
    if (reading !== "value") return noValue(cells, reading, "timestamp");
    if (reader.hasZone()) zoned ??= cells.current();
    else zoneless ??= cells.current();
    if (zoned && zoneless) return { code: "noZone", cell: zoneless, other: zoned };
    const instant = reader.instant();
    if (typeof instant !== "number") return instant;
    code.set(instant);
    code.multiplyAdd(1e6, reader.moment.micros);
    return "value";
  };
}

function timeEncoder(cells: Cells): Encoder {
  const reader = new TimeReader(cells);
  return (code) => {
    const reading = reader.read();
    if (reading !== "value") return noValue(cells, reading, "time");
    code.set(reader.time.micros + 2 ** (TIME_BITS - 1));
    return "value";
  };
}

import { type BitRows, type Field, FieldBits, fieldBits } from "./bit-rows.ts";
import { codesOf, rangeShift, TIME_BITS, valueBits } from "./codes.ts";
import type { ColumnType, CountingType } from "./column-type.ts";
import { MAX_ROW_BYTES } from "./limits.ts";
import { INVALID, type Printer, printers, type Result, type ResultColumn } from "./result.ts";
import { TextField } from "./text/text-field.ts";
import { bytesOf, textOf, writeText } from "./utf8.ts";
import { DAY_SECONDS, printClock, printDay } from "./values/calendar.ts";
import { printWide } from "./values/digits.ts";
import { MOST_FIXED_PLACES } from "./values/steps.ts";
import { Wide } from "./values/wide.ts";

/** Prints the value that `code` stands for, and returns where it ends, or INVALID. It uses `code` up. */
type CodePrinter = (code: Wide, out: Uint8Array, at: number) => number;

const [MINUS, POINT, ZERO, T, Z] = bytesOf("-.0TZ");
const NUMBER_KINDS: readonly ColumnType["kind"][] = ["int", "uint", "decimal", "float64"];

/**
 * Formats from the bits alone: an owner's spelling would show whose row it is. An owner can put in any bits, and must not
 * be able to stop the job by that, so those that no cell is encoded as print as #INVALID.
 */
export function decodeRows(rows: BitRows, fields: readonly Field[]): Result {
  const scratch = new Uint8Array(MAX_ROW_BYTES);
  const columns = fields.map((field): ResultColumn => {
    const { name, type } = field.column;
    const print = fieldPrinter(rows, field);
    const cell = (row: number): string | null => textOf(scratch, 0, print(row, scratch, 0)) || null;
    printers.set(cell, print);
    if (type.kind === "date" || type.kind === "timestamp" || type.kind === "time") {
      return { name, kind: "text", clock: type.kind, cell };
    }
    return { name, kind: NUMBER_KINDS.includes(type.kind) ? "number" : "text", cell };
  });
  return { rowCount: rows.count, columns };
}

function fieldPrinter(rows: BitRows, field: Field): Printer {
  const { type } = field.column;
  const bits = new FieldBits(rows, field);
  const value = type.kind === "text" ? textPrinter(bits, type.maxBytes, field.alpha) : valuePrinter(bits, type);
  const emptyFlag = fieldBits(field) - 1;
  return (row, out, at) => {
    let end = INVALID;
    if (!type.nullable || !bits.hasFlag(row, emptyFlag)) end = value(row, out, at);
    else if (bits.isUnwritten(row, emptyFlag)) end = at;
    return end === INVALID ? writeText("#INVALID", out, at) : end;
  };
}

function textPrinter(field: FieldBits, maxBytes: number, alpha = false): Printer {
  const text = new TextField(field, maxBytes, alpha);
  return (row, out, at) => text.print(row, out, at);
}

function valuePrinter(field: FieldBits, type: Exclude<ColumnType, { kind: "text" }>): Printer {
  const bits = valueBits(type);
  const print = codePrinter(type);
  const most = Wide.of(codesOf(type).most);
  const code = new Wide();
  return (row, out, at) => {
    code.low = field.read(row, 0, Math.min(bits, 32));
    code.high = bits > 32 ? field.read(row, 32, bits - 32) : 0;
    return code.exceeds(most) ? INVALID : print(code, out, at);
  };
}

function codePrinter(type: Exclude<ColumnType, { kind: "text" }>): CodePrinter {
  if (type.kind === "float64") return printFloat;
  if (type.kind === "choice") return (code, out, at) => writeText(type.labels[code.low], out, at);
  const print = countPrinter({ ...type, range: undefined });
  if (type.range === undefined) return print;
  const shift = Wide.of(rangeShift(type));
  return (code, out, at) => {
    code.add(shift);
    return print(code, out, at);
  };
}

function countPrinter(type: CountingType): CodePrinter {
  if (type.kind === "uint") return (code, out, at) => printWide(out, at, code, 1);
  if (type.kind === "date") return (code, out, at) => printDay(out, at, code.low);
  if (type.kind === "timestamp") return printTimestamp;
  if (type.kind === "time") return printTime;
  const zero = Wide.of(1n << BigInt(valueBits(type) - 1));
  const scale = type.kind === "decimal" ? type.scale : 0;
  return (code, out, at) => {
    let start = at;
    if (zero.exceeds(code)) {
      code.subtractFrom(zero);
      out[start++] = MINUS;
    } else {
      code.high -= zero.high;
      code.low -= zero.low;
    }
    const end = printWide(out, start, code, scale + 1);
    return scale === 0 ? end : insertPoint(out, end, scale);
  };
}

function insertPoint(out: Uint8Array, digitsEnd: number, scale: number): number {
  const point = digitsEnd - scale;
  let end = digitsEnd;
  if (scale > MOST_FIXED_PLACES) while (end > point && out[end - 1] === ZERO) end--;
  if (end === point) return end;
  for (let at = end; at > point; at--) out[at] = out[at - 1];
  out[point] = POINT;
  return end + 1;
}

function printTimestamp(code: Wide, out: Uint8Array, at: number): number {
  const micros = code.divide(1e6);
  const seconds = code.divide(DAY_SECONDS);
  const dayEnd = printDay(out, at, code.low);
  out[dayEnd] = T;
  const end = printClock(out, dayEnd + 1, seconds, micros);
  out[end] = Z;
  return end + 1;
}

function printTime(code: Wide, out: Uint8Array, at: number): number {
  const time = code.toNumber() - 2 ** (TIME_BITS - 1);
  const micros = Math.abs(time) % 1e6;
  if (time < 0) out[at] = MINUS;
  return printClock(out, time < 0 ? at + 1 : at, (Math.abs(time) - micros) / 1e6, micros);
}

const floatBits = new DataView(new ArrayBuffer(8));

function printFloat(code: Wide, out: Uint8Array, at: number): number {
  const negative = ~code.high >> 31;
  floatBits.setInt32(0, code.high ^ (negative | 0x80000000));
  floatBits.setInt32(4, code.low ^ negative);
  const value = floatBits.getFloat64(0);
  return Number.isNaN(value) || Object.is(value, -0) ? INVALID : writeText(String(value), out, at);
}

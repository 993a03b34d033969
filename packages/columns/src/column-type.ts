import { InputError } from "@blindsort/errors";
import { MAX_ROW_BYTES } from "./limits.ts";
import { quote } from "./show.ts";

export type ColumnType = { nullable: boolean } & (
  | { kind: "int" | "uint"; bits: number }
  | { kind: "decimal"; scale: number }
  | { kind: "float64" }
  | { kind: "date" }
  | { kind: "timestamp" }
  | { kind: "time" }
  | { kind: "text"; maxBytes: number }
);

export interface Column {
  name: string;
  type: ColumnType;
  /** A key that is text only because the sample that it was inferred from held nothing but a few words. */
  guessed?: boolean;
}

/** 10^18 is the greatest power of ten in an int64. */
export const MAX_SCALE: number = 18;
/** Days and microseconds from the year 1 to the end of 9999. Every bit saved is an AND per comparator. */
const DATE_BITS = 22;
const TIMESTAMP_BITS = 59;
/** Microseconds with a sign, which reach 71 years either way and are exact in a double. */
export const TIME_BITS: number = 52;

export function parseType(text: string): ColumnType {
  const spelling = text.toLowerCase().replace(/\s+/g, "");
  const nullable = spelling.endsWith("?");
  const name = nullable ? spelling.slice(0, -1) : spelling;
  if (name === "float64" || name === "date" || name === "timestamp" || name === "time") return { kind: name, nullable };

  const match = /^(u?int)(\d+)$/.exec(name) ?? /^(decimal|text)\((\d+)\)$/.exec(name);
  if (match === null) {
    throw new InputError(
      `${quote(text)} is not a type. Use int8…int64, uint1…uint64, decimal(SCALE), float64, date, timestamp, time or ` +
        "text(MAX_BYTES), with a trailing ? to allow empty cells.",
    );
  }
  const size = (what: string, least: number, most: number): number => {
    const value = Number(match[2]);
    if (value >= least && value <= most) return value;
    throw new InputError(`The type ${quote(text)} is out of range. Give it ${least} to ${most} ${what}.`);
  };
  if (match[1] === "int") return { kind: "int", bits: size("bits", 2, 64), nullable };
  if (match[1] === "uint") return { kind: "uint", bits: size("bits", 1, 64), nullable };
  if (match[1] === "decimal") return { kind: "decimal", scale: size("places", 0, MAX_SCALE), nullable };
  return { kind: "text", maxBytes: size("bytes", 1, MAX_ROW_BYTES), nullable };
}

export function formatType(type: ColumnType): string {
  const mark = type.nullable ? "?" : "";
  switch (type.kind) {
    case "int":
    case "uint":
      return `${type.kind}${type.bits}${mark}`;
    case "decimal":
      return `decimal(${type.scale})${mark}`;
    case "text":
      return `text(${type.maxBytes})${mark}`;
    default:
      return `${type.kind}${mark}`;
  }
}

export function valueBits(type: ColumnType): number {
  switch (type.kind) {
    case "int":
    case "uint":
      return type.bits;
    case "decimal":
    case "float64":
      return 64;
    case "date":
      return DATE_BITS;
    case "timestamp":
      return TIMESTAMP_BITS;
    case "time":
      return TIME_BITS;
    case "text":
      return 8 * type.maxBytes;
  }
}

/** The width of a column in a row, with the flag for an empty cell. */
export function typeBits(type: ColumnType): number {
  return valueBits(type) + (type.nullable ? 1 : 0);
}

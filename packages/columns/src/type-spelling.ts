// Types as a job file and the command line spell them.

import { InputError } from "@blindsort/errors";
import { endsOf } from "./codes.ts";
import { type ColumnType, type CountingType, isCounting, MAX_SCALE, type Range, rangeOf } from "./column-type.ts";
import { labelKey } from "./labels.ts";
import { MAX_LABELS, MAX_ROW_BYTES } from "./limits.ts";
import { quote } from "./show.ts";
import { bytesOf } from "./utf8.ts";
import { formatSteps, stepsOf } from "./values/steps.ts";

const RANGE_EXAMPLES: Record<CountingType["kind"], string> = {
  int: "-5..120",
  uint: "1..100",
  decimal: "0..99.5",
  date: "2020-01-01..2026-12-31",
  timestamp: "2020-01-01T00:00Z..2026-12-31T23:59:59Z",
  time: "08:00..17:30",
};
/** A job's types are parsed again wherever its rows are laid out, and a long list takes milliseconds to check. */
const checkedLists = new Map<string, readonly string[]>();
const MOST_CHECKED_LISTS = 64;
const MOST_SHOWN_LABELS = 20;

export function parseType(text: string): ColumnType {
  const nullable = text.trimEnd().endsWith("?");
  const spelling = (nullable ? text.trimEnd().slice(0, -1) : text).trim();
  const list = /^choice\s*\((.*)\)$/is.exec(spelling)?.[1];
  if (list !== undefined) return { kind: "choice", labels: checkedLists.get(list) ?? parseLabels(list), nullable };

  const [, name = spelling, ends] = /^([^[]*)\[(.*)\]$/s.exec(spelling) ?? [];
  const type = parsePlainType(name.toLowerCase().replace(/\s+/g, ""), nullable, text);
  if (ends === undefined) return type;
  if (isCounting(type)) return { ...type, range: parseRange(type, ends, text) };
  throw new InputError(
    `The type ${quote(text)} cannot have a range. Use a whole number, a date or a decimal, as in decimal(2)[0..99.5].`,
  );
}

/** Whether the type is a choice or has a range, which jobs can hold since version 3. */
export function spellsListed(text: string): boolean {
  return /^\s*choice|\[/i.test(text);
}

/** Where the type starts in NAME:TYPE, or 0. A name may hold colons, and so may a choice or a range of times. */
export function typeStart(declaration: string): number {
  const listed = /:\s*(?:choice\s*\(.*\)|\w+\s*\[[^\]]*\])[\s?]*$/is.exec(declaration);
  return (listed?.index ?? declaration.lastIndexOf(":")) + 1;
}

export function formatType(type: ColumnType): string {
  const range = rangeOf(type);
  return `${plainName(type)}${range === undefined ? "" : `[${range.join("..")}]`}${type.nullable ? "?" : ""}`;
}

/** For a message, in which a long list of choices is cut short. */
export function showType(type: ColumnType): string {
  if (type.kind !== "choice" || type.labels.length <= MOST_SHOWN_LABELS) return formatType(type);
  const rest = `… ${type.labels.length - MOST_SHOWN_LABELS} more`;
  return formatType({ ...type, labels: [...type.labels.slice(0, MOST_SHOWN_LABELS), rest] });
}

function plainName(type: ColumnType): string {
  switch (type.kind) {
    case "int":
    case "uint":
      return `${type.kind}${type.bits}`;
    case "decimal":
      return `decimal(${type.scale})`;
    case "text":
      return `text(${type.maxBytes})`;
    case "choice":
      return `choice(${type.labels.map(formatLabel).join(",")})`;
    default:
      return type.kind;
  }
}

function formatLabel(label: string): string {
  return /[",]|^\s|\s$/.test(label) ? `"${label.replaceAll('"', '""')}"` : label;
}

function parsePlainType(name: string, nullable: boolean, text: string): ColumnType {
  if (name === "float64" || name === "date" || name === "timestamp" || name === "time") return { kind: name, nullable };
  const match = /^(u?int)(\d+)$/.exec(name) ?? /^(decimal|text)\((\d+)\)$/.exec(name);
  if (match === null) {
    throw new InputError(
      `${quote(text)} is not a type. Use int8…int64, uint1…uint64, decimal(SCALE), float64, date, timestamp, time, ` +
        "text(MAX_BYTES), choice(A,B,…) or a range such as uint32[1..100], with a trailing ? to allow empty cells.",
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

function parseRange(type: CountingType, ends: string, text: string): Range {
  const refusal = (problem: string): InputError => new InputError(`The range in ${quote(text)} ${problem}`);
  const name = plainName(type);
  const spellings = ends.split("..").map((end) => end.trim());
  const [least, most] = spellings.map((end) => stepsOf(type, end));
  if (spellings.length !== 2 || least === undefined || most === undefined) {
    throw refusal(
      `needs two ends that are values of ${name}. Write them plainly, as in [${RANGE_EXAMPLES[type.kind]}].`,
    );
  }
  if (least > most) throw refusal("runs backwards. Put the lesser end first.");
  const [floor, ceiling] = endsOf(type);
  if (least < floor || most > ceiling) {
    const reach = `${formatSteps(type, floor)} to ${formatSteps(type, ceiling)}`;
    throw refusal(`goes beyond ${name}, which holds ${reach}. Narrow it, or give it a type that holds both ends.`);
  }
  return [formatSteps(type, least), formatSteps(type, most)];
}

/** Comma-separated, with quotes as in CSV. */
function parseLabels(list: string): readonly string[] {
  const items = [...`${list},`.matchAll(/\s*"((?:[^"]|"")*)"\s*,|([^,]*),/gy)];
  const unclosed = items.find(([, , bare]) => bare?.trimStart().startsWith('"'));
  if (unclosed !== undefined) {
    throw new InputError(
      `The choice ${quote(unclosed[2])} has a stray quote. Put the whole label in double quotes, and double any inside it.`,
    );
  }
  const labels = items.map(([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim());
  checkLabels(labels);
  if (checkedLists.size === MOST_CHECKED_LISTS) checkedLists.clear();
  checkedLists.set(list, labels);
  return labels;
}

function checkLabels(labels: readonly string[]): void {
  if (labels.length > MAX_LABELS) {
    throw new InputError(`A choice has ${labels.length} labels, and the limit is ${MAX_LABELS}. Use text(MAX_BYTES).`);
  }
  const seen = new Map<string, string>();
  for (const label of labels) {
    const key = labelKey(label);
    if (key === "") {
      throw new InputError("A choice has an empty label. Remove it. To allow empty cells, write choice(A,B)? instead.");
    }
    if (bytesOf(label).length > MAX_ROW_BYTES) {
      throw new InputError(`The choice ${quote(label)} has more than ${MAX_ROW_BYTES} bytes. Shorten it.`);
    }
    const twin = seen.get(key);
    if (twin !== undefined) {
      throw new InputError(`The choices ${quote(twin)} and ${quote(label)} match the same cells. Keep one of them.`);
    }
    seen.set(key, label);
  }
}

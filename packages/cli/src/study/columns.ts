// The `columns` of a study.

import { foldName, formatType, parseType, quote } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { MAX_CAPTION } from "@blindsort/query";
import { entriesOf, textOf, unknownKey } from "./keys.ts";
import { type Entry, LineError, type Tree } from "./yaml-tree.ts";

const KEYS = ["type", "label", "help"];
/** A row has at most 4,096 bytes, and checking each question against many more columns would be slow. */
const MAX_COLUMNS = 1000;

export interface StudyColumn {
  name: string;
  /** Without it, the type is inferred. */
  type?: string;
  label?: string;
  help?: string;
}

export function readColumns({ value, line }: Entry): StudyColumn[] {
  const entries = entriesOf(value, "The columns", "salary: uint32", line);
  if (entries.length > MAX_COLUMNS) {
    throw new LineError(
      entries[MAX_COLUMNS].line,
      `A study has up to ${MAX_COLUMNS} columns. Leave out those that no question uses.`,
    );
  }
  const columns = entries.map(readColumn);
  const headings = new Map<string, string>();
  for (const part of ["name", "label"] as const) {
    for (const [index, { name, [part]: heading }] of columns.entries()) {
      if (heading === undefined) continue;
      const other = headings.get(foldName(heading)) ?? name;
      if (other !== name) {
        const problem = `In a file, the heading ${quote(heading)} could mean the column ${quote(name)} or ${quote(other)}.`;
        throw new LineError(entries[index].line, `${problem} Change the ${part} of one.`);
      }
      headings.set(foldName(heading), name);
    }
  }
  return columns;
}

function readColumn({ key: name, value, line }: Entry): StudyColumn {
  if (value.kind !== "map") return { name, type: readType(name, value, line) };
  const column: StudyColumn = { name };
  for (const entry of value.entries) {
    const { key } = entry;
    if (key === "type") column.type = readType(name, entry.value, entry.line);
    else if (key === "label" || key === "help") column[key] = readCaption(entry);
    else throw unknownKey(entry, KEYS, "a column");
  }
  return column;
}

function readCaption({ key, value, line }: Entry): string {
  const text = textOf(value, key, line).replace(/\s*\n\s*/g, " ");
  if (text.length > MAX_CAPTION) throw new LineError(line, `The ${key} takes up to ${MAX_CAPTION} characters. Cut it.`);
  return text;
}

/** A list is a choice. */
function readType(name: string, value: Tree, line: number): string {
  const label = (item: Tree): string => (item.kind === "text" ? item.text : textOf(item, "A choice"));
  const spelling =
    value.kind === "list"
      ? formatType({ kind: "choice", labels: value.items.map(label), nullable: false })
      : textOf(value, `The type of ${quote(name)}`, line);
  try {
    return formatType(parseType(spelling));
  } catch (error) {
    throw error instanceof InputError ? new LineError(line, error.message) : error;
  }
}

// What would be sealed. It is decoded from the very bits that sealing would take.

import { decodeRows, findColumn, labelKey, type ResultColumn, showControls } from "@blindsort/columns";
import type { Job, OwnRows } from "@blindsort/job";
import type { Note, Table } from "@blindsort/reader";
import { type Field, fieldsOf } from "../fields.ts";
import { wordNote } from "../problems.ts";
import { counted } from "../wording.ts";
import { type Grid, gridOf } from "./grid.ts";

export interface Preview {
  grid: Grid;
  tallies: Tally[];
  /** The file's columns that the job does not read. */
  leftOut: string[];
  notes: string[];
}

/** What one column holds: each label with its count, or the lowest and the highest value. */
export interface Tally {
  label: string;
  empty: number;
  labels?: [label: string, count: number][];
  ends?: [lowest: string, highest: string];
}

export function previewOf(job: Job, table: Table, { rows, real, origins }: OwnRows, found: readonly Note[]): Preview {
  const fields = fieldsOf(job);
  const columns = decodeRows(
    rows,
    fields.map(({ placed }) => placed),
  ).columns.map((column, at) => ({ ...column, name: fields[at].label }));
  const places = new Uint32Array(real);
  for (let place = 0; place < real; place++) places[origins?.[place] ?? place] = place;
  const grid = gridOf({ rowCount: real, columns }, (row) => places[row]);

  const used = table.header.length === 0 ? [] : fields.map(({ name }) => findColumn(name, table.header, ""));
  const leftOut = table.ownHeader.filter((_, column) => !used.includes(column)).map(showControls);
  const notes = found.map((note) => wordNote(note, table));
  const dropped = table.rowCount - real;
  if (dropped > 0) notes.push(`Left out: ${counted(dropped, "row")} with no value to sort by.`);
  if (real === 0) notes.push("There are no rows. Go on only if you mean to take part with none.");

  const tallies = fields.map((field, at) => tally(field, columns[at], real));
  notes.push(...tallies.flatMap(nearTwins));
  return { grid, tallies: tallies.filter(({ labels, ends }) => labels ?? ends), leftOut, notes };
}

function tally({ label, type, isGroup }: Field, { kind, cell }: ResultColumn, rows: number): Tally {
  const cells = Array.from({ length: rows }, (_, row) => cell(row)).filter((text) => text !== null);
  const known = { label, empty: rows - cells.length };
  if (cells.length === 0) return known;
  if (type.kind === "choice" || (type.kind === "text" && isGroup)) {
    const counts = new Map<string, number>();
    for (const text of cells) counts.set(text, (counts.get(text) ?? 0) + 1);
    const labels = Array.from(counts, ([text, count]): [string, number] => [showControls(text), count]);
    return { ...known, labels: labels.sort(([one], [other]) => one.localeCompare(other)) };
  }
  if (type.kind === "text") return known;
  const below = kind === "number" ? isSmaller : type.kind === "time" ? isShorter : isEarlier;
  const lowest = cells.reduce((best, text) => (below(text, best) ? text : best));
  return { ...known, ends: [lowest, cells.reduce((best, text) => (below(best, text) ? text : best))] };
}

/** Numbers that one double stands for have as many digits as each other. */
function isSmaller(one: string, other: string): boolean {
  const [a, b] = [one, other].map((text) => Number(text.replace(/^(-?)inf$/i, "$1Infinity")));
  if (a !== b) return a < b;
  return a < 0 ? one > other : one < other;
}

function isShorter(one: string, other: string): boolean {
  const seconds = (time: string): number =>
    (time.startsWith("-") ? -1 : 1) * time.split(":").reduce((sum, part) => 60 * sum + Math.abs(Number(part)), 0);
  return seconds(one) < seconds(other);
}

const isEarlier = (one: string, other: string): boolean => one.replace("Z", "") < other.replace("Z", "");

/** Free text is compared letter by letter, and nobody can tidy it once it is sealed. */
function nearTwins({ label, labels = [] }: Tally): string[] {
  const seen = new Map<string, string>();
  for (const [text] of labels) {
    const twin = seen.get(labelKey(text));
    if (twin)
      return [`Under “${label}”, “${twin}” and “${text}” count as two groups. If they are one, spell them alike.`];
    seen.set(labelKey(text), text);
  }
  return [];
}

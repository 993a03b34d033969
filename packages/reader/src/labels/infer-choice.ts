// The labels of a group column, from files that one person holds. They never go to another organisation.

import { bytesOf, type ColumnType, labelKey, MAX_LABELS, tidyLabel } from "@blindsort/columns";
import type { Cells } from "../cells.ts";
import { relabelling, relabelsOf } from "../column-options.ts";
import type { Cell, Note, Place } from "../problems/facts.ts";
import { placeOf } from "../table.ts";
import { looseKey } from "./nearest.ts";
import { Spellings } from "./spellings.ts";

/** One file's distinct cells, after --relabel, each with its count and its first row. */
export interface LabelSurvey {
  at: Place;
  /** Undefined if they are too many. */
  spellings?: { text: string; count: number; row: number; line: number }[];
  relabelled: boolean;
}

/** The cells of all files that match one another. */
interface Label {
  /** As it prints. */
  text: string;
  counts: Map<string, number>;
  /** Its first cell in each file that has it. */
  cells: Map<LabelSurvey, Cell>;
}

const MOST_SPELLINGS = 4 * MAX_LABELS;
/** The list goes into the job, of which every process and every sealed file takes a digest. */
const MOST_BYTES = 2 ** 20;
const MOST_NOTED = 10;

export function surveyLabels(cells: Cells): LabelSurvey {
  const relabelled = relabelling(relabelsOf(cells.table, cells.column));
  const survey = { at: placeOf(cells.source, 0), relabelled: relabelled.size > 0 };
  const finder = new Spellings(cells);
  const spellings: LabelSurvey["spellings"] = [];
  let bytes = 0;
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    const index = finder.find();
    if (index === spellings.length) {
      bytes += cells.end - cells.start;
      if (index === MOST_SPELLINGS || bytes > 4 * MOST_BYTES) return survey;
      const text = cells.text();
      spellings.push({ text: relabelled.get(labelKey(text)) ?? text, count: 0, row, line: cells.line() });
    }
    spellings[index].count++;
  }
  return { ...survey, spellings };
}

/** The order of text in a row. Strings compare by UTF-16 units, which puts emoji before U+E000. */
function byCodePoint(one: string, other: string): number {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  return (one.codePointAt(at) ?? -1) - (other.codePointAt(at) ?? -1);
}

function commonest(counts: ReadonlyMap<string, number>): string {
  const tidy = new Map<string, number>();
  for (const [text, count] of counts) tidy.set(tidyLabel(text), (tidy.get(tidyLabel(text)) ?? 0) + count);
  return [...tidy].sort(([one, many], [other, more]) => more - many || byCodePoint(one, other))[0][0];
}

/** By their keys, in which "" stands for the blank cells. Undefined if a file has too many. */
function joinLabels(column: string, files: readonly LabelSurvey[]): Map<string, Label> | undefined {
  const labels = new Map<string, Label>();
  for (const file of files) {
    if (file.spellings === undefined) return undefined;
    for (const { text, count, line } of file.spellings) {
      const key = labelKey(text);
      const label = labels.get(key) ?? { text, counts: new Map(), cells: new Map() };
      labels.set(key, label);
      label.counts.set(text, (label.counts.get(text) ?? 0) + count);
      if (!label.cells.has(file)) label.cells.set(file, { ...file.at, line, column, text });
    }
  }
  for (const label of labels.values()) label.text = commonest(label.counts);
  return labels;
}

/** Without a `type`, the column has no label, or too many. */
export function inferChoice(column: string, files: readonly LabelSurvey[]): { type?: ColumnType; notes: Note[] } {
  const joined = joinLabels(column, files);
  const nullable = joined?.delete("") === true;
  const labels = [...(joined?.values() ?? [])].sort((one, other) => byCodePoint(one.text, other.text));
  const texts = labels.map(({ text }) => text);
  if (joined === undefined || labels.length > MAX_LABELS || bytesOf(texts.join("")).length > MOST_BYTES) {
    return { notes: [{ code: "tooManyLabels", column }] };
  }
  if (labels.length === 0) return { notes: [] };

  const several = labels.filter(({ counts }) => counts.size > 1);
  const groups = several.slice(0, MOST_NOTED).map(({ text, counts }) => ({ text, spellings: [...counts.keys()] }));
  const notes: Note[] =
    several.length > 0 ? [{ code: "joinedLabels", column, groups, count: several.length, text: textType(files) }] : [];
  return { type: { kind: "choice", labels: texts, nullable }, notes: [...notes, ...lookAlikes(labels)] };
}

/** Labels that stay apart, and may be one. A file that has both means two, but for a code that has lost its zeros. */
function lookAlikes(labels: readonly Label[]): Note[] {
  const pairs = collisions(labels, looseKey).filter(
    ([one, other]) => /^[\d.]+$/.test(one.text) || ![...one.cells.keys()].some((file) => other.cells.has(file)),
  );
  return pairs.slice(0, MOST_NOTED).map(([one, other], index) => ({
    code: "mayBeOneLabel",
    cell: firstCell(other),
    other: { ...firstCell(one), text: one.text },
    more: index === MOST_NOTED - 1 ? pairs.length - MOST_NOTED : 0,
  }));
}

/** For a group column that is read as numbers: cells such as 2.1 and 2.10, which may be two codes. */
export function equalAsNumbers(column: string, files: readonly LabelSurvey[]): Note[] {
  const labels = [...(joinLabels(column, files)?.values() ?? [])];
  const dotted = labels.filter(({ text }) => /^\d+\.0*[1-9]\d*$/.test(text));
  const [pair] = collisions(dotted, (text) => text.replace(/0+$/, ""));
  if (pair === undefined) return [];
  return [{ code: "equalAsNumbers", cell: firstCell(pair[1]), other: firstCell(pair[0]), text: textType(files) }];
}

/** The type that keeps every spelling apart. */
function textType(files: readonly LabelSurvey[]): ColumnType {
  const lengths = files.flatMap(({ spellings = [] }) => spellings.map(({ text }) => bytesOf(text.normalize()).length));
  return { kind: "text", maxBytes: lengths.reduce((most, one) => Math.max(most, one)), nullable: lengths.includes(0) };
}

/** Each label with the first that has the same key. */
function collisions(labels: readonly Label[], keyOf: (text: string) => string): [Label, Label][] {
  const firsts = new Map<string, Label>();
  return labels.flatMap((label): [Label, Label][] => {
    const key = keyOf(label.text);
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, label);
    return first === undefined ? [] : [[first, label]];
  });
}

const firstCell = ({ cells }: Label): Cell => [...cells.values()][0];

// Questions about a file that can be read, but perhaps not as it is meant.

import { findColumn, labelKey, matchName } from "@blindsort/columns";
import {
  blockNotes,
  formatLines,
  keyNotes,
  type Note,
  ownRows,
  type Table,
  tallyChoice,
  thousandsNotes,
} from "@blindsort/reader";
import type { Question } from "../answers.ts";
import type { Field } from "../fields.ts";
import { headingOf, wordNote } from "../problems.ts";
import * as words from "../questions.ts";

/** The rest are asked about once these are answered. */
const MOST_LABELS = 200;

/** Those of the table, and those of the job's columns that it has. */
export function notesOn(table: Table, fields: readonly Field[]): Note[] {
  const present = fields.filter(({ name }) => matchName(name, table.header).length === 1);
  const labelled = present.filter(({ isGroup, type }) => isGroup || type.kind === "choice").map(({ name }) => name);
  const [keys, others] = [true, false].map((wanted) => present.filter(({ isKey }) => isKey === wanted));
  return [...table.notes, ...blockNotes(table, labelled), ...keyNotes(table, keys), ...thousandsNotes(table, others)];
}

/** The question that a note raises, if any. Each has an answer for the meantime. */
export function doubtOf(note: Note, table: Table, fields: readonly Field[]): Question | undefined {
  const isRead = (column: string): boolean => fields.some(({ name }) => matchName(name, [column]).length > 0);
  const because = (question: Question): Question => ({ ...question, reason: wordNote(note, table) });
  switch (note.code) {
    case "loneCell":
      return because(words.askLines(formatLines(note.lines), note.text, true));
    case "maybeTotal":
      // A word alone proves little, so each row that has one is asked about by itself.
      return because(words.askLines(formatLines(note.addsUp ? note.lines : [note.at.line]), note.text, true));
    case "hiddenRows":
      return because(words.HIDDEN_ROWS);
    case "chosenSheet":
      if (note.rivals.length === 0) return undefined;
      return because({ ...words.askSheet([note.sheet, ...note.rivals]), meanwhile: note.sheet });
    case "mayBeThousands":
      return because({ ...words.DECIMAL, meanwhile: note.mark });
    case "blankBelowLabel":
      return because(words.askFillDown(note.cell.column, headingOf(note.cell.column, table)));
    case "mergedCells":
      if (note.column === undefined || !isRead(note.column)) return undefined;
      return because(words.askFillDown(note.column, headingOf(note.column, table)));
    case "paddedDash":
      if (!isRead(note.cell.column)) return undefined;
      return because(words.askDash(note.cell.column, headingOf(note.cell.column, table)));
    default:
      return undefined;
  }
}

/** One question for each label that is none of its column's choices. */
export function strayLabels(table: Table, field: Field): Question[] {
  const { name, type } = field;
  if (type.kind !== "choice" || matchName(name, table.header).length !== 1) return [];
  const strays = new Map<string, { text: string; nearest?: string; lines: number[] }>();
  for (const { text, choice, nearest } of tallyChoice(table, field)) {
    const isNew = choice === undefined && strays.size < MOST_LABELS && !strays.has(labelKey(text));
    if (isNew) strays.set(labelKey(text), { text, nearest, lines: [] });
  }
  if (strays.size === 0) return [];

  const at = findColumn(name, table.header, table.name);
  const only = <Item>(items: Item[]): Item[] => [items[at]];
  const alone = {
    ...table,
    header: only(table.header),
    ownHeader: only(table.ownHeader),
    positions: only(table.positions),
  };
  const [{ cell }] = ownRows(alone).columns;
  for (const [row, record] of table.rows.entries()) {
    strays.get(labelKey(cell(row) ?? ""))?.lines.push(table.source.records.lines[record]);
  }
  const choices = type.labels.map((label) => ({ value: label, label }));
  return Array.from(strays.values(), (stray) => words.askLabel(field, headingOf(name, table), stray, choices));
}

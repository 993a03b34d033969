// A trial of all that sealing does to a file. The preview is decoded from the very bits that would be sealed.

import { decodeRows, findColumn, parseType, showControls } from "@blindsort/columns";
import { type Job, layOut, prepareRows } from "@blindsort/job";
import { FileError, keyNotes, ownRows, type ReadOptions, type Table } from "@blindsort/reader";
import type { NamedBytes } from "@blindsort/sealed";
import type { Question } from "../answers.ts";
import { wordNote } from "../problems.ts";
import { counted } from "../wording.ts";
import { questionOf, type Reading, settingsOf } from "./ask.ts";
import { type Excerpt, excerptOf } from "./excerpt.ts";
import { readOwnTable } from "./own-table.ts";
import { type Refusal, refusalOf } from "./refusal.ts";

export interface Preview {
  excerpt: Excerpt;
  /** The file's columns that the job does not read. */
  leftOut: string[];
  notes: string[];
}

/** A refusal comes with a question if an answer could lift it. */
export type Inspection = { settings: Question[] } & (Preview | (Refusal & { question?: Question }));

export async function inspect(job: Job, file: NamedBytes, options: ReadOptions): Promise<Inspection> {
  const reading: Reading = { job, file, options };
  try {
    reading.table = await readOwnTable(job, file, options);
    return { ...preview(job, reading.table), settings: await settingsOf(reading) };
  } catch (error) {
    const question = error instanceof FileError ? questionOf(error.problem, reading) : undefined;
    const answerable = question?.choices?.length !== 0;
    return { ...refusalOf(error), question: answerable ? question : undefined, settings: await settingsOf(reading) };
  }
}

function preview(job: Job, table: Table): Preview {
  const { rows, origins } = prepareRows(job, table);
  if (job.ranks) ownRows(table);
  const { fields } = layOut(job);
  const inOrder = job.columns.flatMap(({ name }) => fields.filter(({ column }) => column.name === name));
  const excerpt = excerptOf(decodeRows(rows, inOrder), (row) => origins?.indexOf(row) ?? row);

  const used = table.header.length === 0 ? [] : job.columns.map(({ name }) => findColumn(name, table.header, ""));
  const leftOut = table.ownHeader.filter((_, column) => !used.includes(column)).map(showControls);
  const keys = job.columns
    .filter(({ name }) => job.by.some(({ column, alpha }) => column === name && !alpha))
    .map(({ name, type }) => ({ name, type: parseType(type) }));
  const notes = [...table.notes, ...keyNotes(table, keys)].map(wordNote);
  const dropped = table.rowCount - rows.count;
  if (dropped > 0) notes.push(`Left out: ${counted(dropped, "row")} with no value to sort by.`);
  if (rows.count === 0) notes.push("There are no rows. Go on only if you mean to take part with none.");
  return { excerpt, leftOut, notes };
}

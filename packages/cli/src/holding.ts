import type { BitRows, Column, Result } from "@blindsort/columns";
import { type Asked, givesRanks, type OwnRows, prepareRows, queryOf, rankedTable } from "@blindsort/job";
import { type Placed, summedIn } from "@blindsort/query";
import { blockNotes, keyNotes, ownRows, type Table, wordNote } from "@blindsort/reader";
import type { Watch } from "./session.ts";

/** An owner's rows, ready to share, and under `ranks` the table that its ranks will join. */
export interface Holding {
  own: OwnRows;
  asWritten?: Result;
}

export function hold(job: Asked, table: Table | undefined, onNotice?: Watch["onNotice"]): Holding {
  const own = prepareRows(job, table);
  if (table && onNotice) noteKeys(job, table, onNotice);
  return { own, asWritten: table && givesRanks(job) ? ownRows(table) : undefined };
}

/** Says how the keys, amounts and groups of an owner's file fare under the job's types, where that may surprise. */
export function noteKeys(job: Asked, table: Table, onNotice: (text: string) => void): void {
  const { outputs } = queryOf(job);
  const columnsOf = (fields: readonly Placed[]): Column[] => [...new Set(fields)].map(({ column }) => column);
  const keys = outputs.flatMap(({ order }) => order.flatMap(({ field }) => (field.alpha ? [] : field)));
  const amounts = outputs.flatMap((output) => (output.pick.kind === "fill" ? output.pick.quantity : summedIn(output)));
  const groups = columnsOf(outputs.flatMap((output) => output.groups)).map(({ name }) => name);
  const notes = [...blockNotes(table, groups), ...keyNotes(table, columnsOf([...keys, ...amounts]))];
  for (const text of notes.map(wordNote)) onNotice(text);
}

/** Under `ranks`, the owner's table with its ranks. */
export function withRanks(job: Asked, { own, asWritten }: Holding, ranks: BitRows | undefined): Result | undefined {
  return ranks && asWritten && rankedTable(job, asWritten, ranks, own.origins);
}

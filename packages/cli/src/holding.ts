import { type BitRows, parseType, type Result } from "@blindsort/columns";
import { type Asked, type OwnRows, prepareRows, rankedTable } from "@blindsort/job";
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
  return { own, asWritten: table && job.ranks ? ownRows(table) : undefined };
}

/** Says how the keys and groups of an owner's file fare under the job's types, where that may surprise. */
export function noteKeys({ columns, by, groupBy = [] }: Asked, table: Table, onNotice: (text: string) => void): void {
  const keys = columns
    .filter(({ name }) => by.some(({ column, alpha }) => column === name && !alpha))
    .map(({ name, type }) => ({ name, type: parseType(type) }));
  for (const text of [...blockNotes(table, groupBy), ...keyNotes(table, keys)].map(wordNote)) onNotice(text);
}

/** Under `ranks`, the owner's table with its ranks. */
export function withRanks(job: Asked, { own, asWritten }: Holding, ranks: BitRows | undefined): Result | undefined {
  return ranks && asWritten && rankedTable(job, asWritten, ranks, own.origins);
}

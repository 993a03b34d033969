import type { Job } from "@blindsort/job";
import { type ReadOptions, type Table, wordNote } from "@blindsort/reader";
import { readTableFile } from "../files/table-file.ts";
import type { Watch } from "../session.ts";

export async function readOwnTable(
  job: Job,
  path: string,
  read: ReadOptions,
  onNotice: Watch["onNotice"],
): Promise<Table> {
  const table = await readTableFile(path, read, job.columns);
  for (const text of table.notes.map(wordNote)) onNotice?.(text);
  return table;
}

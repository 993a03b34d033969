import { showControls } from "@blindsort/columns";
import type { Job } from "@blindsort/job";
import { type ReadOptions, readTable, type Table } from "@blindsort/reader";
import type { NamedBytes } from "@blindsort/sealed";

export function readOwnTable(job: Job, { path, bytes }: NamedBytes, options: ReadOptions): Promise<Table> {
  const expected = job.columns.map(({ name }) => name);
  return readTable(bytes, showControls(path), options, expected);
}

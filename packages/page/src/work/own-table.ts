import { showControls } from "@blindsort/columns";
import type { Job } from "@blindsort/job";
import { type ReadOptions, readTable, type Table } from "@blindsort/reader";
import type { NamedBytes } from "@blindsort/sealed";
import { labelOf } from "../fields.ts";

/** What was typed: for each row, a text for each of the job's columns. */
export type Typed = readonly (readonly string[])[];
export type Entry = NamedBytes | { typed: Typed };

export function readOwnTable(job: Job, entry: Entry, options: ReadOptions): Promise<Table> {
  if ("typed" in entry) return readTyped(job, entry.typed, options);
  return readTable(entry.bytes, showControls(entry.path), options, job.columns);
}

/** Typed rows are read as a file is, but none is taken for a total. Semicolons make the reader ask about 1.200. */
async function readTyped(job: Job, rows: Typed, options: ReadOptions): Promise<Table> {
  const names = job.columns.map(({ name }) => name);
  const line = (cells: readonly string[]): string =>
    cells.some((cell) => cell.trim()) ? cells.map((cell) => `"${cell.trim().replaceAll('"', '""')}"`).join(";") : "";
  const bytes = new TextEncoder().encode([names, ...rows].map(line).join("\n"));
  const exactly = { ...options, encoding: "utf-8", delimiter: ";", headerRow: 1, keepLines: "1-" };
  const table = await readTable(bytes, "What you typed", exactly, names);
  // The contributor sees no header, and counts from its first row.
  const { lines } = table.source.records;
  lines.set(lines.map((number) => number - 1));
  const ownHeader = names.map((name) => labelOf(job, name));
  return { ...table, ownHeader, source: { ...table.source, unit: "row" } };
}

// Every name and figure in these tests is made up.

import {
  type Column,
  decodeRows,
  type Field,
  formatResult,
  formatType,
  parseType,
  type Result,
  typeBits,
  type WriteOptions,
} from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { expect } from "vitest";
import {
  encodeRows,
  inferTypes,
  type ReadOptions,
  readTable,
  surveyColumns,
  type Table,
  wordedFor,
  wordNote,
} from "../src/index.ts";

export type Content = string | Uint8Array;

export interface Job extends ReadOptions {
  select?: string[];
  declare?: Record<string, string>;
  spare?: boolean;
  /** By default every column is a key. */
  keys?: string[];
  groups?: string[];
  alpha?: string[];
}

export function open(
  content: Content,
  options: ReadOptions = {},
  expected: string[] = [],
  name = "a.csv",
): Promise<Table> {
  return readTable(Uint8Array.from(Buffer.from(content)), name, options, expected);
}

export function cellsOf({ rowCount, columns }: Result): (string | null)[][] {
  return Array.from({ length: rowCount }, (_, row) => columns.map((column) => column.cell(row)));
}

export function layOut(columns: Column[]): { fields: Field[]; bits: number } {
  let bits = 0;
  const fields = columns.map((column) => {
    bits += typeBits(column.type);
    return { column, offset: bits - typeBits(column.type), descending: false };
  });
  return { fields, bits };
}

/** Takes the files a.csv, b.csv and so on through every step that a run does, without the sort. */
export async function load(
  files: Content[],
  { select, declare = {}, spare = false, keys, groups = [], alpha, ...options }: Job = {},
) {
  const declared = Object.entries(declare).map(([name, type]) => ({ name, type: parseType(type) }));
  const expected = select ?? Object.keys(declare);
  const tables = await Promise.all(files.map((file, index) => open(file, options, expected, `${"abc"[index]}.csv`)));
  const wishes = { wanted: select, declared, keys: keys ?? tables.flatMap((table) => table.header), groups, alpha };
  const surveys = tables.map((table) => JSON.parse(JSON.stringify(surveyColumns(table, wishes))));
  const { columns, notes } = inferTypes(surveys, wishes, spare);
  const { fields, bits } = layOut(columns);
  const results = tables.map((table) => {
    try {
      return decodeRows(encodeRows(table, fields, bits), fields);
    } catch (error) {
      throw wordedFor("author", error);
    }
  });
  return {
    names: columns.map((column) => column.name),
    types: columns.map((column) => formatType(column.type)),
    rows: results.flatMap(cellsOf),
    notes: tables.flatMap((table) => table.notes.map(wordNote)),
    remarks: notes.map(wordNote),
    results,
  };
}

export function quoted(cell: string): string {
  return `"${cell.replaceAll('"', '""')}"`;
}

/** A file with these cells in its column "v", from line 2 on. */
export function columnFile(cells: string[], delimiter = ","): string {
  return `id${delimiter}v\n${cells.map((cell) => `1${delimiter}${quoted(cell)}\n`).join("")}`;
}

export async function loadColumn(cells: string[], job: Job = {}, delimiter = ",") {
  const { types, rows } = await load([columnFile(cells, delimiter)], { select: ["v"], ...job });
  return { type: types[0], values: rows.map(([value]) => value) };
}

/** The message of the InputError that `work` must end in. */
export async function refusal(work: Promise<unknown>): Promise<string> {
  const error = await work.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export function written(result: Result, options: Partial<WriteOptions> = {}, onEscape = (): void => {}): string {
  const chunks = formatResult(result, { format: "csv", escape: true, terminal: false, ...options }, onEscape);
  return Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk))).toString();
}

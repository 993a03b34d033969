// What a contributor keeps, in order to open its reply. It is secret, since it gives the sealed rows away.
//
// Fields: job file · name · sealed file's digest · rows · hash of the rows · seeds · reading options as JSON
// Version 2 adds, as JSON: the time, and the sealed columns as they were written, with their lines

import type { BitRows, Result, ResultColumn } from "@blindsort/columns";
import { formatJob, type Job, parseJob } from "@blindsort/job";
import type { ReadOptions } from "@blindsort/reader";
import { concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import {
  DIGEST_BYTES,
  damaged,
  hashFields,
  type NamedBytes,
  numberField,
  numberIn,
  pack,
  textIn,
  unpack,
} from "./container.ts";
import { isContributorName } from "./names.ts";
import { packRows } from "./packed-rows.ts";
import { SEED_BYTES, split } from "./seeds.ts";

export interface Receipt {
  job: Job;
  name: string;
  /** Of the sealed file. */
  digest: Uint8Array;
  rows: number;
  rowsHash: Uint8Array;
  seeds: Uint8Array[];
  /** How the table was read, so that it can be read in the same way again. */
  read: ReadOptions;
  /** Absent in version 1. */
  kept?: Kept;
}

/** With this a reply opens without the table, however a later release would read that. */
export interface Kept {
  /** Of the sealing, in ISO 8601. */
  time: string;
  columns: (Omit<ResultColumn, "cell"> & { cells: (string | null)[] })[];
  /** Where each sealed row stands among those cells, if the rows were sorted for sealing. */
  origins?: number[];
}

export function keep({ rowCount, columns }: Result, origins: Uint32Array | undefined): Kept {
  return {
    time: new Date().toISOString(),
    columns: columns.map(({ name, kind, cell }) => {
      return { name, kind, cells: Array.from({ length: rowCount }, (_, row) => cell(row)) };
    }),
    origins: origins && Array.from(origins),
  };
}

export function keptTable({ columns }: Kept): Result {
  return {
    rowCount: columns[0].cells.length,
    columns: columns.map(({ name, kind, cells }) => ({ name, kind, cell: (row) => cells[row] })),
  };
}

export function hashRows(rows: BitRows): Uint8Array {
  return hashFields("receipt rows", packRows(rows));
}

export function formatReceipt({ job, name, digest, rows, rowsHash, seeds, read, kept }: Receipt): Uint8Array {
  const [jobFile, nameField, options] = [formatJob(job), name, JSON.stringify(read)].map((text) => utf8ToBytes(text));
  const fields = [jobFile, nameField, digest, numberField(rows), rowsHash, concatBytes(...seeds), options];
  return pack("receipt", kept ? [...fields, utf8ToBytes(JSON.stringify(kept))] : fields).bytes;
}

export async function parseReceipt(file: NamedBytes): Promise<Receipt> {
  const [jobFile, nameField, digest, rowsField, rowsHash, seeds, options, keptField] = unpack("receipt", file).fields;
  const job = await parseJob(jobFile, `in ${file.path}`);
  const [name, rows] = [textIn(nameField), numberIn(rowsField)];
  const [read, kept] = [objectIn<ReadOptions>(options), keptField && objectIn<Kept>(keptField)];
  const wellFormed =
    isContributorName(name) &&
    rows >= 0 &&
    digest.length === DIGEST_BYTES &&
    rowsHash.length === DIGEST_BYTES &&
    seeds.length === job.parties.length * SEED_BYTES &&
    (!keptField || isKept(kept));
  if (!wellFormed || !read) throw damaged("receipt", file.path);
  if (!kept) read.edition = 1;
  return { job, name, digest, rows, rowsHash, seeds: split(seeds, job.parties.length), read, kept };
}

function isKept(kept: Kept | undefined): boolean {
  return (
    Array.isArray(kept?.columns) && kept.columns.length > 0 && kept.columns.every((it) => Array.isArray(it?.cells))
  );
}

function objectIn<T>(field: Uint8Array): T | undefined {
  try {
    const value = JSON.parse(textIn(field));
    return value.constructor === Object ? value : undefined;
  } catch {
    return undefined;
  }
}

// What a contributor keeps, in order to open its reply. It is secret: with the sealed file, it gives the rows away.
//
// Fields: job file · name · sealed file's digest · rows · hash of the rows · seeds · reading options as JSON

import type { BitRows } from "@blindsort/columns";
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
}

export function hashRows(rows: BitRows): Uint8Array {
  return hashFields("receipt rows", packRows(rows));
}

export function formatReceipt({ job, name, digest, rows, rowsHash, seeds, read }: Receipt): Uint8Array {
  const [jobFile, nameField, options] = [formatJob(job), name, JSON.stringify(read)].map((text) => utf8ToBytes(text));
  return pack("receipt", [jobFile, nameField, digest, numberField(rows), rowsHash, concatBytes(...seeds), options])
    .bytes;
}

export async function parseReceipt(file: NamedBytes): Promise<Receipt> {
  const [jobFile, nameField, digest, rowsField, rowsHash, seeds, options] = unpack("receipt", file).fields;
  const job = await parseJob(jobFile, `in ${file.path}`);
  const [name, rows, read] = [textIn(nameField), numberIn(rowsField), optionsIn(options)];
  const wellFormed =
    isContributorName(name) &&
    rows >= 0 &&
    digest.length === DIGEST_BYTES &&
    rowsHash.length === DIGEST_BYTES &&
    seeds.length === job.parties.length * SEED_BYTES;
  if (!wellFormed || !read) throw damaged("receipt", file.path);
  return { job, name, digest, rows, rowsHash, seeds: split(seeds, job.parties.length), read };
}

function optionsIn(field: Uint8Array): ReadOptions | undefined {
  try {
    const options = JSON.parse(textIn(field));
    return options.constructor === Object ? options : undefined;
  } catch {
    return undefined;
  }
}

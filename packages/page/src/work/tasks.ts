// All that touches a contributor's rows. It runs in a worker, keeps nothing between calls, and never throws.

import { type Job, jobCode } from "@blindsort/job";
import type { ReadOptions } from "@blindsort/reader";
import {
  fileNameFor,
  formatReceipt,
  type NamedBytes,
  openReply,
  parseReceipt,
  seal,
  shortDigest,
} from "@blindsort/sealed";
import { csvOf } from "./csv.ts";
import { type Excerpt, excerptOf } from "./excerpt.ts";
import { inspect } from "./inspect.ts";
import { readOwnTable } from "./own-table.ts";
import { type Refusal, refusalOf } from "./refusal.ts";

export interface SealedFiles {
  rows: number;
  digest: string;
  sealed: NamedBytes;
  receipt?: NamedBytes;
}

export interface Ranked {
  excerpt: Excerpt;
  csv: NamedBytes;
  escaped: number;
  /** Of the job that the receipt holds. */
  code: string;
}

async function sealRows(job: Job, typedName: string, file: NamedBytes, options: ReadOptions): Promise<SealedFiles> {
  const { name, rows, bytes, digest, receipt } = await seal(job, typedName, await readOwnTable(job, file, options));
  return {
    rows,
    digest: shortDigest(digest),
    sealed: { path: fileNameFor(name, "sealed"), bytes },
    receipt: receipt && { path: fileNameFor(name, "receipt"), bytes: formatReceipt(receipt) },
  };
}

async function openRanks(reply: NamedBytes, receiptFile: NamedBytes, file: NamedBytes): Promise<Ranked> {
  const receipt = await parseReceipt(receiptFile);
  const ranked = openReply(reply, receipt, await readOwnTable(receipt.job, file, receipt.read));
  const { bytes, escaped } = await csvOf(ranked);
  const path = `${file.path.replace(/\.\w+$/, "")}-ranked.csv`;
  return { excerpt: excerptOf(ranked), csv: { path, bytes }, escaped, code: jobCode(receipt.job) };
}

function refusing<Inputs extends unknown[], Output>(task: (...inputs: Inputs) => Promise<Output>) {
  return (...inputs: Inputs): Promise<Output | Refusal> => task(...inputs).catch(refusalOf);
}

export const TASKS = { inspect, seal: refusing(sealRows), open: refusing(openRanks) };
export type Tasks = typeof TASKS;

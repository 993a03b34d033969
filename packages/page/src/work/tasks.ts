// All that touches a contributor's rows. It runs in a worker, keeps nothing between calls, and never throws.

import { type Job, jobCode } from "@blindsort/job";
import { FileError, type ReadOptions, type Table } from "@blindsort/reader";
import {
  formatReceipt,
  type Invitation,
  type NamedBytes,
  openReply,
  parseReceipt,
  type Receipt,
  type Sealed,
  seal,
  shortDigest,
} from "@blindsort/sealed";
import { showTime } from "../wording.ts";
import { csvOf } from "./csv.ts";
import { type Grid, gridOf } from "./grid.ts";
import { inspect } from "./inspect.ts";
import { type Entry, readOwnTable } from "./own-table.ts";
import { type Refusal, refusalOf } from "./refusal.ts";

export type SealedFiles = Omit<Sealed, "receipt"> & { receipt?: Uint8Array };

export interface Opening {
  reply: NamedBytes;
  receipt: NamedBytes;
  table?: NamedBytes;
  /** The short digest of the sealed file that counted, if a mailbox has said so. */
  counted?: string;
}

export interface Ranked {
  /** Its first column is the rank. */
  grid: Grid;
  csv: NamedBytes;
  escaped: number;
  /** Of the job that the receipt holds. */
  code: string;
  /** The table that was given does not hold the sealed rows, so the receipt's own columns are shown. */
  changed: boolean;
}

async function sealRows(job: Job, who: string | Invitation, entry: Entry, options: ReadOptions): Promise<SealedFiles> {
  const { receipt, ...sealed } = await seal(job, who, await readOwnTable(job, entry, options));
  return { ...sealed, receipt: receipt && formatReceipt(receipt) };
}

async function openRanks(files: Opening): Promise<Ranked | Refusal> {
  const receipt = await parseReceipt(files.receipt);
  const { name, kept, job } = receipt;
  if (files.counted && files.counted !== shortDigest(receipt.digest)) {
    const sealed = `${name} sealed${kept ? ` on ${showTime(kept.time)}` : ""}`;
    const right = `Choose your own receipt from the last time that you sent. Its file's code starts ${files.counted.slice(0, 4)}.`;
    return { refusal: `This is the receipt for a file that ${sealed}, which is not the one that counted. ${right}` };
  }
  const table = files.table && (await readAgain(receipt, files.table));
  let changed = Boolean(files.table && !table);
  const ranked = openReply(files.reply, receipt, table, () => {
    changed = true;
  });
  const { bytes, escaped } = await csvOf(ranked);
  const path = `${(files.table ?? files.receipt).path.replace(/\.\w+$/, "")}-ranked.csv`;
  const grid = gridOf({ ...ranked, columns: [...ranked.columns.slice(-1), ...ranked.columns.slice(0, -1)] });
  return { grid, csv: { path, bytes }, escaped, code: jobCode(job), changed };
}

/** The sheet may have been renamed since. Whether it still holds the same rows is checked with the reply. */
async function readAgain({ job, read, kept }: Receipt, file: NamedBytes): Promise<Table | undefined> {
  try {
    return await readOwnTable(job, file, read).catch(() => readOwnTable(job, file, { ...read, sheet: undefined }));
  } catch (error) {
    if (kept && error instanceof FileError) return undefined;
    throw error;
  }
}

function refusing<Inputs extends unknown[], Output>(task: (...inputs: Inputs) => Promise<Output>) {
  return (...inputs: Inputs): Promise<Output | Refusal> => task(...inputs).catch(refusalOf);
}

export const TASKS = { inspect, seal: refusing(sealRows), open: refusing(openRanks) };
export type Tasks = typeof TASKS;

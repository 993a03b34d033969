import { existsSync, renameSync, statSync } from "node:fs";
import { InputError } from "@blindsort/errors";
import type { Job } from "@blindsort/job";
import type { ReadOptions } from "@blindsort/reader";
import {
  checkTakesContributors,
  contributorName,
  fileNameFor,
  formatReceipt,
  seal,
  shortDigest,
} from "@blindsort/sealed";
import { checkDestinations } from "../files/destinations.ts";
import { readJobFile } from "../files/job-file.ts";
import { writeWhole } from "../files/write-whole.ts";
import { noteKeys } from "../holding.ts";
import type { Watch } from "../session.ts";
import { codeOf, place } from "./disk.ts";
import { readOwnTable } from "./own-table.ts";

export interface SealOptions extends Omit<Watch, "onProgress"> {
  /** The path of the job file. */
  job: string;
  /** The path of the rows, or "-" for standard input. */
  input: string;
  /** The contributor's name, which the parties see. */
  name: string;
  /** Where to write the sealed file. NAME.sealed by default. */
  out?: string;
  /** How the input was saved, where it does not say so itself. */
  read?: ReadOptions;
}

export interface Sealed {
  name: string;
  rows: number;
  /** What each party prints for this file. */
  digest: string;
  /** The path of the sealed file. */
  out: string;
  /** Under `ranks`, the path of the secret receipt. */
  receipt?: string;
}

/** `onJob` sees the job before any row is read. */
export async function sealFile(options: SealOptions, onJob?: (job: Job) => void): Promise<Sealed> {
  const { input, signal, onNotice } = options;
  const job = await readJobFile(options.job);
  checkTakesContributors(job);
  onJob?.(job);
  const name = contributorName(options.name);
  const { out = fileNameFor(name, "sealed") } = options;
  const receiptPath = job.ranks ? `${out.replace(/\.sealed$/i, "")}.receipt` : undefined;
  if (receiptPath && (out.startsWith("/dev/std") || (existsSync(out) && !statSync(out).isFile()))) {
    throw new InputError(`This job needs a receipt beside --out, and ${out} is not a plain file. Name a file.`);
  }
  if (/\.receipt$/i.test(out)) throw new InputError(`${out} is a name for a receipt. End --out in .sealed.`);
  await checkDestinations([out, receiptPath], [input, options.job]);

  const table = await readOwnTable(job, input, options.read ?? {}, onNotice);
  const { rows, bytes, digest, receipt } = await seal(job, name, table);
  if (onNotice) noteKeys(job, table, onNotice);
  if (rows < table.rowCount) onNotice?.(`Rows without a key count for no quantile: left out ${table.rowCount - rows}.`);
  signal?.throwIfAborted();
  // The receipt goes first, so that no sealed file ever exists without it.
  if (receipt && receiptPath) writeReceipt(receiptPath, formatReceipt(receipt), onNotice);
  await writeWhole(out, [bytes]);
  return { name, rows, digest: shortDigest(digest), out, receipt: receiptPath };
}

/** An earlier receipt is kept, since its sealed file may have been sent already. */
function writeReceipt(path: string, receipt: Uint8Array, onNotice: Watch["onNotice"]): void {
  const kept = existsSync(path) ? unusedPath(path) : undefined;
  try {
    if (kept) renameSync(path, kept);
    place(path, receipt, { mode: 0o600, flush: true });
  } catch (error) {
    if (kept && existsSync(kept)) renameSync(kept, path);
    throw new InputError(`The receipt ${path} cannot be written (${codeOf(error)}). Choose another folder with --out.`);
  }
  if (kept) onNotice?.(`The earlier receipt is now ${kept}. You need it if the parties use the file sealed before.`);
}

function unusedPath(path: string): string {
  for (let number = 1; ; number++) {
    const candidate = path.replace(/\.receipt$/, `.earlier-${number}.receipt`);
    if (!existsSync(candidate)) return candidate;
  }
}

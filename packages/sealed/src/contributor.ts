// The two things that a contributor does: seal its table, and under `ranks` open the reply. Both are offline.

import type { Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, prepareRows, rankedTable } from "@blindsort/job";
import { ownRows, type Table } from "@blindsort/reader";
import { equalBytes } from "@noble/ciphers/utils.js";
import { randomBytes } from "@noble/hashes/utils.js";
import { type NamedBytes, refusal } from "./container.ts";
import { contributorName } from "./names.ts";
import { hashRows, type Receipt } from "./receipt.ts";
import { readReply } from "./reply.ts";
import { writeSealed } from "./sealed-file.ts";
import { SEED_BYTES } from "./seeds.ts";

export interface Sealed {
  name: string;
  /** Under quantiles, rows without a key are left out. */
  rows: number;
  bytes: Uint8Array;
  digest: Uint8Array;
  /** Only under `ranks`. Otherwise the seeds are forgotten. */
  receipt?: Receipt;
}

export function checkTakesContributors(job: Job): void {
  if (job.minContributors !== undefined) return;
  throw new InputError(
    "This job takes no sealed files. Have it made again by blindsort init, with --min-contributors and the token " +
      "that each party's blindsort keygen --public prints.",
  );
}

export async function seal(job: Job, typedName: string, table: Table): Promise<Sealed> {
  checkTakesContributors(job);
  const name = contributorName(typedName);
  const { rows } = prepareRows(job, table);
  const seeds = job.parties.map(() => randomBytes(SEED_BYTES));
  const sealed = { name, rows: rows.count, ...(await writeSealed(job, name, rows, seeds)) };
  if (!job.ranks) return sealed;
  // A table that could not be printed with its ranks is refused now, and not when the reply comes.
  ownRows(table);
  const read = table.source.options;
  return {
    ...sealed,
    receipt: { job, name, digest: sealed.digest, rows: rows.count, rowsHash: hashRows(rows), seeds, read },
  };
}

/** The table with its ranks. It must give the rows that were sealed, or ranks would land beside the wrong ones. */
export function openReply(reply: NamedBytes, receipt: Receipt, table: Table): Result {
  const ranks = readReply(reply, receipt);
  const { rows, origins } = prepareRows(receipt.job, table);
  if (!equalBytes(hashRows(rows), receipt.rowsHash)) {
    const counts = rows.count === receipt.rows ? "" : ` (${receipt.rows} then, ${rows.count} now)`;
    throw refusal(table.name, `does not hold the rows that were sealed${counts}. Give the file as it was then.`);
  }
  return rankedTable(receipt.job, ownRows(table), ranks, origins);
}

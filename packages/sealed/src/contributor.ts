// The two things that a contributor does: seal its table, and under `ranks` open the reply. Both are offline.

import type { BitRows, Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { givesRanks, type Job, prepareRows, rankedTable } from "@blindsort/job";
import { ownColumns, ownRows, type Table } from "@blindsort/reader";
import { equalBytes } from "@noble/ciphers/utils.js";
import { randomBytes } from "@noble/hashes/utils.js";
import { type NamedBytes, refusal } from "./container.ts";
import type { Invitation } from "./invitation.ts";
import { contributorName } from "./names.ts";
import { hashRows, keep, keptTable, type Receipt } from "./receipt.ts";
import { readReply } from "./reply.ts";
import { writeSealed } from "./sealed-file.ts";
import { SEED_BYTES } from "./seeds.ts";
import { takenName } from "./terms.ts";

export interface Sealed {
  name: string;
  /** Not counting padding. Under quantiles, rows without a key are left out. */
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

/** `who` is a name as it was typed, or in a job with an inviter an invitation. */
export async function seal(job: Job, who: string | Invitation, table: Table): Promise<Sealed> {
  checkTakesContributors(job);
  const [name, invitation] = typeof who === "string" ? [contributorName(who)] : [who.name, who];
  if (job.inviter !== undefined && !invitation) {
    throw new InputError("This job takes only invited contributors. Seal with the link in your invitation.");
  }
  const taken = takenName(job, name);
  if (taken) throw new InputError(taken);
  const { rows, real, origins } = prepareRows(job, table);
  const seeds = job.parties.map(() => randomBytes(SEED_BYTES));
  const sealed = { name, rows: real, ...(await writeSealed(job, name, rows, seeds, invitation)) };
  if (!givesRanks(job)) return sealed;
  // A table that could not be printed with its ranks is refused now, and not when the reply comes.
  ownRows(table);
  const columns = job.columns.map((column) => column.name);
  const [read, kept] = [table.source.options, keep(ownColumns(table, columns), origins)];
  return {
    ...sealed,
    receipt: { job, name, digest: sealed.digest, rows: rows.count, rowsHash: hashRows(rows), seeds, read, kept },
  };
}

/**
 * The sealed columns with their lines and ranks, or the whole of `table` if that still gives the rows that were sealed.
 * One that does not is refused, unless `onMismatch` can be told. A receipt of version 1 has no columns, and needs the table.
 */
export function openReply(
  reply: NamedBytes,
  receipt: Receipt,
  table?: Table,
  onMismatch?: (text: string) => void,
): Result {
  const { job, kept } = receipt;
  const ranks = readReply(reply, receipt);
  if (!kept) {
    if (table) return rankWhole(receipt, table, ranks);
    throw new InputError("This receipt is of an older kind, which holds no rows. Give the table that was sealed too.");
  }
  try {
    if (table) return rankWhole(receipt, table, ranks);
  } catch (error) {
    if (!(error instanceof InputError && onMismatch)) throw error;
    onMismatch(`${table?.name} does not hold the rows that were sealed, so its other columns are left out.`);
  }
  return rankedTable(job, keptTable(kept), ranks, kept.origins && Uint32Array.from(kept.origins));
}

/** The table must give the rows that were sealed, or ranks would land beside the wrong ones. */
function rankWhole(receipt: Receipt, table: Table, ranks: BitRows): Result {
  const { rows, origins } = prepareRows(receipt.job, table);
  if (!equalBytes(hashRows(rows), receipt.rowsHash)) {
    const counts = rows.count === receipt.rows ? "" : ` (${receipt.rows} then, ${rows.count} now)`;
    throw refusal(table.name, `does not hold the rows that were sealed${counts}. Give the file as it was then.`);
  }
  return rankedTable(receipt.job, ownRows(table), ranks, origins);
}

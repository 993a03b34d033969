// A local run on more files than there are parties: each file is a contributor, and nothing touches the disk.

import { setImmediate } from "node:timers/promises";
import type { Result } from "@blindsort/columns";
import type { Job } from "@blindsort/job";
import type { Reply } from "@blindsort/party";
import type { Table } from "@blindsort/reader";
import { type NamedBytes, openReply, type Receipt, seal } from "@blindsort/sealed";

export interface SealedTables {
  files: NamedBytes[];
  /** Under `ranks`, each table with its ranks, in the order of the tables. */
  openReplies(replies: readonly Reply[]): Result[];
}

export async function sealMany(job: Job, tables: readonly Table[], names: readonly string[]): Promise<SealedTables> {
  const files: NamedBytes[] = [];
  const waiting: { receipt: Receipt; table: Table }[] = [];
  for (const [index, table] of tables.entries()) {
    // Gives the process a turn to notice that its launcher is gone.
    await setImmediate();
    const { bytes, receipt } = await seal(job, names[index], table);
    files.push({ path: table.name, bytes });
    if (receipt) waiting.push({ receipt, table });
  }
  return {
    files,
    openReplies(replies) {
      const byName = new Map(replies.map(({ name, bytes }) => [name, bytes]));
      return waiting.map(({ receipt, table }) => {
        const bytes = byName.get(receipt.name) ?? new Uint8Array();
        return openReply({ path: `The reply for ${table.name}`, bytes }, receipt, table);
      });
    },
  };
}

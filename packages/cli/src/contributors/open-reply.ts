import type { Result } from "@blindsort/columns";
import type { Job } from "@blindsort/job";
import type { ReadOptions } from "@blindsort/reader";
import { openReply, parseReceipt } from "@blindsort/sealed";
import type { Watch } from "../session.ts";
import { readWhole } from "./disk.ts";
import { readOwnTable } from "./own-table.ts";

export interface OpenOptions extends Pick<Watch, "onNotice"> {
  /** The path of the reply that a party sent. */
  reply: string;
  /** The path of the receipt that sealing wrote. */
  receipt: string;
  /** The path of the rows that were sealed, or "-" for standard input. */
  input: string;
  /** How the input is to be read, where that differs from when it was sealed. */
  read?: ReadOptions;
}

/** The contributor's table, with its ranks. `onJob` sees the job that the receipt holds. */
export async function openReplyFile(options: OpenOptions, onJob?: (job: Job) => void): Promise<Result> {
  const reply = readWhole("reply", options.reply);
  const receipt = await parseReceipt(readWhole("receipt", options.receipt));
  onJob?.(receipt.job);
  const given = Object.entries(options.read ?? {}).filter(([, value]) => value !== undefined);
  const read = { ...receipt.read, ...Object.fromEntries(given) };
  return openReply(reply, receipt, await readOwnTable(receipt.job, options.input, read, options.onNotice));
}

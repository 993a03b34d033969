import { readWhole } from "@blindsort/collection/disk";
import { carrier } from "@blindsort/collection/reach";
import type { Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import type { Job } from "@blindsort/job";
import { FileError, type ReadOptions } from "@blindsort/reader";
import { MailboxClient, type NamedBytes, openReply, parseReceipt, readLink } from "@blindsort/sealed";
import { killable } from "../interruption.ts";
import type { Watch } from "../session.ts";
import { readOwnTable } from "./own-table.ts";

export interface OpenOptions extends Omit<Watch, "onProgress"> {
  /** The path of the reply that a party sent. */
  reply?: string;
  /** In its place, the contributor's link, by which the reply is fetched from the mailbox. */
  invitation?: string;
  /** The URL of an HTTP CONNECT proxy to fetch through. */
  proxy?: string;
  /** The path of the receipt that sealing wrote. */
  receipt: string;
  /** The path of the rows that were sealed, or "-" for standard input. It adds their other columns. */
  input?: string;
  /** How the input is to be read, where that differs from when it was sealed. */
  read?: ReadOptions;
}

/** The contributor's rows, with their ranks. `onJob` sees the job that the receipt holds. */
export async function openReplyFile(options: OpenOptions, onJob?: (job: Job) => void): Promise<Result> {
  const { input, onNotice } = options;
  const receipt = await parseReceipt(readWhole("receipt", options.receipt));
  onJob?.(receipt.job);
  const reply = await findReply(receipt.job, options);
  if (input === undefined) return openReply(reply, receipt);
  const given = Object.entries(options.read ?? {}).filter(([, value]) => value !== undefined);
  const read = { ...receipt.read, ...Object.fromEntries(given) };
  const warn = (text: string): void => onNotice?.(`Warning: ${text}`);
  try {
    const table = await readOwnTable(receipt.job, input, read, onNotice);
    return await killable(() => openReply(reply, receipt, table, warn));
  } catch (error) {
    // A table that no longer reads, as when its sheet was renamed, need not keep anyone from their ranks.
    if (!(error instanceof FileError && receipt.kept)) throw error;
    warn(`${input} cannot be read as it was, so its other columns are left out. ${error.message}`);
    return openReply(reply, receipt);
  }
}

async function findReply(job: Job, options: OpenOptions): Promise<NamedBytes> {
  const { reply, invitation: link } = options;
  if (reply !== undefined && link === undefined) return readWhole("reply", reply);
  if (reply !== undefined || link === undefined) {
    throw new InputError("Either name the reply that a party sent you, or give your link with --invitation.");
  }
  const invitation = readLink(job, link);
  return new MailboxClient(job, invitation.mailbox, invitation, carrier(options)).reply();
}

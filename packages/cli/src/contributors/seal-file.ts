import { existsSync } from "node:fs";
import { codeOf, place } from "@blindsort/collection/disk";
import { carrier } from "@blindsort/collection/reach";
import { InputError } from "@blindsort/errors";
import { renameFile } from "@blindsort/files";
import { givesRanks, type Job } from "@blindsort/job";
import type { ReadOptions } from "@blindsort/reader";
import {
  checkTakesContributors,
  contributorName,
  fileNameFor,
  formatReceipt,
  type Invitation,
  MailboxClient,
  MailboxError,
  readLink,
  seal,
  shortDigest,
} from "@blindsort/sealed";
import { checkDestinations, isStream } from "../files/destinations.ts";
import { readJobFile } from "../files/job-file.ts";
import { writeWhole } from "../files/write-whole.ts";
import { noteKeys } from "../holding.ts";
import { killable } from "../interruption.ts";
import type { Watch } from "../session.ts";
import { readOwnTable } from "./own-table.ts";

export interface SealOptions extends Omit<Watch, "onProgress"> {
  /** The path of the job file. */
  job: string;
  /** The path of the rows, or "-" for standard input. */
  input: string;
  /** The contributor's name, which the parties see. An invitation fixes it. */
  name?: string;
  /** The contributor's link, which a job with an inviter needs. */
  invitation?: string;
  /** Send the sealed file to the link's mailbox. If that fails, the file is still written. */
  send?: boolean;
  /** The URL of an HTTP CONNECT proxy to send through. */
  proxy?: string;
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
  const who = contributorOf(job, options);
  const name = typeof who === "string" ? who : who.name;
  const mailbox =
    typeof who !== "string" && options.send ? new MailboxClient(job, who.mailbox, who, carrier(options)) : undefined;
  const { out = fileNameFor(name, "sealed") } = options;
  const receiptPath = givesRanks(job) ? `${out.replace(/\.sealed$/i, "")}.receipt` : undefined;
  if (receiptPath && isStream(out)) {
    throw new InputError(`This job needs a receipt beside --out, and ${out} is not a plain file. Name a file.`);
  }
  if (/\.receipt$/i.test(out)) throw new InputError(`${out} is a name for a receipt. End --out in .sealed.`);
  await checkDestinations([out, receiptPath], [input, options.job]);

  const table = await readOwnTable(job, input, options.read ?? {}, onNotice);
  const { rows, bytes, digest, receipt } = await killable(() => seal(job, who, table));
  if (onNotice) await killable(() => noteKeys(job, table, onNotice));
  if (rows < table.rowCount) onNotice?.(`Rows without a key count for no quantile: left out ${table.rowCount - rows}.`);
  if (job.padRows !== undefined) onNotice?.(`The file is padded to ${job.padRows} rows, and shows only that number.`);
  // Too late, a new receipt would only push aside the one that counts. Any other trouble shows when the file is sent.
  const standing = await mailbox?.standing().catch(() => undefined);
  if (standing?.closed) throw new MailboxError("closed", standing.contact);
  signal?.throwIfAborted();
  // The receipt goes first, so that no sealed file ever exists without it.
  if (receipt && receiptPath) writeReceipt(receiptPath, formatReceipt(receipt), onNotice);
  await writeWhole(out, [bytes]);
  await mailbox?.send({ bytes, digest }).catch((error) => {
    signal?.throwIfAborted();
    onNotice?.(
      `The mailbox has not confirmed the file. It is kept as ${out}, which you can also hand over by other means.`,
    );
    throw error;
  });
  if (standing?.file) onNotice?.(`It replaces the file that was received at ${standing.file.received}.`);
  return { name, rows, digest: shortDigest(digest), out, receipt: receiptPath };
}

function contributorOf(job: Job, { name, invitation: link, send }: SealOptions): string | Invitation {
  if (link !== undefined) {
    const invitation = readLink(job, link);
    if (name === undefined || contributorName(name) === invitation.name) return invitation;
    throw new InputError(`This link invites ${invitation.name}, and fixes that name. Leave out --name.`);
  }
  if (job.inviter !== undefined) {
    throw new InputError(
      "This job takes only invited contributors. Give the link from your invitation with --invitation.",
    );
  }
  if (send) throw new InputError("This job has no mailbox. Leave out --send, and hand the sealed file over yourself.");
  if (name === undefined) throw new InputError("A sealed file needs its contributor's name. Give --name.");
  return contributorName(name);
}

/** An earlier receipt is kept, since its sealed file may have been sent already. */
function writeReceipt(path: string, receipt: Uint8Array, onNotice: Watch["onNotice"]): void {
  const kept = existsSync(path) ? unusedPath(path) : undefined;
  try {
    if (kept) renameFile(path, kept);
    place(path, receipt, { mode: 0o600, flush: true });
  } catch (error) {
    if (kept && existsSync(kept)) renameFile(kept, path);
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

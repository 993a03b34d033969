// All that a party does about contributors before it connects, and after the run.

import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { MAX_FILE_BYTES, MAX_ROWS } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, MAX_CONTRIBUTORS, ownerBits } from "@blindsort/job";
import { type Contribution, loadContributions, type Reply, type Session } from "@blindsort/party";
import { counted } from "@blindsort/report/figures";
import { checkTakesContributors, type NamedBytes, shortDigest } from "@blindsort/sealed";
import { codeOf, readWhole } from "./disk.ts";
import { checkOutbox, writeReplies } from "./outbox.ts";
import { openRecord } from "./record.ts";

/** More than a sealed file holds besides its rows. */
const HEAD_BYTES = 1024;

export interface InboxOptions {
  /** The folder of the contributors' `*.sealed` files. */
  sealed?: string;
  /** Under `ranks`, the folder for a reply to each contributor. It is made if need be. */
  replies?: string;
  /** Run although this question was answered before on a different set of files. */
  again?: boolean;
}

export interface Inbox {
  contributions: Contribution[];
  /** Records the run beside the key. */
  beforeReveal(): Promise<void>;
  deliver(replies: readonly Reply[]): Promise<void>;
}

/** `key` is the path of the party's key file. In a job without contributors the inbox is empty, and does nothing. */
export async function openInbox(session: Session, options: InboxOptions & { key: string }): Promise<Inbox> {
  const { job, identity, onNotice } = session;
  const { sealed, replies } = options;
  checkOptions(job, options);
  if (sealed === undefined) return { contributions: [], async beforeReveal() {}, async deliver() {} };
  if (replies !== undefined) checkOutbox(replies);

  const contributions = await loadContributions(job, identity, readFolder(sealed, session));
  onNotice?.(`Sealed files in ${sealed}. Check each digest with its sender, since anyone can seal under any name:`);
  for (const { name, rows, digest } of contributions) {
    onNotice?.(`  ${shortDigest(digest)}  ${name}, ${counted(rows, "row")}`);
  }
  const beforeReveal = openRecord(options.key, job, contributions, options.again === true, onNotice);
  if (job.ranks && replies === undefined) {
    onNotice?.("This party has no --replies, so another must write the contributors' ranks.");
  }
  return {
    contributions,
    beforeReveal,
    async deliver(made) {
      if (replies === undefined) return;
      writeReplies(replies, made);
      onNotice?.(`Wrote a reply for each contributor to ${replies}. Send each its own, by any means.`);
    },
  };
}

function checkOptions(job: Job, { sealed, replies }: InboxOptions): void {
  if (sealed !== undefined) checkTakesContributors(job);
  else if (job.minContributors !== undefined) {
    throw new InputError(
      `This job needs sealed files from at least ${counted(job.minContributors, "contributor")}. ` +
        "Name their folder with --sealed.",
    );
  }
  if (replies !== undefined && (sealed === undefined || !job.ranks)) {
    throw new InputError("Only contributors get replies, and only in a job with --ranks. Leave out --replies.");
  }
}

async function* readFolder(folder: string, { job, signal, onNotice }: Session): AsyncIterable<NamedBytes | InputError> {
  const names = await readdir(folder).catch((error) => {
    const problem = codeOf(error) === "ENOENT" ? "does not exist" : `cannot be read as a folder (${codeOf(error)})`;
    throw new InputError(`${folder} ${problem}. Give --sealed the folder that holds the sealed files.`);
  });
  const paths: string[] = [];
  for (const name of names.sort()) {
    const path = join(folder, name);
    // macOS puts a hidden ._NAME beside each file on a shared disk.
    if (/^[^.].*\.sealed$/is.test(name)) paths.push(path);
    else if (/\.receipt$/i.test(name)) onNotice?.(`${path} is a contributor's secret. It alone should keep that file.`);
    else if (/\.sealed/i.test(name)) onNotice?.(`Left out ${path}: it is hidden, or does not end in .sealed.`);
  }
  if (paths.length > MAX_CONTRIBUTORS) {
    throw new InputError(
      `${folder} holds ${paths.length} sealed files, and a job takes at most ${MAX_CONTRIBUTORS}. Take some out.`,
    );
  }
  const limit = Math.min(MAX_FILE_BYTES, HEAD_BYTES + MAX_ROWS * Math.ceil(ownerBits(job) / 8));
  for (const path of paths) {
    // Gives Ctrl-C a turn.
    await setImmediate();
    signal?.throwIfAborted();
    try {
      yield readWhole("sealed", path, limit);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      yield error;
    }
  }
}

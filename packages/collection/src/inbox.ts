// All that a party does about contributors before it connects, when it meets the others, and after the run.

import { InputError } from "@blindsort/errors";
import { givesRanks, type Job } from "@blindsort/job";
import { BadFiles, type Contribution, loadContributions, type Reply, type Session } from "@blindsort/party";
import { checkTakesContributors, shortDigest } from "@blindsort/sealed";
import { departures, type Expected } from "./expected.ts";
import { readFolder } from "./folder.ts";
import { isAddress } from "./mailbox/reach.ts";
import { RemoteMailbox } from "./mailbox/remote.ts";
import { checkOutbox, writeReplies } from "./outbox.ts";
import { checkCanRecord, openRecord } from "./record/record.ts";

export interface InboxOptions {
  /** The path of the party's key file, beside which it records its runs. */
  key: string;
  /** A folder, or a mailbox's address. */
  sealed?: string;
  replies?: string;
  again?: boolean;
  expected?: Expected;
  /** Whether this party brings rows of its own. */
  hasRows?: boolean;
}

export interface Inbox {
  contributions: Contribution[];
  /** To add to the session. */
  hooks: Pick<Session, "forwardsReplies" | "onMeeting" | "beforeReveal">;
  /** Returns the names of the parties that hand replies on. */
  deliver(replies: readonly Reply[]): Promise<string[]>;
}

/** In a job without contributors the inbox is empty, and does nothing. */
export async function openInbox(session: Session, options: InboxOptions): Promise<Inbox> {
  const { job, identity, onNotice } = session;
  const { sealed, replies, expected } = options;
  checkOptions(job, options);
  if (sealed === undefined) return { contributions: [], hooks: {}, deliver: async () => [] };
  if (replies !== undefined) checkOutbox(replies);

  const mailbox = isAddress(sealed) ? new RemoteMailbox(sealed, session) : undefined;
  // The wait may take weeks, and whatever can go wrong here should do so before it.
  if (mailbox) checkCanRecord(options.key);
  await mailbox?.waitForClose();
  const contributions = await (mailbox?.withFiles((files) => loadContributions(job, identity, files)) ??
    loadContributions(job, identity, readFolder(job, sealed, session)));
  const problems = expected ? departures(expected, contributions) : [];
  if (problems.length > 0) throw new BadFiles(problems);
  onNotice?.(`Sealed files in ${mailbox?.address ?? sealed}${assurance(job, expected)}:`);
  for (const { name, rows, digest } of contributions) {
    const size = job.padRows === undefined ? `, ${rows} ${rows === 1 ? "row" : "rows"}` : "";
    onNotice?.(`  ${shortDigest(digest)}  ${name}${size}`);
  }

  const record = openRecord(job, contributions, { ...options, onNotice });
  let forwarders: string[] = [];
  return {
    contributions,
    hooks: {
      forwardsReplies: replies !== undefined || mailbox !== undefined,
      onMeeting(meeting) {
        record.meet(meeting.partiesWithRows);
        forwarders = meeting.forwarders;
        if (givesRanks(job) && forwarders.length === 0) {
          onNotice?.("Warning: no party has --replies, so no contributor will get its ranks from this run.");
        }
      },
      beforeReveal: async () => record.write(),
    },
    async deliver(made) {
      if (!givesRanks(job)) return [];
      try {
        if (replies !== undefined) {
          writeReplies(replies, made);
          onNotice?.(
            `Wrote a reply for each contributor to ${replies}.${mailbox ? "" : " Send each its own, by any means."}`,
          );
        }
      } finally {
        await mailbox?.putBack(made);
      }
      return forwarders;
    },
  };
}

function assurance({ inviter }: Job, expected: Expected | undefined): string {
  if (expected) return `, exactly as in ${expected.path}`;
  if (inviter !== undefined) return `, each invited by ${inviter}`;
  return ". Anyone can seal under any name, so vet them first with blindsort inbox, and give --expect";
}

function checkOptions(job: Job, { sealed, replies, expected }: InboxOptions): void {
  if (sealed !== undefined || expected) checkTakesContributors(job);
  if (sealed === undefined && job.minContributors !== undefined) {
    throw new InputError(
      `This job needs sealed files from contributors, at least ${job.minContributors}. Name their folder with --sealed.`,
    );
  }
  if (replies !== undefined && (sealed === undefined || !givesRanks(job))) {
    throw new InputError("Only contributors get replies, and only in a job with --ranks. Leave out --replies.");
  }
}

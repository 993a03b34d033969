// Who has opened the page, and what the mailbox has on file for them.

import type { Job } from "@blindsort/job";
import {
  type Invitation,
  LinkError,
  MailboxClient,
  MailboxError,
  type MailboxFault,
  type NamedBytes,
  readLink,
  type Standing,
} from "@blindsort/sealed";
import { useMemo, useState } from "preact/hooks";
import type { Notice } from "../fill.ts";
import { type Refusal, refusalOf } from "../work/refusal.ts";
import type { SealedFiles, Tasks } from "../work/tasks.ts";

const LINK_FAULTS: Record<LinkError["fault"], string> = {
  absent: "You need the personal link from your invitation. Use all of it, with what follows the # sign.",
  damaged: "Your link is cut off or mistyped. Copy the whole link from your invitation, or ask for it again.",
  newer: "Your link is newer than this page, which cannot read it.",
  otherJob: "Your link is for another survey, or an earlier form of this one. Ask for a new link.",
  needless: "This survey takes no links.",
};

const BUSY = "The survey's web site is busy. Try again in a minute.";
const MAILBOX_FAULTS: Record<MailboxFault, string> = {
  unreachable: "The survey's web site cannot be reached. Check your connection, and try again.",
  busy: BUSY,
  stale: BUSY,
  full: "The survey's web site could not store your file. Try again later.",
  badFile: "Your file was damaged on its way. Try again.",
  stranger: "The survey has changed since this page was opened. Ask for a new link.",
  forbidden: "Your link does not allow that.",
  noReply: "Your results are not ready yet. Come back by the same link.",
  superseded:
    "A later file was sent with your link meanwhile, and that one counts. To replace it, seal and send again.",
  closed: "The survey has closed, and takes no more files.",
  tooLarge: "Your file is too large to send from here. Save it, and ask how else to hand it over.",
};

/** With `passing`, trying again may help. With `outdated`, only a file that is sealed anew can count. */
export type Failure = Refusal & { passing?: boolean; outdated?: boolean };

export interface Link {
  invitation: Invitation;
  /** Absent until the mailbox has answered. */
  standing?: Standing;
  /** Why it has not. */
  failure?: Failure;
  /** Resolves to nothing once the file is stored. */
  send(file: SealedFiles): Promise<Failure | undefined>;
  reply(): Promise<NamedBytes | Failure>;
}

/** What every step needs. `link` is set if a mailbox serves the page. */
export interface Visit {
  job: Job;
  notice: Notice;
  tasks: Tasks;
  link?: Link;
}

export function invitationIn(job: Job, link: string): Invitation | Refusal {
  try {
    return readLink(job, link);
  } catch (error) {
    return error instanceof LinkError ? { refusal: LINK_FAULTS[error.fault] } : refusalOf(error);
  }
}

export function useLink(job: Job, invitation: Invitation | undefined): Link | undefined {
  const [known, setKnown] = useState<Pick<Link, "standing" | "failure">>({});
  const link = useMemo((): Link | undefined => {
    if (!invitation) return undefined;
    const client = new MailboxClient(job, invitation.mailbox, invitation);
    const learn = (standing: Standing): undefined => void setKnown({ standing });
    // The steps are shown only after this, so requests go one at a time.
    client.standing().then(learn, (error) => setKnown({ failure: failureOf(error) }));
    return {
      invitation,
      send: (file) => client.send(file).then(learn, failureOf),
      reply: () => client.reply().catch(failureOf),
    };
  }, [invitation]);
  return link && { ...link, ...known };
}

function failureOf(error: unknown): Failure {
  if (!(error instanceof MailboxError)) return refusalOf(error);
  return { refusal: MAILBOX_FAULTS[error.fault], passing: error.passing, outdated: error.fault === "superseded" };
}

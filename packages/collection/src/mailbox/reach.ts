// A mailbox's address, and the way there.

import { InputError } from "@blindsort/errors";
import type { Job } from "@blindsort/job";
import { type Carrier, MailboxError } from "@blindsort/sealed";
import { checkProxy, Unreached, type WebOptions, webClient } from "@blindsort/transport";

export function isAddress(text: string): boolean {
  return /^[a-z]{2,}:\/\//i.test(text);
}

/** With a slash at its end. The error does not quote the text, which may be somebody's link. */
export function mailboxAddress(text: string, flag: string): string {
  const url = isAddress(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !(url.username || url.password || url.search || url.hash)) {
    return url.origin + url.pathname.replace(/\/*$/, "/");
  }
  throw new InputError(`${flag} is not a mailbox's address. Write it as https://HOST or https://HOST/PATH.`);
}

export function checkHasInviter({ inviter }: Job): void {
  if (inviter !== undefined) return;
  throw new InputError(
    "This job has no inviter, so it has neither links nor a mailbox. Have it made again by blindsort init, with --inviter.",
  );
}

/** Carries a mailbox's requests through the same proxies as calls to peers. */
export function carrier(options: WebOptions): Carrier {
  if (options.proxy !== undefined) checkProxy(options.proxy);
  const request = webClient(options);
  return (url, init) =>
    request(new URL(url), init).catch((error) => {
      if (!(error instanceof Unreached)) throw error;
      throw new MailboxError("unreachable", undefined, `The mailbox cannot be reached: ${error.message}.`);
    });
}

// A mailbox as a participant sees it: far away, reached like a peer, and now and then restarting.

import { setTimeout as sleep } from "node:timers/promises";
import { showControls } from "@blindsort/columns";
import { MAX_CONTRIBUTORS } from "@blindsort/job";
import { type Arrival, type Reply, type Session, secretOf } from "@blindsort/party";
import { fileNameFor, MailboxClient, MailboxError, maxSealedBytes } from "@blindsort/sealed";
import { BATCH_END, BrokenBatch, headOf, readBatch } from "./batch.ts";
import { carrier, checkHasInviter, mailboxAddress } from "./reach.ts";

const MIN_PAUSE_MS = 200;
const MAX_PAUSE_MS = 5000;
/** Under the 1 MB that many proxies allow a body, and few enough to be written to disk in a moment. */
const BATCH = { bytes: 2 ** 19, replies: 100 };

type Visitor = Pick<Session, "job" | "identity" | "waitSeconds" | "proxy" | "signal" | "onNotice">;

export class RemoteMailbox {
  readonly address: string;
  readonly #visitor: Visitor;
  readonly #client: MailboxClient;

  constructor(address: string, visitor: Visitor, flag = "--sealed") {
    const { job, identity } = visitor;
    checkHasInviter(job);
    this.address = mailboxAddress(address, flag);
    this.#visitor = visitor;
    this.#client = new MailboxClient(job, this.address, { signingKey: secretOf(identity) }, carrier(visitor));
  }

  /** A mailbox that has answered once is waited for without limit, since a survey may stay open for weeks. */
  async waitForClose(): Promise<void> {
    const { onNotice } = this.#visitor;
    const started = performance.now();
    let { closed, closes } = await this.#persist(() => this.#client.standing());
    if (!closed) onNotice?.(`Waiting for the mailbox at ${this.address} to close${closes ? `, at ${closes}` : ""}.`);
    while (!closed) {
      await this.#pause(started);
      ({ closed } = await this.#persist(() => this.#client.standing(), Number.POSITIVE_INFINITY));
    }
    onNotice?.("The mailbox has closed.");
  }

  /** If the connection breaks, `use` is called again with all the files. */
  withFiles<T>(use: (files: AsyncIterable<Arrival>) => Promise<T>): Promise<T> {
    return this.#persist(() => use(this.#files()));
  }

  async putBack(replies: readonly Reply[]): Promise<void> {
    for (const batch of inBatches(replies)) {
      const pieces = batch.flatMap(({ name, bytes }) => [headOf(fileNameFor(name, "reply"), bytes.length), bytes]);
      const body = Buffer.concat([...pieces, BATCH_END]);
      await this.#persist(async () => (await this.#client.ask("replies", body)).body?.cancel()).catch((error) => {
        if (!(error instanceof MailboxError)) throw error;
        const lost =
          "This party's replies are not all in the mailbox. If no other party's are, run again on the same files.";
        throw new MailboxError(error.fault, undefined, `${error.message} ${lost}`);
      });
    }
    this.#visitor.onNotice?.("Put each contributor's reply in the mailbox. Each opens its own by its link.");
  }

  async *#files(): AsyncIterable<Arrival> {
    const { body } = await this.#client.ask("files");
    let count = 0;
    try {
      for await (const file of readBatch(body as AsyncIterable<Uint8Array>, maxSealedBytes(this.#visitor.job))) {
        if (++count > MAX_CONTRIBUTORS) throw new BrokenBatch();
        const path = this.address + showControls(file.path);
        const fault = `${path} is not a sealed file that the mailbox can hand over. Have its operator run blindsort inbox.`;
        yield file.bytes.length > 0 ? { path, bytes: file.bytes } : { path, fault };
      }
    } catch (error) {
      if (!(error instanceof BrokenBatch)) throw error;
      throw new MailboxError("unreachable", undefined, "The mailbox broke off while it sent the files. Try again.");
    }
  }

  async #persist<T>(ask: () => Promise<T>, seconds: number = this.#visitor.waitSeconds): Promise<T> {
    const { signal, onNotice } = this.#visitor;
    const started = performance.now();
    for (let tries = 0; ; tries++) {
      try {
        const answer = await ask();
        if (tries > 0) onNotice?.("The mailbox answers again.");
        return answer;
      } catch (error) {
        signal?.throwIfAborted();
        const passing = error instanceof MailboxError && error.passing;
        if (!passing || performance.now() - started >= 1000 * seconds) throw error;
        if (tries === 0) onNotice?.(`${error.message} Meanwhile this process keeps trying.`);
        await this.#pause(started);
      }
    }
  }

  /** A tenth of the time waited so far: unnoticed on one machine, and polite over weeks. */
  async #pause(since: number): Promise<void> {
    const { signal } = this.#visitor;
    const pause = Math.max(MIN_PAUSE_MS, Math.min(MAX_PAUSE_MS, (performance.now() - since) / 10));
    await sleep(pause, undefined, { signal }).catch(() => signal?.throwIfAborted());
  }
}

function inBatches(replies: readonly Reply[]): Reply[][] {
  const batches: Reply[][] = [];
  let size = 0;
  for (const reply of replies) {
    size += reply.bytes.length;
    const last = batches.at(-1);
    if (last && size <= BATCH.bytes && last.length < BATCH.replies) last.push(reply);
    else {
      batches.push([reply]);
      size = reply.bytes.length;
    }
  }
  return batches;
}

// Talks to a mailbox, from a browser or from Node. Of a mailbox's own words, only its contact is ever repeated.

import { showControls } from "@blindsort/columns";
import { BlindsortError } from "@blindsort/errors";
import type { Job } from "@blindsort/job";
import { concatBytes } from "@noble/hashes/utils.js";
import { type NamedBytes, shortDigest, textIn } from "../container.ts";
import {
  type Credentials,
  REFUSALS,
  type Refusal,
  ROUTES,
  type Route,
  SIGNATURE_HEADER,
  type Standing,
  signRequest,
} from "./requests.ts";

/** `fetch` is one. */
export type Carrier = (
  url: string,
  request: { method: string; headers: Record<string, string>; body?: Uint8Array<ArrayBuffer> },
) => Promise<Response>;

export type MailboxFault = Refusal | "unreachable";

export const MAX_CONTACT_LENGTH = 500;
const MAX_JSON_BYTES = 2 ** 14;
/** Another window with the same link may take the time that the mailbox has just offered. */
const STALE_TRIES = 3;

const FAULTS: Record<MailboxFault, { text: string; passing?: true }> = {
  unreachable: { text: "The mailbox cannot be reached. Check the connection, and try again.", passing: true },
  busy: { text: "The mailbox is busy. Try again in a minute.", passing: true },
  stale: { text: "The mailbox is busy with this same sender. Try again in a minute.", passing: true },
  full: { text: "The mailbox could not store what was sent. Tell whoever runs it, and try again.", passing: true },
  badFile: { text: "The mailbox found what was sent damaged. Try again.", passing: true },
  stranger: {
    text: "The mailbox collects for another survey, or another form of this one. Check its address and the job.",
  },
  forbidden: { text: "Only the job's parties may ask that of the mailbox. Use a party's key." },
  noReply: { text: "There is no reply for you yet. Come back after the survey has been run." },
  superseded: { text: "A later file was sent under your name meanwhile, and it counts. Send again to replace it." },
  closed: { text: "The survey has closed, and takes no more files." },
  tooLarge: { text: "The file is larger than the mailbox takes. Ask how else to hand it over." },
};

export class MailboxError extends BlindsortError {
  readonly fault: MailboxFault;
  /** Whether the same request may work later. */
  readonly passing: boolean;

  constructor(fault: MailboxFault, contact?: string, text: string = FAULTS[fault].text) {
    const passing = FAULTS[fault].passing === true;
    super(contact ? `${text} Contact: ${showControls(contact)}` : text, passing ? 3 : 2);
    this.fault = fault;
    this.passing = passing;
  }
}

/** Every method rejects with a `MailboxError`. Ask one thing at a time. */
export class MailboxClient {
  readonly #job: Job;
  readonly #address: string;
  readonly #who: Credentials;
  readonly #carry: Carrier;
  /** The mailbox's clock, less ours. */
  #skew = 0;
  #lastTime = 0;

  /** `address` ends in a slash. */
  constructor(job: Job, address: string, who: Credentials, carry: Carrier = (url, request) => fetch(url, request)) {
    this.#job = job;
    this.#address = address;
    this.#who = who;
    this.#carry = carry;
  }

  /** Whether the mailbox is open, and for a contributor what is on file. */
  async standing(): Promise<Standing> {
    return standingIn(await this.ask("standing"));
  }

  /** Resolves only once the mailbox has said that this very file is on its disk. */
  async send(sealed: { bytes: Uint8Array; digest: Uint8Array }): Promise<Standing> {
    // A refusal in the middle of a long upload may reach a browser only as a broken connection.
    const { closed, contact, maxBytes } = await this.standing();
    if (closed) throw new MailboxError("closed", contact);
    if (sealed.bytes.length > maxBytes) throw new MailboxError("tooLarge", contact);
    const standing = await standingIn(await this.ask("send", sealed.bytes));
    if (standing.file?.digest !== shortDigest(sealed.digest)) throw new MailboxError("superseded", contact);
    return standing;
  }

  async reply(): Promise<NamedBytes> {
    const body = await (await this.ask("reply")).arrayBuffer().catch(unreachable);
    return { path: "The mailbox's reply", bytes: new Uint8Array(body) };
  }

  /** The answer to a request that the mailbox did not refuse. */
  async ask(route: Route, body?: Uint8Array): Promise<Response> {
    const { method, path } = ROUTES[route];
    for (let tries = 1; ; tries++) {
      this.#lastTime = Math.max(Date.now() + this.#skew, this.#lastTime + 1);
      const headers = { [SIGNATURE_HEADER]: signRequest(this.#job, this.#who, route, this.#lastTime, body) };
      const request = { method, headers, body: body as Uint8Array<ArrayBuffer> | undefined };
      const response = await this.#carry(this.#address + path, request).catch(unreachable);
      if (response.ok) return response;

      const { refusal, contact, time } = await fieldsIn(response);
      if (refusal === "stale" && Number.isSafeInteger(time) && tries < STALE_TRIES) {
        [this.#skew, this.#lastTime] = [Number(time) - Date.now(), Number(time) - 1];
      } else if (typeof refusal === "string" && Object.hasOwn(REFUSALS, refusal)) {
        throw new MailboxError(refusal as Refusal, textOf(contact));
      } else {
        throw response.status === REFUSALS.tooLarge ? new MailboxError("tooLarge") : notAMailbox(response);
      }
    }
  }
}

function unreachable(error: unknown): never {
  throw error instanceof MailboxError ? error : new MailboxError("unreachable");
}

/** A proxy in front of the mailbox answers for itself while the mailbox is down. */
function notAMailbox({ status }: Response): MailboxError {
  const text = `What answers at the mailbox's address is not the mailbox (HTTP ${status}). Check the address, and try again.`;
  return new MailboxError("unreachable", undefined, text);
}

/** None, unless the body is a short piece of JSON. */
async function fieldsIn({ body }: Response): Promise<Record<string, unknown>> {
  const reader = body?.getReader();
  try {
    let bytes: Uint8Array = new Uint8Array();
    for (
      let piece = await reader?.read();
      piece?.value && bytes.length < MAX_JSON_BYTES;
      piece = await reader?.read()
    ) {
      bytes = concatBytes(bytes, piece.value);
    }
    return Object(JSON.parse(textIn(bytes)));
  } catch {
    return {};
  } finally {
    reader?.cancel().catch(() => {});
  }
}

async function standingIn(response: Response): Promise<Standing> {
  const { closed, closes, contact, maxBytes, file, hasReply } = await fieldsIn(response);
  if (typeof closed !== "boolean") throw notAMailbox(response);
  const { rows, digest, received } = Object(file);
  return {
    closed,
    closes: timeOf(closes),
    contact: textOf(contact),
    maxBytes: Number(maxBytes),
    file: file ? { rows: Number(rows), digest: textOf(digest) ?? "", received: timeOf(received) ?? "" } : undefined,
    hasReply: hasReply === true,
  };
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value.slice(0, MAX_CONTACT_LENGTH) : undefined;
}

function timeOf(value: unknown): string | undefined {
  return new Date(textOf(value) ?? "").toJSON() ?? undefined;
}

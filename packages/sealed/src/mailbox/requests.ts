// What is asked of a mailbox, and how it knows who asks. Every request carries one header:
//
//   Blindsort-Signature: TIME.NAME.KEY.BODY.SIGNATURE
//
// KEY is a contributor's pass, or with no NAME a participant's public key. BODY is the SHA-256 of the body. The signature
// covers those, the job's digest and the route, so the mailbox can refuse a request before it reads the body. It takes
// each asker's TIMEs only in rising order, so no request works twice.

import type { Job } from "@blindsort/job";
import { sha256 } from "@noble/hashes/sha2.js";
import { utf8ToBytes } from "@noble/hashes/utils.js";
import { getPublicKey, sign, verify } from "#ed25519";
import { fromBase64url, toBase64url } from "../base64url.ts";
import { hashFields, textIn } from "../container.ts";
import { type Invitation, isInvited, KEY_BYTES, participantWith, SIGNATURE_BYTES } from "../invitation.ts";
import { termsOf } from "../terms.ts";

export const SIGNATURE_HEADER = "Blindsort-Signature";

/** Each path is relative to the mailbox's address. */
export const ROUTES = {
  /** A `Standing`, as JSON. */
  standing: { method: "GET", path: "api/1/standing", for: ["contributor", "party", "orchestrator"] },
  /** Takes a sealed file, and answers with the `Standing` once the file is on disk. */
  send: { method: "PUT", path: "api/1/file", for: ["contributor"] },
  reply: { method: "GET", path: "api/1/reply", for: ["contributor"] },
  /** Every sealed file, in one body. */
  files: { method: "GET", path: "api/1/files", for: ["party"] },
  /** Takes some replies, in one body. */
  replies: { method: "PUT", path: "api/1/replies", for: ["party"] },
} as const;
export type Route = keyof typeof ROUTES;

/** Times are ISO 8601, in UTC. */
export interface Standing {
  closed: boolean;
  closes?: string;
  contact?: string;
  /** Of an upload. */
  maxBytes: number;
  /** A contributor's own file. Its rows include any padding, and its digest is the short one that people read. */
  file?: { rows: number; digest: string; received: string };
  /** Whether a party has left a reply for this contributor. */
  hasReply: boolean;
}

/** The HTTP status of each refusal. Its body is `{ "refusal": CODE, "contact"?, "time"? }`. */
export const REFUSALS = {
  badFile: 400,
  stranger: 401,
  /** Its `time` is one that the mailbox would take, so that nobody's clock need be right. */
  stale: 401,
  forbidden: 403,
  noReply: 404,
  superseded: 409,
  closed: 410,
  tooLarge: 413,
  busy: 429,
  full: 507,
} as const;
export type Refusal = keyof typeof REFUSALS;

/** An invitation, or the secret in a participant's key file. */
export type Credentials = Invitation | { signingKey: Uint8Array };

export interface Asker {
  role: "contributor" | "party" | "orchestrator";
  name: string;
  /** In milliseconds since 1970. */
  time: number;
  bodyHash: Uint8Array;
}

export function signRequest(job: Job, who: Credentials, route: Route, time: number, body?: Uint8Array): string {
  const [name, key] = "pass" in who ? [who.name, who.pass] : ["", getPublicKey(who.signingKey)];
  const fields = [utf8ToBytes(name), key, sha256(body ?? new Uint8Array())];
  const signature = sign(message(job, route, String(time), fields), who.signingKey);
  return [time, ...[...fields, signature].map(toBase64url)].join(".");
}

/** Undefined unless a participant or an invited contributor signed the header, for this job and this route. */
export function whoAsks(job: Job, route: Route, header = ""): Asker | undefined {
  if (!/^\d{1,15}(\.[\w-]{0,256}){4}$/.test(header)) return undefined;
  const [time, ...texts] = header.split(".");
  const [nameField, key, bodyHash, signature] = texts.map(fromBase64url);
  const signed = message(job, route, time, [nameField, key, bodyHash]);
  const request = { time: Number(time), bodyHash };
  if (nameField.length > 0) {
    const name = textIn(nameField);
    return isInvited(job, name, key, signed, signature) ? { role: "contributor", name, ...request } : undefined;
  }
  const name = key.length === KEY_BYTES ? participantWith(job, key) : undefined;
  if (name === undefined || signature.length !== SIGNATURE_BYTES || !verify(signature, signed, key)) return undefined;
  return { role: job.parties.some((party) => party.name === name) ? "party" : "orchestrator", name, ...request };
}

function message(job: Job, route: Route, time: string, fields: readonly Uint8Array[]): Uint8Array {
  return hashFields("request", termsOf(job).digest, utf8ToBytes(route), utf8ToBytes(time), ...fields);
}

// An invitation is a fresh Ed25519 key, and the inviter's signature over the job's digest, a name and that key's public
// half. So the parties need no roster, and nobody but the inviter can forge a file or rename one. The inviter knows
// every invitation's key, and so no seed ever comes from it.
//
// Pass, which is public:  inviter's public key · invitation's public key · inviter's signature
// Link, which is secret:  ADDRESS#1.BODY.CHECK, where BODY is the base64url of
//                         start of the job's digest · secret · inviter's public key · inviter's signature · name
//
// A browser sends nothing after "#". The link is kept short, since mail merges cut a field at 255 characters.

import { InputError } from "@blindsort/errors";
import { everyoneOf, type Job } from "@blindsort/job";
import { equalBytes } from "@noble/ciphers/utils.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, concatBytes, hexToBytes, randomBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { getPublicKey, sign, verify } from "#ed25519";
import { fromBase64url, toBase64url } from "./base64url.ts";
import { hashFields, textIn } from "./container.ts";
import { isContributorName } from "./names.ts";
import { termsOf } from "./terms.ts";

const LINK_VERSION = "1";
const JOB_START_BYTES = 4;
const SECRET_BYTES = 16;
const CHECK_BYTES = 3;
export const KEY_BYTES = 32;
export const SIGNATURE_BYTES = 64;
const PASS_BYTES = 2 * KEY_BYTES + SIGNATURE_BYTES;
/** What precedes an Ed25519 key in its SubjectPublicKeyInfo (RFC 8410), of which a fingerprint is the hash. */
const SPKI_START = hexToBytes("302a300506032b6570032100");

/** Plain data, so that it can be handed to a worker. */
export interface Invitation {
  name: string;
  /** The address of the mailbox. It ends in a slash. */
  mailbox: string;
  signingKey: Uint8Array;
  pass: Uint8Array;
}

const LINK_FAULTS = {
  absent: "This is not a personal link. Use the whole link from your invitation, with all that follows its # sign.",
  damaged: "This link is cut off or mistyped. Copy the whole link from your invitation, or ask for it again.",
  newer: "This link was made by a newer blindsort. Upgrade blindsort.",
  otherJob: "This link is for another survey, or an earlier form of this one. Ask for a new link.",
  needless: "This job has no inviter, so it takes no link. Seal under a name of your own.",
};

export class LinkError extends InputError {
  readonly fault: keyof typeof LINK_FAULTS;

  constructor(fault: keyof typeof LINK_FAULTS) {
    super(LINK_FAULTS[fault]);
    this.fault = fault;
  }
}

/** The name of the participant whose key this is, if any. */
export function participantWith(job: Job, publicKey: Uint8Array): string | undefined {
  const wanted = bytesToHex(sha256(concatBytes(SPKI_START, publicKey)));
  return everyoneOf(job).find(({ fingerprint }) => fingerprint === wanted)?.name;
}

/** A new link. `inviter` is the secret in the inviter's key file. */
export function invite(job: Job, inviter: Uint8Array, name: string, mailbox: string): string {
  const secret = randomBytes(SECRET_BYTES);
  const signature = sign(statement(job, name, getPublicKey(signingKeyOf(job, name, secret))), inviter);
  const jobStart = termsOf(job).digest.subarray(0, JOB_START_BYTES);
  const body = concatBytes(jobStart, secret, getPublicKey(inviter), signature, utf8ToBytes(name));
  return `${mailbox}#${LINK_VERSION}.${toBase64url(body)}.${checkOf(body)}`;
}

/** Throws a `LinkError` unless the job's inviter made this link. No error quotes it. */
export function readLink(job: Job, link: string): Invitation {
  if (job.inviter === undefined) throw new LinkError("needless");
  // Mail programs wrap a long link, and put brackets or a full stop around it.
  const [address, fragment] = link
    .replace(/\s+/g, "")
    .replace(/^[<"(]+|[>").,]+$/g, "")
    .split("#");
  if (!fragment) throw new LinkError("absent");
  const [version, text = "", check] = fragment.split(".");
  if (Number(version) > Number(LINK_VERSION) && check) throw new LinkError("newer");
  const body = fromBase64url(text);
  if (version !== LINK_VERSION || check !== checkOf(body)) throw new LinkError("damaged");

  let at = 0;
  const [jobStart, secret, inviterKey, signature] = [JOB_START_BYTES, SECRET_BYTES, KEY_BYTES, SIGNATURE_BYTES].map(
    (length) => {
      at += length;
      return body.subarray(at - length, at);
    },
  );
  if (!equalBytes(jobStart, termsOf(job).digest.subarray(0, JOB_START_BYTES))) throw new LinkError("otherJob");
  const name = textIn(body.subarray(at));
  const signingKey = signingKeyOf(job, name, secret);
  const pass = concatBytes(inviterKey, getPublicKey(signingKey), signature);
  if (!invitedKey(job, name, pass)) throw new LinkError("damaged");
  return { name, mailbox: mailboxIn(address), signingKey, pass };
}

/** Whether `message` was signed with an invitation that the job's inviter gave to this name. */
export function isInvited(
  job: Job,
  name: string,
  pass: Uint8Array,
  message: Uint8Array,
  signature: Uint8Array,
): boolean {
  const key = invitedKey(job, name, pass);
  return key !== undefined && signature.length === SIGNATURE_BYTES && verify(signature, message, key);
}

function invitedKey(job: Job, name: string, pass: Uint8Array): Uint8Array | undefined {
  if (job.inviter === undefined || pass.length !== PASS_BYTES || !isContributorName(name)) return undefined;
  const [inviterKey, key] = [pass.subarray(0, KEY_BYTES), pass.subarray(KEY_BYTES, 2 * KEY_BYTES)];
  if (participantWith(job, inviterKey) !== job.inviter) return undefined;
  return verify(pass.subarray(2 * KEY_BYTES), statement(job, name, key), inviterKey) ? key : undefined;
}

/** A tagged hash, so that it is nothing that the same key signs in TLS. */
function statement(job: Job, name: string, publicKey: Uint8Array): Uint8Array {
  return hashFields("invitation", termsOf(job).digest, utf8ToBytes(name), publicKey);
}

/** With the job and the name in it, one guess at a secret tests one invitation only. */
function signingKeyOf(job: Job, name: string, secret: Uint8Array): Uint8Array {
  return hashFields("invitation key", termsOf(job).digest, utf8ToBytes(name), secret);
}

/** In hex, so that a link never ends in a dash, which mail programs leave out of it. */
function checkOf(body: Uint8Array): string {
  return bytesToHex(sha256(body).subarray(0, CHECK_BYTES));
}

function mailboxIn(address: string): string {
  try {
    return new URL(".", address).href;
  } catch {
    throw new LinkError("damaged");
  }
}

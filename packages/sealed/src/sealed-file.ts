// A contributor's rows, as additive shares that it can send to every party in one file.
//
// With a seed sᵢ for each party, the file holds C = rows ⊕ PRG(s₀) ⊕ PRG(s₁) ⊕ …. Part 0 of the rows is C ⊕ PRG(s₀),
// and each other part is PRG(sᵢ). A party's envelope has the seeds of the parts that it holds, so it always lacks one.
// Anyone who has the file learns the job's digest, the name and the number of rows, padding included.
//
// Fields: job's digest · name · rows · bits in a row · hash of each seed · envelopes · C
// Version 2, for a job with an inviter, adds: an invitation's pass · its signature over all the rest
//
// Each envelope is bound to all fields but the envelopes. Each party checks its seeds against their hashes, so parties
// that hold the same file hold parts of the same rows, whatever its contributor did.

import { type BitRows, MAX_FILE_BYTES, MAX_ROWS } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, jobCode } from "@blindsort/job";
import { rowLimit } from "@blindsort/query";
import { equalBytes } from "@noble/ciphers/utils.js";
import { concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { sign } from "#ed25519";
import {
  DIGEST_BYTES,
  damaged,
  firstField,
  hashFields,
  type NamedBytes,
  numberField,
  numberIn,
  pack,
  refusal,
  textIn,
  unpack,
} from "./container.ts";
import { closeEnvelope, envelopeBytes, type SealKey } from "./envelope.ts";
import { type Invitation, isInvited } from "./invitation.ts";
import { isContributorName } from "./names.ts";
import { packedBytes, packRows, unpackRows } from "./packed-rows.ts";
import { addStream, partsHeldBy, SEED_BYTES, seedHash, split } from "./seeds.ts";
import { takenName, termsOf } from "./terms.ts";

const ROWS = hashFields("rows");
const SEAL_AGAIN = "Ask its contributor to seal the rows again, or take it out.";

/** More than a sealed file holds besides its rows. */
const HEAD_BYTES = 2048;

/** What anyone can read of a sealed file. */
export interface Label {
  name: string;
  /** With any padding. */
  rows: number;
  digest: Uint8Array;
}

/** What one party has of a sealed file. */
export interface Unsealed extends Label {
  bits: number;
  /** The seed of each part that this party holds. */
  seeds: Uint8Array[];
  /** C, if this party holds part 0, and where that part stands among its own. */
  masked?: { bytes: Uint8Array; index: number };
}

export function maxSealedBytes(job: Job): number {
  return Math.min(MAX_FILE_BYTES, HEAD_BYTES + packedBytes(Math.min(MAX_ROWS, rowLimit(job)), termsOf(job).bits));
}

export async function writeSealed(
  job: Job,
  name: string,
  rows: BitRows,
  seeds: readonly Uint8Array[],
  invitation?: Invitation,
): Promise<{ bytes: Uint8Array; digest: Uint8Array }> {
  const masked = packRows(rows);
  for (const seed of seeds) addStream(masked, seed, ROWS);
  const hashes = concatBytes(...seeds.map(seedHash));
  const head = [termsOf(job).digest, utf8ToBytes(name), numberField(rows.count), numberField(rows.bits), hashes];
  const context = hashFields("sealed", ...head, masked);
  const closing = job.parties.map(async ({ name, sealKey }, party) => {
    const held = concatBytes(...partsHeldBy(party, seeds.length).map((part) => seeds[part]));
    const envelope = sealKey && (await closeEnvelope(sealKey, held, context));
    if (envelope) return envelope;
    throw new InputError(`The job has no usable key to seal for ${name}. Get a fresh copy from whoever made the job.`);
  });
  const envelopes = concatBytes(...(await Promise.all(closing)));
  const signed = invitation
    ? [invitation.pass, sign(toSign(context, envelopes, invitation.pass), invitation.signingKey)]
    : [];
  return pack("sealed", [...head, envelopes, masked, ...signed]);
}

function toSign(context: Uint8Array, envelopes: Uint8Array, pass: Uint8Array): Uint8Array {
  return hashFields("signed file", context, envelopes, pass);
}

/** Judged from the file's first 64 bytes. */
export function isForAnotherJob(job: Job, start: Uint8Array): boolean {
  const forJob = firstField("sealed", start)?.subarray(0, DIGEST_BYTES);
  return forJob !== undefined && !equalBytes(forJob, termsOf(job).digest);
}

/** Checks all that can be checked without a party's key. */
export function readLabel(job: Job, file: NamedBytes): Label {
  return readSealed(job, file).label;
}

type Opening = Record<"hashes" | "envelopes" | "masked" | "context", Uint8Array>;

function readSealed(job: Job, file: NamedBytes): Opening & { label: Label } {
  const { fields, digest } = unpack("sealed", file);
  const [forJob, nameField, rowsField, bitsField, hashes, envelopes, masked, pass, signature] = fields;
  if (!equalBytes(forJob, termsOf(job).digest)) {
    const remedy = `Ask its contributor to seal the rows for the job with code ${jobCode(job)}, or take it out.`;
    throw refusal(file.path, `was sealed for another job. ${remedy}`);
  }
  const [name, rows, bits] = [textIn(nameField), numberIn(rowsField), numberIn(bitsField)];
  const parties = job.parties.length;
  const wellFormed =
    isContributorName(name) &&
    bits === termsOf(job).bits &&
    masked.length === packedBytes(rows, bits) &&
    hashes.length === parties * DIGEST_BYTES &&
    envelopes.length === parties * envelopeBytes(partsHeldBy(0, parties).length * SEED_BYTES) &&
    (job.inviter !== undefined || pass === undefined);
  if (!wellFormed) throw damaged("sealed", file.path);
  const taken = takenName(job, name);
  if (taken) throw refusal(file.path, `cannot take part. ${taken}`);
  if (rows > rowLimit(job) || rows !== (job.padRows ?? rows)) {
    const rule = job.padRows === undefined ? "takes at most" : "pads every file to";
    throw refusal(file.path, `has ${rows} rows, and this job ${rule} ${rowLimit(job)}. ${SEAL_AGAIN}`);
  }

  const context = hashFields("sealed", forJob, nameField, rowsField, bitsField, hashes, masked);
  if (job.inviter !== undefined && !(pass && isInvited(job, name, pass, toSign(context, envelopes, pass), signature))) {
    const remedy = "Ask its contributor to seal the rows with its own link, or take it out.";
    throw refusal(file.path, `is not signed by an invitation to ${name}. ${remedy}`);
  }
  return { label: { name, rows, digest }, hashes, envelopes, masked, context };
}

/** Opens the envelope of the party with this index. */
export async function unseal(job: Job, party: number, key: SealKey, file: NamedBytes): Promise<Unsealed> {
  const { label, hashes, envelopes, masked, context } = readSealed(job, file);
  const parties = job.parties.length;
  const parts = partsHeldBy(party, parties);
  const held = await key.open(split(envelopes, parties)[party], context);
  if (!held) throw refusal(file.path, `was altered after it was sealed, and cannot be opened. ${SEAL_AGAIN}`);
  const seeds = split(held, parts.length);
  if (!parts.every((part, index) => equalBytes(seedHash(seeds[index]), split(hashes, parties)[part]))) {
    throw refusal(file.path, `holds seeds that differ between the parties. ${SEAL_AGAIN}`);
  }
  const index = parts.indexOf(0);
  return { ...label, bits: termsOf(job).bits, seeds, masked: index < 0 ? undefined : { bytes: masked, index } };
}

/** This party's parts of the rows. */
export function partsOf({ rows, bits, seeds, masked }: Unsealed): BitRows[] {
  return seeds.map((seed, index) => {
    const bytes = new Uint8Array(packedBytes(rows, bits));
    if (index === masked?.index) bytes.set(masked.bytes);
    return unpackRows(addStream(bytes, seed, ROWS), rows, bits);
  });
}

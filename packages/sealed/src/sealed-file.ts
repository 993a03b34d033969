// A contributor's rows, as additive shares that it can send to every party in one file.
//
// With a seed sᵢ for each party, the file holds C = rows ⊕ PRG(s₀) ⊕ PRG(s₁) ⊕ …. Part 0 of the rows is C ⊕ PRG(s₀),
// and each other part is PRG(sᵢ). A party's envelope has the seeds of the parts that it holds, so it always lacks one.
// Anyone who has the file learns the job's digest, the name and the number of rows.
//
// Fields: job's digest · name · rows · bits in a row · hash of each seed · envelopes · C
//
// Each envelope is bound to all fields but the envelopes. Each party checks its seeds against their hashes, so parties
// that hold the same file hold parts of the same rows, whatever its contributor did.

import type { BitRows } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, jobCode, jobDigest, ownerBits } from "@blindsort/job";
import { equalBytes } from "@noble/ciphers/utils.js";
import { concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import {
  DIGEST_BYTES,
  damaged,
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
import { isContributorName } from "./names.ts";
import { packedBytes, packRows, unpackRows } from "./packed-rows.ts";
import { addStream, partsHeldBy, SEED_BYTES, seedHash, split } from "./seeds.ts";

const ROWS = hashFields("rows");
const SEAL_AGAIN = "Ask its contributor to seal the rows again, or take it out.";

/** What one party has of a sealed file. */
export interface Unsealed {
  name: string;
  rows: number;
  bits: number;
  digest: Uint8Array;
  /** The seed of each part that this party holds. */
  seeds: Uint8Array[];
  /** C, if this party holds part 0, and where that part stands among its own. */
  masked?: { bytes: Uint8Array; index: number };
}

const knownTerms = new WeakMap<Job, { digest: Uint8Array; bits: number }>();

/** Worked out once for all of a job's files. */
function termsOf(job: Job): { digest: Uint8Array; bits: number } {
  const terms = knownTerms.get(job) ?? { digest: jobDigest(job), bits: ownerBits(job) };
  knownTerms.set(job, terms);
  return terms;
}

export async function writeSealed(
  job: Job,
  name: string,
  rows: BitRows,
  seeds: readonly Uint8Array[],
): Promise<{ bytes: Uint8Array; digest: Uint8Array }> {
  const masked = packRows(rows);
  for (const seed of seeds) addStream(masked, seed, ROWS);
  const hashes = concatBytes(...seeds.map(seedHash));
  const head = [termsOf(job).digest, utf8ToBytes(name), numberField(rows.count), numberField(rows.bits), hashes];
  const context = hashFields("sealed", ...head, masked);
  const envelopes = job.parties.map(async ({ name, sealKey }, party) => {
    const held = concatBytes(...partsHeldBy(party, seeds.length).map((part) => seeds[part]));
    const envelope = sealKey && (await closeEnvelope(sealKey, held, context));
    if (envelope) return envelope;
    throw new InputError(`The job has no usable key to seal for ${name}. Get a fresh copy from whoever made the job.`);
  });
  return pack("sealed", [...head, concatBytes(...(await Promise.all(envelopes))), masked]);
}

/** Opens the envelope of the party with this index. */
export async function unseal(job: Job, party: number, key: SealKey, file: NamedBytes): Promise<Unsealed> {
  const { fields, digest } = unpack("sealed", file);
  const [forJob, nameField, rowsField, bitsField, hashes, envelopes, masked] = fields;
  if (!equalBytes(forJob, termsOf(job).digest)) {
    const remedy = `Ask its contributor to seal the rows for the job with code ${jobCode(job)}, or take it out.`;
    throw refusal(file.path, `was sealed for another job. ${remedy}`);
  }
  const [name, rows, bits] = [textIn(nameField), numberIn(rowsField), numberIn(bitsField)];
  const parties = job.parties.length;
  const parts = partsHeldBy(party, parties);
  const wellFormed =
    isContributorName(name) &&
    bits === termsOf(job).bits &&
    masked.length === packedBytes(rows, bits) &&
    hashes.length === parties * DIGEST_BYTES &&
    envelopes.length === parties * envelopeBytes(parts.length * SEED_BYTES);
  if (!wellFormed) throw damaged("sealed", file.path);

  const context = hashFields("sealed", forJob, nameField, rowsField, bitsField, hashes, masked);
  const held = await key.open(split(envelopes, parties)[party], context);
  if (!held) throw refusal(file.path, `was altered after it was sealed, and cannot be opened. ${SEAL_AGAIN}`);
  const seeds = split(held, parts.length);
  if (!parts.every((part, index) => equalBytes(seedHash(seeds[index]), split(hashes, parties)[part]))) {
    throw refusal(file.path, `holds seeds that differ between the parties. ${SEAL_AGAIN}`);
  }
  const index = parts.indexOf(0);
  return { name, rows, bits, digest, seeds, masked: index < 0 ? undefined : { bytes: masked, index } };
}

/** This party's parts of the rows. */
export function partsOf({ rows, bits, seeds, masked }: Unsealed): BitRows[] {
  return seeds.map((seed, index) => {
    const bytes = new Uint8Array(packedBytes(rows, bits));
    if (index === masked?.index) bytes.set(masked.bytes);
    return unpackRows(addStream(bytes, seed, ROWS), rows, bits);
  });
}

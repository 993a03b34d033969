// A contributor's ranks, which any party may forward and none can read or alter.
//
// The ranks are masked by a stream from every seed, and tagged under every seed. Each party lacks one of the seeds.
// The streams depend on the run's id, so a second run on the same file uses no mask again.
//
// Fields: sealed file's digest · name · run's id · bits in a row · masked ranks · tags

import type { BitRows } from "@blindsort/columns";
import { equalBytes } from "@noble/ciphers/utils.js";
import { concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import {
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
import { foldName, isContributorName } from "./names.ts";
import { packedBytes, packRows, unpackRows } from "./packed-rows.ts";
import type { Receipt } from "./receipt.ts";
import type { Unsealed } from "./sealed-file.ts";
import { addStream, derive } from "./seeds.ts";

export const TAG_BYTES = 32;

export interface DraftReply {
  /** One for each seed that this party holds. */
  tags: Uint8Array[];
  /** Takes the tags of all parts, in order. */
  finish(tags: readonly Uint8Array[]): Uint8Array;
}

/** This party's parts of the mask on a contributor's ranks. */
export function replyMasks({ digest, rows, seeds }: Unsealed, runId: Uint8Array, bits: number): BitRows[] {
  const purpose = maskPurpose(digest, runId);
  return seeds.map((seed) => unpackRows(addStream(new Uint8Array(packedBytes(rows, bits)), seed, purpose), rows, bits));
}

export function draftReply({ digest, name, seeds }: Unsealed, runId: Uint8Array, masked: BitRows): DraftReply {
  const fields = [digest, utf8ToBytes(name), runId, numberField(masked.bits), packRows(masked)];
  return { tags: tagsOf(fields, seeds), finish: (tags) => pack("reply", [...fields, concatBytes(...tags)]).bytes };
}

/** The contributor that a reply says it is for. Only the receipt can tell whether it is genuine. */
export function addresseeOf(file: NamedBytes): string {
  const name = textIn(unpack("reply", file).fields[1]);
  if (!isContributorName(name)) throw damaged("reply", file.path);
  return name;
}

/** The ranks, in the order in which the rows were sealed. */
export function readReply(file: NamedBytes, receipt: Receipt): BitRows {
  const { fields } = unpack("reply", file);
  const [digest, nameField, runId, bitsField, masked, tags] = fields;
  const [name, bits] = [textIn(nameField), numberIn(bitsField)];
  if (!isContributorName(name)) throw damaged("reply", file.path);
  if (!equalBytes(digest, receipt.digest)) {
    throw refusal(
      file.path,
      foldName(name) === foldName(receipt.name)
        ? `answers another sealed file of ${name} than this receipt's. Give the receipt of the file that was sent.`
        : `is the reply to ${name}, and the receipt is that of ${receipt.name}. If you are ${name}, give your own ` +
            "receipt. If not, ask a party for your own reply.",
    );
  }
  if (!equalBytes(tags, concatBytes(...tagsOf(fields.slice(0, -1), receipt.seeds)))) {
    throw refusal(file.path, "was altered after the parties made it. Ask another party for its copy of the reply.");
  }
  if (!(bits > 0) || masked.length !== packedBytes(receipt.rows, bits)) throw damaged("reply", file.path);
  const ranks = Uint8Array.from(masked);
  for (const seed of receipt.seeds) addStream(ranks, seed, maskPurpose(digest, runId));
  return unpackRows(ranks, receipt.rows, bits);
}

function maskPurpose(digest: Uint8Array, runId: Uint8Array): Uint8Array {
  return hashFields("reply mask", digest, runId);
}

function tagsOf(fields: readonly Uint8Array[], seeds: readonly Uint8Array[]): Uint8Array[] {
  const purpose = hashFields("reply tag", ...fields);
  return seeds.map((seed) => derive(seed, purpose));
}

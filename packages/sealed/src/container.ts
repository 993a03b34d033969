// What a sealed file, a receipt and a reply have in common. Numbers are four bytes, big-endian.
//
//   "blindsort-KIND\n" · version · length of the file · (length · field)… · SHA-256 of all that came before
//
// The hash tells damage from other faults, and is the file's digest. It is no defence against forgery.

import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { equalBytes } from "@noble/ciphers/utils.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";

const NUMBER_BYTES = 4;
const SHORT_DIGEST_BYTES = 16;
export const DIGEST_BYTES = 32;
/** So much of a file's start is enough for `checkStart`. */
export const START_BYTES = 32;

/** `fields` has the number of fields in each version, from 1. A version adds to the fields of the one before. */
const KINDS = {
  sealed: { noun: "sealed file", fields: [7, 9], remedy: "Ask its contributor to send it again, or take it out." },
  receipt: { noun: "receipt", fields: [7, 8], remedy: "Give the receipt that was saved when the rows were sealed." },
  reply: { noun: "reply", fields: [6], remedy: "Ask any of the parties to send the reply again." },
};
export type Kind = keyof typeof KINDS;

/** A file's content, and what errors call it. */
export interface NamedBytes {
  path: string;
  bytes: Uint8Array;
}

export function refusal(path: string, problem: string): InputError {
  return new InputError(showControls(`${path} ${problem}`));
}

export function damaged(kind: Kind, path: string): InputError {
  return refusal(path, `is damaged. ${KINDS[kind].remedy}`);
}

export function numberField(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

/** NaN unless the field is a number, so that it then equals nothing. */
export function numberIn(field: Uint8Array): number {
  return field.length === NUMBER_BYTES ? new DataView(field.buffer, field.byteOffset).getUint32(0) : Number.NaN;
}

/** Bytes that are not UTF-8 give the empty text, which no field may hold. */
export function textIn(field: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(field);
  } catch {
    return "";
  }
}

/** SHA-256 of a purpose and some fields. Each is prefixed with its length, so no two lists hash alike. */
export function hashFields(purpose: string, ...fields: readonly Uint8Array[]): Uint8Array {
  const hash = sha256.create();
  for (const piece of withLengths([utf8ToBytes(`blindsort/1/${purpose}`), ...fields])) hash.update(piece);
  return hash.digest();
}

/** 128 bits to read aloud. A contributor needs 2⁶⁴ hashes to make two files that share them. */
export function shortDigest(digest: Uint8Array): string {
  return bytesToHex(digest.subarray(0, SHORT_DIGEST_BYTES)).replace(/.{4}(?!$)/g, "$&-");
}

/** The number of fields tells the version. */
export function pack(kind: Kind, fields: readonly Uint8Array[]): { bytes: Uint8Array; digest: Uint8Array } {
  const pieces = withLengths(fields);
  const size = pieces.reduce((sum, { length }) => sum + length, fieldsStart(kind) + DIGEST_BYTES);
  const bytes = concatBytes(
    magic(kind),
    numberField(KINDS[kind].fields.indexOf(fields.length) + 1),
    numberField(size),
    ...pieces,
    new Uint8Array(DIGEST_BYTES),
  );
  const digest = sha256(bytes.subarray(0, -DIGEST_BYTES));
  bytes.set(digest, size - DIGEST_BYTES);
  return { bytes, digest };
}

/** The fields are views of the file, so no length that it claims takes any memory. */
export function unpack(kind: Kind, { path, bytes }: NamedBytes): { fields: Uint8Array[]; digest: Uint8Array } {
  const version = checkStart(kind, { path, bytes }, bytes.length);
  const end = bytes.length - DIGEST_BYTES;
  const digest = sha256(bytes.subarray(0, end));
  if (!equalBytes(digest, bytes.subarray(end))) throw damaged(kind, path);
  let at = fieldsStart(kind);
  const take = (length: number): Uint8Array => {
    if (!(at + length <= end)) throw damaged(kind, path);
    at += length;
    return bytes.subarray(at - length, at);
  };
  const fields = Array.from({ length: KINDS[kind].fields[version - 1] }, () => take(numberIn(take(NUMBER_BYTES))));
  if (at !== end) throw damaged(kind, path);
  return { fields, digest };
}

/** Refuses a file of `size` bytes from its start alone, so that a stray one is never read whole. Returns its version. */
export function checkStart(kind: Kind, { path, bytes }: NamedBytes, size: number): number {
  const { noun, fields, remedy } = KINDS[kind];
  if (size === 0) throw refusal(path, `is empty. ${remedy}`);
  if (!startsAs(kind, bytes)) {
    const other = (Object.keys(KINDS) as Kind[]).find((candidate) => startsAs(candidate, bytes));
    throw refusal(path, `is ${other ? `a ${KINDS[other].noun}, ` : ""}not a ${noun}. ${remedy}`);
  }
  const at = magic(kind).length;
  const [version, claimed] = [at, at + NUMBER_BYTES].map((from) => numberIn(bytes.subarray(from, from + NUMBER_BYTES)));
  if (version > fields.length) {
    const problem = `has format version ${version}, and this blindsort reads up to ${fields.length}`;
    throw refusal(path, `${problem}. Upgrade blindsort. If that does not help, the file is damaged.`);
  }
  if (!(claimed <= size)) throw refusal(path, `is cut short or damaged. ${remedy}`);
  if (version < 1 || claimed !== size) throw damaged(kind, path);
  return version;
}

/** Whether a file that starts so says that it is of this kind. */
export function claimsToBe(kind: Kind, start: Uint8Array): boolean {
  return start.length >= magic(kind).length && startsAs(kind, start);
}

/** As much of the first field as `start` holds, if that is how a file of this kind starts. */
export function firstField(kind: Kind, start: Uint8Array): Uint8Array | undefined {
  return claimsToBe(kind, start) ? start.subarray(fieldsStart(kind) + NUMBER_BYTES) : undefined;
}

function startsAs(kind: Kind, bytes: Uint8Array): boolean {
  return magic(kind).every((byte, index) => index >= bytes.length || bytes[index] === byte);
}

function magic(kind: Kind): Uint8Array {
  return utf8ToBytes(`blindsort-${kind}\n`);
}

function fieldsStart(kind: Kind): number {
  return magic(kind).length + 2 * NUMBER_BYTES;
}

function withLengths(fields: readonly Uint8Array[]): Uint8Array[] {
  return fields.flatMap((field) => [numberField(field.length), field]);
}

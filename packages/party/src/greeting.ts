// The first message on every link: the version, the sender's numbers of rows, a nonce, and a hash of the job.
// A short digest of each of its fields follows, which serves only to say where two jobs differ.

import { randomBytes } from "node:crypto";
import { PeerError } from "@blindsort/errors";
import { canonical, JOB_FIELDS, type Job, type JobFields } from "@blindsort/job";
import { taggedHash } from "@blindsort/protocol";
import { listed } from "@blindsort/query";

/** Changes whenever the messages do. It leads the greeting, so that any two releases can tell that they differ. */
const PROTOCOL_VERSION = 3;

const ROWS_AT = 4;
const HASH_AT = 32;
const DIGESTS_AT = 64;
const DIGEST_BYTES = 4;

/** How many contributors there are, and how many rows they have in all. */
export interface Contributors {
  count: number;
  rows: number;
}

export function makeGreeting(job: Job, rows: number, contributors: Contributors = { count: 0, rows: 0 }): Buffer {
  const head = randomBytes(HASH_AT);
  head.writeUInt32BE(PROTOCOL_VERSION);
  head.writeUInt32BE(rows, ROWS_AT);
  head.writeUInt32BE(contributors.count, ROWS_AT + 4);
  head.writeUInt32BE(contributors.rows, ROWS_AT + 8);
  const digests = JOB_FIELDS.map((field) =>
    taggedHash(`job/${field}`, Buffer.from(canonical((job as JobFields)[field]))),
  );
  return Buffer.concat([
    head,
    taggedHash("job", ...digests),
    ...digests.map((digest) => digest.subarray(0, DIGEST_BYTES)),
  ]);
}

export function readGreeting(greeting: Buffer): { rows: number; contributors: Contributors } {
  const [rows, count, contributed] = [0, 4, 8].map((at) => greeting.readUInt32BE(ROWS_AT + at));
  return { rows, contributors: { count, rows: contributed } };
}

export function compareGreetings(self: string, own: Buffer, received: ReadonlyMap<string, Uint8Array>): void {
  const differences = [...received].flatMap(([peer, greeting]) => {
    if (greeting.length !== own.length || own.compare(greeting, 0, ROWS_AT, 0, ROWS_AT) !== 0) {
      throw new PeerError(
        peer,
        `${peer} speaks another version of the protocol. Install the same blindsort everywhere.`,
      );
    }
    if (own.compare(greeting, HASH_AT, own.length, HASH_AT) === 0) return [];
    const fields = JOB_FIELDS.filter((_, index) => {
      const at = DIGESTS_AT + index * DIGEST_BYTES;
      return own.compare(greeting, at, at + DIGEST_BYTES, at, at + DIGEST_BYTES) !== 0;
    });
    return { peer, text: `from ${peer}'s in ${listed(fields.map((field) => `"${field}"`)) || "some field"}` };
  });
  if (differences.length === 0) return;
  throw new PeerError(
    differences[0].peer,
    `The job files differ: ${self}'s differs ${listed(differences.map(({ text }) => text))}. ` +
      "No share was sent. Give everyone the same job file, then run again.",
  );
}

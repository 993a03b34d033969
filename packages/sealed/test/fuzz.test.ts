// Whatever a file holds, its reader gives what was written, or an error that names the file.

import { InputError } from "@blindsort/errors";
import { sha256 } from "@noble/hashes/sha2.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pack, unpack } from "../src/container.ts";
import { formatReceipt, parseReceipt, partsOf, seal, unseal } from "../src/index.ts";
import { readReply } from "../src/reply.ts";
import { jobOf, KEYS, replyWith, tableOf } from "./survey.ts";

const job = jobOf({ ranks: true });
const { bytes: sealed, receipt } = await seal(job, "acme", await tableOf(job, "pay\n3\n1\n2\n"));
const FILES = { sealed, receipt: formatReceipt(receipt), reply: (await replyWith(job, sealed, [3, 1, 2])).bytes };
const READERS = {
  sealed: async (file) => partsOf(await unseal(job, 0, KEYS[0], file)),
  receipt: parseReceipt,
  reply: async (file) => readReply(file, receipt),
};

describe.each(Object.keys(FILES))("a %s file", async (kind) => {
  const original = FILES[kind];
  const read = (bytes) => READERS[kind]({ path: "the.file", bytes });
  const intact = await read(original);

  async function expectRefusal(bytes, message = /the\.file/) {
    const error = await read(bytes).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  }

  /** With a right checksum, a change may be harmless: in another party's envelope, or in one's own receipt. */
  async function expectNoHarm(bytes) {
    const outcome = await read(bytes).catch((error) => error);
    if (outcome instanceof Error) await expectRefusal(bytes);
    else if (kind !== "receipt") expect(outcome).toEqual(intact);
  }

  test("is refused if it is cut anywhere, or has more at its end", async () => {
    for (let end = 0; end < original.length; end++) await expectRefusal(original.subarray(0, end), /is (cut|empty)/);
    await expectRefusal(Buffer.concat([original, Buffer.of(10)]), /is damaged/);
  });

  test("is refused if any byte changes", async () => {
    for (const [at, byte] of original.entries()) await expectRefusal(original.with(at, byte ^ (1 << (at % 8))));
  });

  test("of a later version asks for an upgrade", async () => {
    await expectRefusal(original.with(`blindsort-${kind}\n`.length + 3, 3), /format version 3.*Upgrade/);
  });

  test("is told from the other kinds", async () => {
    for (const other of Object.keys(FILES).filter((name) => name !== kind)) {
      await expectRefusal(FILES[other], new RegExp(`is a ${other}.*, not a ${kind}`));
    }
  });

  test("does no harm with forged bytes under a right checksum", async () => {
    const edits = fc.array(fc.tuple(fc.nat(original.length - 33), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(edits, async (changes) => {
      const bytes = Uint8Array.from(original);
      for (const [at, byte] of changes) bytes[at] = byte;
      bytes.set(sha256(bytes.subarray(0, -32)), bytes.length - 32);
      await expectNoHarm(bytes);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("does no harm with a forged field of any length", async () => {
    const { fields } = unpack(kind, { path: "", bytes: original });
    const anyField = fc.oneof(fc.uint8Array({ maxLength: 40 }), fc.uint8Array({ minLength: 4, maxLength: 4 }));
    const property = fc.asyncProperty(fc.nat(fields.length - 1), anyField, (index, field) =>
      expectNoHarm(pack(kind, fields.with(index, field)).bytes),
    );
    await fc.assert(property, { seed: 1, numRuns: 200 });
    await expectRefusal(pack(kind, fields.slice(2)).bytes, /is damaged/);
    await expectRefusal(pack(kind, [...fields, fields[0]]).bytes, /is damaged/);
  });
});

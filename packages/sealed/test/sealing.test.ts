import { prepareRows } from "@blindsort/job";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hashFields, numberField, pack, unpack } from "../src/container.ts";
import { closeEnvelope } from "../src/envelope.ts";
import { maxSealedBytes, partsOf, seal, unseal } from "../src/index.ts";
import { packRows, unpackRows } from "../src/packed-rows.ts";
import { writeSealed } from "../src/sealed-file.ts";
import { jobOf, KEYS, rowsIn, sum, tableOf, unsealAll } from "./survey.ts";

const CSV = "pay,role\n300,cook\n100,clerk\n200,driver\n";
const fieldsOf = (bytes) => unpack("sealed", { path: "", bytes }).fields;

/** A file with one field replaced, and a correct checksum. */
function withField(bytes, index, field) {
  return pack("sealed", fieldsOf(bytes).with(index, field)).bytes;
}

describe.each([2, 3])("with %i parties", (parties) => {
  const job = jobOf({ column: ["pay:uint16", "role:text(7)"], select: ["pay", "role"] }, parties);

  test("the parties' parts add up to the rows", async () => {
    const table = await tableOf(job, CSV);
    expect(await rowsIn(job, (await seal(job, "acme", table)).bytes)).toEqual(prepareRows(job, table).rows);
  });

  test("a table without rows can be sealed", async () => {
    const { bytes } = await seal(job, "acme", await tableOf(job, "pay,role\n"));
    expect((await rowsIn(job, bytes)).count).toBe(0);
  });

  test("all that one party can take off the rows leaves noise, and other noise each time", async () => {
    const plain = jobOf({}, parties);
    const table = await tableOf(plain, `pay\n${"0\n".repeat(1024)}`);
    const views = [];
    for (const _ of [0, 1]) {
      const { bytes } = await seal(plain, "acme", table);
      const masked = unpackRows(fieldsOf(bytes)[6], 1024, 16);
      for (const held of await unsealAll(plain, bytes)) {
        views.push(Buffer.from(packRows(sum(masked, ...partsOf({ ...held, masked: undefined })))));
      }
    }
    for (const view of views) {
      const ones = view.reduce((count, byte) => count + byte.toString(2).replaceAll("0", "").length, 0);
      // Eight standard deviations.
      expect(Math.abs(ones - 8192)).toBeLessThan(512);
    }
    expect(new Set(views.map((view) => view.toString("hex"))).size).toBe(views.length);
  });

  test("a party cannot open another's envelope", async () => {
    const { bytes } = await seal(job, "acme", await tableOf(job, CSV));
    await expect(unseal(job, 1, KEYS[0], { path: "acme.sealed", bytes })).rejects.toThrow("cannot be opened");
  });

  test("a file is little larger than its rows", async () => {
    const plain = jobOf({}, parties);
    const { bytes } = await seal(plain, "acme", await tableOf(plain, `pay\n${"7\n".repeat(1000)}`));
    expect(bytes.length - 2000).toBeLessThan(600);
  });
});

describe("a sealed file is bound", async () => {
  const job = jobOf();
  const table = await tableOf(job, CSV);
  const { bytes } = await seal(job, "acme", table);

  test("to its job", async () => {
    for (const change of [{ title: "Another" }, { top: 1 }, { minContributors: 2 }, { orchestrator: "e".repeat(64) }]) {
      await expect(unsealAll({ ...job, ...change }, bytes)).rejects.toThrow(/^acme.sealed was sealed for another job/);
    }
  });

  test("to no address or link speed", async () => {
    const parties = job.parties.map((party) => ({ ...party, url: `wss://${party.name}.example:1` }));
    expect(await rowsIn({ ...job, parties, rtt: 80, bandwidth: 10 }, bytes)).toEqual(prepareRows(job, table).rows);
  });

  test("to its name, its rows and its seeds, even if the checksum is made right", async () => {
    const other = fieldsOf((await seal(job, "acme", table)).bytes);
    const forgeries = [
      withField(bytes, 1, new TextEncoder().encode("apex")),
      withField(withField(bytes, 2, numberField(2)), 6, fieldsOf(bytes)[6].subarray(0, 4)),
      ...[4, 5, 6].map((index) => withField(bytes, index, other[index])),
    ];
    for (const forged of forgeries) {
      for (const party of [0, 1, 2]) {
        const opening = unseal(job, party, KEYS[party], { path: "acme.sealed", bytes: forged });
        await expect(opening).rejects.toThrow("acme.sealed was altered after it was sealed");
      }
    }
  });

  test("to its job, even if it is relabelled", async () => {
    const otherJob = { ...job, top: 1 };
    const [label] = fieldsOf((await seal(otherJob, "acme", table)).bytes);
    await expect(unsealAll(otherJob, withField(bytes, 0, label))).rejects.toThrow("was altered");
  });

  test.each([0, 1])("to one value of each seed, whichever of a party's two differs (%i)", async (wrong) => {
    const fields = fieldsOf(bytes);
    const { seeds } = (await unsealAll(job, bytes))[2];
    const context = hashFields("sealed", ...fields.toSpliced(5, 1));
    const envelope = await closeEnvelope(
      KEYS[2].publicKey,
      Buffer.concat(seeds.with(wrong, Buffer.alloc(32))),
      context,
    );
    const forged = withField(bytes, 5, Buffer.concat([fields[5].subarray(0, -envelope.length), envelope]));
    await expect(unsealAll(job, forged)).rejects.toThrow("acme.sealed holds seeds that differ between the parties");
  });

  test("to a size that it has, and a name that may be shown", async () => {
    const forgeries = [
      withField(bytes, 2, numberField(2 ** 32 - 1)),
      withField(bytes, 3, numberField(2 ** 31)),
      ...["../../key", "a\x1b[2J", ""].map((name) => withField(bytes, 1, new TextEncoder().encode(name))),
    ];
    for (const forged of forgeries) await expect(unsealAll(job, forged)).rejects.toThrow("acme.sealed is damaged");
  });
});

test("nothing is sealed for a job without contributors, or for a key that anyone could use", async () => {
  const job = jobOf();
  const table = await tableOf(job, CSV);
  await expect(seal({ ...job, minContributors: undefined }, "acme", table)).rejects.toThrow("takes no sealed files");
  const parties = job.parties.with(1, { ...job.parties[1], sealKey: "0".repeat(64) });
  await expect(seal({ ...job, parties }, "acme", table)).rejects.toThrow("no usable key to seal for beta");
});

test("unpacking keeps every bit of a row, and none beyond it", () => {
  const anyBytes = fc.integer({ min: 1, max: 100 }).chain((bits) => {
    const length = 3 * Math.ceil(bits / 8);
    return fc.tuple(fc.constant(bits), fc.uint8Array({ minLength: length, maxLength: length }));
  });
  const property = fc.property(anyBytes, ([bits, bytes]) => {
    const width = bytes.length / 3;
    const rows = unpackRows(bytes, 3, bits);
    const expected = new Uint32Array(rows.words.length);
    for (const row of [0, 1, 2]) {
      for (let bit = 0; bit < bits; bit++) {
        const value = (bytes[row * width + (bit >> 3)] >> (bit & 7)) & 1;
        expected[row * Math.ceil(bits / 32) + (bit >> 5)] |= value << (bit & 31);
      }
    }
    expect(rows.words).toEqual(expected);
    expect(unpackRows(packRows(rows), 3, bits)).toEqual(rows);
  });
  fc.assert(property, { seed: 1 });
});

test.for([
  [{ maxRows: 2 }, 3, "has 3 rows, and this job takes at most 2"],
  [{ padRows: 4 }, 3, "has 3 rows, and this job pads every file to 4"],
  [{ padRows: 4 }, 5, "has 5 rows, and this job pads every file to 4"],
])("under %j, a file of %i rows is refused", async ([options, count, message]) => {
  const job = jobOf(options);
  const { bytes } = await seal(job, "acme", await tableOf(job, "pay\n1\n2\n"));
  const [{ bits, rows }] = await unsealAll(job, bytes);
  expect(rows).toBe(options.padRows ?? 2);
  expect(maxSealedBytes(job)).toBeLessThan(bytes.length + 2048);
  const seeds = job.parties.map(() => new Uint8Array(32));
  const crafted = await writeSealed(job, "acme", { count, bits, words: new Uint32Array(count) }, seeds);
  await expect(unsealAll(job, crafted.bytes)).rejects.toThrow(message);
});

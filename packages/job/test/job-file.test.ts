import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatJob, parseJob } from "../src/index.ts";

/** A made-up job. Never change this file: every later release must open it. */
const VERSION_1 = readFileSync(new URL("fixtures/job-version-1.json", import.meta.url), "utf8");
const SAVED = JSON.parse(VERSION_1);
const { format, version, ...JOB } = SAVED;

const open = (content) => parseJob(Buffer.from(content), "job.json");
const changed = (changes) => JSON.stringify({ ...SAVED, ...changes });
const [alpha, second] = SAVED.parties;

test("a version-1 job file opens whole, however an editor saved it", async () => {
  const windows = `\ufeff${VERSION_1.replaceAll("\n", "\r\n")}`;
  for (const content of [VERSION_1, windows, Buffer.from(windows, "utf16le")]) expect(await open(content)).toEqual(JOB);
});

test.each([{}, { quantiles: undefined, top: 5 }, { quantiles: undefined, select: [], ranks: true }])(
  "a job with %j is read back as it was written",
  async (changes) => {
    const job = { ...JOB, ...changes };
    expect(await open(formatJob(job))).toEqual(job);
  },
);

test.each([
  ["a newer version", changed({ version: 4, reveal: "new" }), /format version 4.*Upgrade blindsort\.$/],
  ["a cut-off file", VERSION_1.slice(0, 300), /is not valid JSON\. Get a fresh copy/],
  ["other JSON", "null", /holds no blindsort job\. Get a fresh copy/],
  ["an unknown field", changed({ limit: 5 }), /is damaged.*"limit".*Get a fresh copy/],
  ["a missing field", changed({ select: undefined }), /is damaged at select.*Get a fresh copy/],
  ["an unknown schedule", changed({ schedule: "bubble" }), /is damaged at schedule.*Get a fresh copy/],
  ["an unknown type", changed({ columns: JOB.columns.map(({ name }) => ({ name, type: "money" })) }), /not a type/],
  ["a key without a type", changed({ by: [{ column: "bonus", descending: false }] }), /"bonus" has no type/],
  ["a second question", changed({ top: 1 }), /--top and --quantiles.*Keep one\.$/],
  ["a rank beside revealed rows", changed({ quantiles: undefined, ranks: true }), /--ranks reveals no row/],
  ["one party", changed({ parties: [alpha] }), /two or three parties, not 1/],
  ["a shared key", changed({ orchestrator: alpha.fingerprint }), /alpha and orchestrator have the same fingerprint/],
  ["an address without TLS", changed({ parties: [{ ...alpha, url: "ws://alpha.example:1" }, second] }), /wss:\/\//],
  ["a terminal escape", changed({ parties: [{ ...alpha, name: "\u001b[2J" }, second] }), /"\\u001b\[2J" cannot name/],
])("%s is refused with the remedy", async (_, content, message) => {
  await expect(open(content)).rejects.toMatchObject({ exitCode: 2, message: expect.stringMatching(message) });
});

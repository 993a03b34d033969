import { readFileSync } from "node:fs";
import { makeInquiry, requestColumns } from "@blindsort/query";
import { expect, test } from "vitest";
import {
  checkJob,
  describeTrust,
  disclosures,
  formatJob,
  formatToken,
  jobCode,
  jobDigest,
  parseJob,
  parseToken,
  queryOf,
  resolveReceivers,
} from "../src/index.ts";

const fixture = (version) =>
  JSON.parse(readFileSync(new URL(`fixtures/job-version-${version}.json`, import.meta.url), "utf8"));
/** A made-up job. Never change this file: every later release must open it. */
const SAVED = fixture(2);
const { format, version, ...JOB } = SAVED;
const open = (saved) => parseJob(Buffer.from(JSON.stringify(saved)), "job.json");
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const column = ["role:text(8)", "pay:uint32", "name:text(8)"];
const ask = (options) => makeInquiry(options, requestColumns({ column, ...options }).declared, "the test");

test("a version-2 job file opens whole, and is written back as it was", async () => {
  expect(await open(SAVED)).toEqual(JOB);
  expect(JSON.parse(formatJob(JOB))).toEqual(SAVED);
});

test("a job that needs nothing new is still version 1, and version 1 can hold nothing new", async () => {
  expect(JSON.parse(formatJob(await open(fixture(1))))).toEqual(fixture(1));
  await expect(open({ ...SAVED, version: 1 })).rejects.toThrow("more than version 1 can");
});

test("a job's code and digest never change, and only the digest lets a party move", () => {
  expect(jobCode(JOB)).toMatchInlineSnapshot(`"6936-4d42-2998-ee1f-b17f-1343-0eae-085f"`);
  expect(hex(jobDigest(JOB))).toMatchInlineSnapshot(
    `"2283e8fd92fc277b5f873fe0bc30c9701761c5d59b76c090246384bd54b85a97"`,
  );
  const parties = JOB.parties.map((party) => ({ ...party, url: party.url?.replace("7001", "7002") }));
  const moved = { ...JOB, parties, orchestratorUrl: "wss://other.example", rtt: 5, bandwidth: undefined };
  expect(jobDigest(moved)).toEqual(jobDigest(JOB));
  expect(jobCode(moved)).not.toBe(jobCode(JOB));
  for (const change of [{ to: ["beta"] }, { minRows: 3 }, { title: "Another" }, { security: undefined }]) {
    expect(jobDigest({ ...JOB, ...change })).not.toEqual(jobDigest(JOB));
  }
});

test("a token gives back both keys, and a mistyped one is refused", () => {
  const [{ fingerprint, sealKey }] = JOB.parties;
  const token = formatToken(fingerprint, sealKey);
  expect(parseToken(` ${token.toUpperCase()}\n`, "alpha")).toEqual({ fingerprint, sealKey });
  expect(parseToken(fingerprint, "alpha")).toEqual({ fingerprint });
  for (const bad of [token.slice(0, 80), token.replace("aaa", "aba")])
    expect(() => parseToken(bad, "alpha")).toThrow("cut or mistyped");
});

test.each([
  [
    { groupBy: ["role"], by: ["pay"], quantiles: [0.5] },
    { minRows: 5, select: ["pay"] },
  ],
  [
    { groupBy: ["role"], count: true, by: ["pay"] },
    { minRows: 5, by: [], select: [], columns: [{ name: "role" }] },
  ],
  [
    { groupBy: ["role"], by: ["pay"], top: 3 },
    { minRows: undefined, select: ["pay", "name"] },
  ],
  [{ by: ["pay"], quantiles: [0.5], count: true }, { minRows: undefined }],
  [{ by: ["name:alpha:desc", "pay:alpha"] }, { by: [{ descending: true, alpha: true }, { column: "pay" }] }],
  [
    { by: ["pay"], at: ["2:pay", "1:name", "2:ROLE"] },
    {
      select: ["pay", "name", "role"],
      at: [
        { position: 1, columns: ["name"] },
        { position: 2, columns: ["pay", "role"] },
      ],
    },
  ],
])("%j asks %j", (options, question) => expect(ask(options)).toMatchObject(question));

test.each([
  [{ groupBy: ["role"], by: ["pay"] }, "needs a question for each group"],
  [{ groupBy: ["role"], by: ["role"], top: 1 }, "Leave it out of --by"],
  [{ by: ["pay"], at: ["0:pay"] }, "position from 1"],
  [{ by: ["pay"], at: ["1:pay"], top: 1 }, "--top and --at ask different questions"],
  [{ by: ["pay"], at: ["1:pay"], select: ["name"] }, "Leave out --select"],
  [{ count: true, select: ["name"] }, "--count alone reveals no row"],
  [{ by: ["pay"], minRows: 0 }, "--min-rows cannot be 0"],
  [{ by: ["pay"], security: "malicious", seed: "x" }, "Leave out --seed"],
])("%j is refused with the remedy", (options, message) => expect(() => ask(options)).toThrow(message));

test.each([
  [{ orchestratorUrl: undefined }, "beta and orchestrator have no address"],
  [{ orchestrator: undefined, orchestratorUrl: undefined }, "the job has none"],
  [{ orchestrator: undefined, orchestratorUrl: undefined, to: undefined }, "Nobody would receive"],
  [{ to: ["delta"] }, 'cannot name "delta"'],
  [{ parties: JOB.parties.slice(0, 2) }, "Add a third party"],
  [{ parties: JOB.parties.map(({ sealKey, ...party }) => party) }, "--public"],
  [{ minContributors: 10_001 }, "Give 1 to 10000"],
  [{ minContributors: undefined, minOwners: 4 }, "would withhold everything"],
  [{ select: ["bidder", "bid", "placed"] }, "not those that the job reveals"],
])("a job with %j is refused with the remedy", (change, message) =>
  expect(() => checkJob({ ...JOB, ...change })).toThrow(message),
);

test("--to all is every participant, and the orchestrator alone is the default", () => {
  expect(resolveReceivers(["all"], JOB)).toEqual(["alpha", "beta", "gamma", "orchestrator"]);
  expect(resolveReceivers(["orchestrator"], JOB)).toBeUndefined();
});

test("a job says what each of its options reveals, and whom it trusts", () => {
  expect(disclosures(JOB).map(({ who, learns }) => `${who} learns ${learns}`)).toMatchInlineSnapshot(`
    [
      "Each receiver (alpha and the orchestrator) learns each group's "lot", and within each group the number of rows, and "bidder" of the row at position 1 and "bid" of the row at position 2, sorted by "bid" descending, then "placed", then "bidder" alphabetically. It is not shown "placed". A row with an empty key takes no place, so it can tell when too few have one. Of a group with fewer than 2 rows, or rows of fewer than 2 owners, it is told nothing, not even that it exists, though the public number of rows shows how many were withheld in all. It is not told whose row is whose, though a cell may give that away.",
      "Each party (alpha, beta and gamma) learns no cell of another owner, but for what it receives. It sees each contributor's name and number of rows. It may add rows of its own.",
      "Each contributor (at least 5) learns only the job, and whatever a receiver chooses to publish.",
      "Everyone who runs the job learns the job, how many rows each party has, how many contributors there are and their rows in all, the schedule's seed, and how many attempts the sort took.",
    ]
  `);
  expect(describeTrust(JOB)).toContain("the others get the right result or none");
  expect(describeTrust({ ...JOB, security: undefined })).toContain("could change the result unnoticed");
});

test("no hash breaks a tie where an owner may have made it up", () => {
  const job = { ...ask({ by: ["pay"], top: 1 }), parties: JOB.parties };
  const changes = [{}, { security: "malicious" }, { minContributors: 1 }];
  expect(changes.map((change) => queryOf({ ...job, ...change }).outputs[0].tieBreak?.kind)).toEqual([
    "hash",
    undefined,
    undefined,
  ]);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkJob, formatJob, jobDigest, parseJob, queryOf, versionOf } from "../src/index.ts";

/** A made-up job. Never change this file: every later release must open it. */
const SAVED = JSON.parse(readFileSync(new URL("fixtures/job-version-3.json", import.meta.url), "utf8"));
const { format, version, ...JOB } = SAVED;
const open = (saved) => parseJob(Buffer.from(JSON.stringify(saved)), "job.json");

test("a version-3 job file opens whole, is written back as it was, and keeps its digest", async () => {
  expect(await open(SAVED)).toEqual(JOB);
  expect(JSON.parse(formatJob(JOB))).toEqual(SAVED);
  expect(Buffer.from(jobDigest(JOB)).toString("hex")).toMatchInlineSnapshot(
    `"15c55f8696a7e0cbac59b9d5fb0a39d314c2a847bd4cff9c7a14ad6f2663d525"`,
  );
});

test("forbidding parties' rows takes version 3, and files sealed under that promise fit no other job", async () => {
  const lax = { ...JOB, partyRows: undefined };
  expect([JOB, lax].map(versionOf)).toEqual([3, 2]);
  expect(jobDigest(lax)).not.toEqual(jobDigest(JOB));
  await expect(open({ ...SAVED, version: 2 })).rejects.toThrow("more than version 2 can");
});

test("a job in which nobody could bring rows is refused", () => {
  expect(() => checkJob({ ...JOB, minContributors: undefined })).toThrow("Add --min-contributors");
});

/** A made-up study with every option of version 3. Never change this file either. */
const STUDY = JSON.parse(readFileSync(new URL("fixtures/study-version-3.json", import.meta.url), "utf8"));

test("a version-3 study opens whole, and keeps its digest and the layout of its sealed rows", async () => {
  const job = await open(STUDY);
  expect(JSON.parse(formatJob(job))).toEqual(STUDY);
  expect(Buffer.from(jobDigest(job)).toString("hex")).toMatchInlineSnapshot(
    `"aceb4a5c750265a5312dd9e7bcce821674012d2393da00351b1f5434494a3e94"`,
  );
  const { fields, ...row } = queryOf(job).row;
  expect(row).toEqual({ bits: 129, padding: 128 });
  expect(fields.map(({ column, offset, alpha }) => `${column.name}${alpha ? ":alpha" : ""} at ${offset}`)).toEqual([
    "lot at 0",
    "price at 1",
    "units at 15",
    "note at 32",
    "note:alpha at 64",
  ]);
});

test("sealed rows of version 3 are laid out by the columns alone, whatever the schedule and the security level", () => {
  const rowOf = (changes) => queryOf({ ...JOB, ...changes }).row;
  expect(rowOf({ schedule: "merge", security: undefined, by: [{ column: "salary", descending: true }] })).toEqual(
    rowOf({}),
  );
});

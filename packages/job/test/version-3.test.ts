import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkJob, formatJob, jobDigest, parseJob, versionOf } from "../src/index.ts";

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

import { readFileSync } from "node:fs";
import { makeInquiry, requestColumns } from "@blindsort/query";
import { expect, test } from "vitest";
import { formatJob, MAX_JOB_BYTES, parseJob } from "../src/index.ts";

const ask = (options) => makeInquiry(options, requestColumns(options).declared, "the test");
const SAVED = JSON.parse(readFileSync(new URL("fixtures/job-version-3.json", import.meta.url), "utf8"));
const open = (saved) => parseJob(Buffer.from(JSON.stringify(saved)), "job.json");
const thirds = (places) => `0.${"3".repeat(places)}`;

test("the quantiles of one group take at most 256 KiB", () => {
  const wide = (count, groupBy) => ({
    column: ["team:uint8", "note:text(4000)"],
    by: ["note"],
    groupBy,
    quantiles: Array.from({ length: count }, (_, index) => index / 1000),
  });
  expect(ask(wide(65, ["team"])).quantiles).toHaveLength(65);
  expect(() => ask(wide(66, ["team"]))).toThrow(/limit is 262144. Ask for fewer quantiles/);
  expect(ask(wide(300)).quantiles).toHaveLength(300);
});

test("a quantile has at most 24 places, which holds any number that JavaScript prints as a decimal", () => {
  const quantilesOf = (quantile) => ask({ column: ["pay:uint8"], quantiles: [quantile] }).quantiles;
  expect(quantilesOf(1e-5 / 3)).toEqual(["0.0000033333333333333337"]);
  expect(quantilesOf(`${thirds(24)}000`)).toEqual([thirds(24)]);
  for (const long of [thirds(25), thirds(300), `0.${"0".repeat(60_000)}1`]) {
    expect(() => quantilesOf(long)).toThrow(/^A quantile has more than 24 decimal places. Round it/);
  }
});

test("a stored job of version 2 keeps a longer quantile, unless it is one that hung", async () => {
  const older = { ...SAVED, version: 2, partyRows: undefined };
  expect((await open({ ...older, quantiles: [thirds(300)] })).quantiles).toEqual([thirds(300)]);
  await expect(open({ ...older, quantiles: [thirds(60_000)] })).rejects.toThrow("24 decimal places");
  await expect(open({ ...SAVED, quantiles: [thirds(25)] })).rejects.toThrow("24 decimal places");
});

test("a job of more than 16 MiB is neither parsed nor written", async () => {
  await expect(parseJob(new Uint8Array(MAX_JOB_BYTES + 1), "job.json")).rejects.toThrow("larger than 16 MiB");
  expect(() => formatJob({ ...SAVED, seed: "s".repeat(MAX_JOB_BYTES) })).toThrow("larger than 16 MiB");
});

test("a job of countless columns is refused by its width, before they are compared with each other", async () => {
  const columns = Array(5000).fill({ name: "twice", type: "uint8" });
  await expect(open({ ...SAVED, columns })).rejects.toThrow("A row takes 5000 bytes");
});

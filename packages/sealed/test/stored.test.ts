// Files that an earlier release wrote, of made-up rows. They must open in every later one, so they are never rewritten.

import { readFileSync } from "node:fs";
import { parseJob, prepareRows } from "@blindsort/job";
import { describe, expect, test } from "vitest";
import { openReply, parseReceipt, readLink } from "../src/index.ts";
import { cellsOf, rowsIn, tableOf } from "./survey.ts";

const stored = (path, version = 1) => ({
  path,
  bytes: readFileSync(new URL(`fixtures/version-${version}/${path}`, import.meta.url)),
});
const CSV = stored("rows.csv").bytes.toString();

test.each(["ranks", "groups", "two-parties"])("a sealed file of version 1 gives its rows: %s", async (name) => {
  const job = await parseJob(stored(`${name}.json`).bytes, name);
  const { rows } = prepareRows(job, await tableOf(job, CSV, { decimal: "comma" }));
  expect(rows.count).toBe(3);
  expect(await rowsIn(job, stored(`${name}.sealed`).bytes)).toEqual(rows);
});

test("a receipt of version 1 opens a reply of version 1", async () => {
  const receipt = await parseReceipt(stored("ranks.receipt"));
  const ranked = openReply(stored("ranks.reply"), receipt, await tableOf(receipt.job, CSV, receipt.read));
  expect(cellsOf(ranked).map((row) => row.split(",").at(-1))).toEqual(["30", "10", "20"]);
  expect(() => openReply(stored("ranks.reply"), receipt)).toThrow("Give the table that was sealed");
});

describe("of version 2", async () => {
  const job = await parseJob(stored("job.json", 2).bytes, "job.json");

  test("a sealed file gives its rows, and its link still invites", async () => {
    const { rows } = prepareRows(job, await tableOf(job, CSV, { decimal: "comma" }));
    expect(await rowsIn(job, stored("acme.sealed", 2).bytes)).toEqual(rows);
    expect(readLink(job, stored("link.txt", 2).bytes.toString()).name).toBe("acme");
  });

  test("a receipt opens its reply alone", async () => {
    const ranked = openReply(stored("acme.reply", 2), await parseReceipt(stored("acme.receipt", 2)));
    expect(cellsOf(ranked)).toEqual(["2,3000,50,3", "3,1000,25,1", "4,2000,2"]);
  });
});

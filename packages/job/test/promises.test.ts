// What a job tells contributors and parties about made-up rows.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeTrust, disclosures } from "../src/index.ts";

const SURVEY = JSON.parse(readFileSync(new URL("fixtures/job-version-3.json", import.meta.url), "utf8"));
const ofParties = (job) => disclosures(job).find(({ who }) => who.startsWith("Each party")).learns;

test("a job says whether parties may add rows", () => {
  expect(ofParties(SURVEY)).toContain("may add no rows");
  expect(ofParties({ ...SURVEY, partyRows: undefined })).toContain("may add rows");
});

test("a party that may bring no rows is promised no ranks", () => {
  const ranked = { ...SURVEY, quantiles: undefined, select: [], ranks: true };
  expect(ofParties(ranked)).not.toContain("rank");
  expect(ofParties({ ...ranked, partyRows: undefined })).toContain("the rank of each of its own rows");
});

test("no minimum is promised to hold against made-up rows or made-up contributors", () => {
  const trust = describeTrust({ ...SURVEY, minOwners: 3 });
  expect(trust).toContain("made-up rows count towards the minimums");
  expect(trust).toContain("lowers the minimum of owners by one");
  expect(trust).toContain("made-up name counts as an owner");
});

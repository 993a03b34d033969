import { queryOf } from "@blindsort/job";
import { makeInquiry, requestColumns } from "@blindsort/query";
import { expect, test } from "vitest";
import { whatIsPublished, whatIsWithheld, whoCanSee } from "../src/published.ts";
import { sampleOf } from "../src/sample.ts";

const COLUMNS = ["role:choice(Cook,Nurse)", "pay:uint32[10000..900000]", "units:uint16", "day:date"];

function jobOf(options, parties = ["alpha", "beta", "gamma"]) {
  const asked = { column: COLUMNS, ...options };
  const inquiry = makeInquiry(asked, requestColumns(asked).declared, "the test");
  return { ...inquiry, parties: parties.map((name) => ({ name })), orchestrator: "", minContributors: 5 };
}

function sample(job) {
  const { rowCount, columns } = sampleOf(job, queryOf(job).outputs[0]);
  const rows = Array.from({ length: rowCount }, (_, row) => columns.map(({ cell }) => cell(row)));
  return [columns.map(({ name }) => name), ...rows].join(" / ");
}

test.for([
  [{ by: ["pay"], select: ["role"] }, "the “role” of every row, in order of “pay”", "role / Cook / Nurse"],
  [
    { by: ["day:desc"], select: ["day", "@owner"], top: 3 },
    "sender's name of the 3 rows with the latest “day”",
    "day,Sender / 2025-04-14,Sender A / 2025-03-14,Sender B",
  ],
  [
    { by: ["pay:desc"], at: ["1:@owner", "2:pay"] },
    "the “pay” of the row in place 2 from the highest",
    "Place,Sender,pay / 1,Sender A,not shown / 2,not shown,60000",
  ],
  [
    { by: ["pay"], groupBy: ["role"], quantiles: ["0.5"] },
    "the “pay” of the middle row, for each “role”",
    "role,pay / Cook,60000 / Nurse,69000",
  ],
  [
    { by: ["pay:desc"], quantiles: ["0.1", "0.9"], interpolate: true },
    "10% and 90% of the way down the list, from highest to lowest",
    "Point,pay / 10%,69000 / 90%,60000",
  ],
  [
    { groupBy: ["role"], count: true, countOwners: true, sum: ["units"], mean: ["pay"] },
    "participants, the total “units” and the average “pay”, for each “role”",
    "role,Rows,Participants,Total units,Average pay / Cook,132,8,1848000,69000 / Nurse,100,7,1300000,60000",
  ],
  [
    { by: ["pay"], fill: "units:3000" },
    "each winner's name, the “units” that it gets, and the last “pay”",
    "Sender,units won,pay / Sender A,1800,60000 / Sender B,1200,60000",
  ],
  [
    { by: ["pay:desc"], groupBy: ["role"], ranks: true, count: true },
    "No joint table is made. Each participant learns how its own rows rank",
    "role,Rows,pay,Your rank / Cook,132,69000,12 / Cook,132,60000,37",
  ],
])("%j is told plainly, with a made-up sample", ([options, words, lines]) => {
  const job = jobOf(options);
  expect(whatIsPublished(job)).toContain(words);
  expect(sample(job)).toBe(lines);
});

test("a minimum is promised only as far as it holds in every table, and with the liars that defeat it", () => {
  const counts = (name, groupBy, minOwners) => ({ name, groupBy: [groupBy], count: true, minOwners });
  const withheld = (options) => whatIsWithheld(jobOf(options));
  expect(withheld(counts(undefined, "role", 5))).toMatch(
    /fewer than 5 participants.*but 4 participants, real or made up/,
  );
  expect(withheld(counts(undefined, "role", 2))).toContain("but one participant could");
  expect(withheld({ by: ["pay"], top: 1 })).toBe("Others could learn more about your rows by sending false ones.");
  const questions = [counts("a", "role", 9), counts("b", "day", 3)];
  expect(withheld({ questions, overlap: "allow" })).toMatch(/fewer than 3 participants.*Comparing the tables/);
  expect(withheld({ questions, overlap: "trim" })).not.toContain("Comparing");
});

test("who could see what follows the job's security and padding", () => {
  const seen = (options, parties) => whoCanSee(jobOf({ by: ["pay"], ...options }, parties));
  expect(seen({}, ["alpha", "beta"])).toMatch(/both together open.*cheats.*your number of rows/);
  expect(seen({ security: "malicious", padRows: 50 })).toMatch(/any two open your rows\. Anyone .* sees your name\.$/);
});

// What a run's report says about its job. All rows are made up.

import { expect, test } from "vitest";
import { runReport } from "../src/run-report.ts";
import { jobOn, measurement, tableOf, textsIn } from "./fixtures.ts";

const PAY = tableOf(["#pay"], [["1"], ["2"]]);

test("cells, column names, party names and the seed stay text, with their controls shown", () => {
  const text = '"><u>&amp;\u202e\n</u>';
  const shown = '"><u>&amp;\\u202e\\n</u>';
  const stats = measurement({ seed: text, perParty: [{ ...measurement().perParty[0], name: text }] });
  const job = jobOn("pay", { groupBy: [text], top: 1 });
  const page = runReport(job, stats, tableOf([text, "#pay"], [[text, "1"]]));
  expect(page).not.toMatch(/<u>|\u202e/);
  const texts = textsIn(page);
  for (const place of [".lines th", ".lines td", ".label bdi", "#cost td", ".facts dd"]) {
    expect(texts(place)).toContain(shown);
  }
  for (const place of ["h1", ".cards dd"]) expect(texts(place)[0]).toContain(shown);
});

test("under ranks the page has no answer, and still shows the cost", () => {
  const texts = textsIn(runReport(jobOn("pay", { ranks: true, select: [] }), measurement(), undefined));
  expect(texts(".cards dd")[0]).toContain("no cell and no rank");
  expect(texts(".answer")).toEqual([]);
  expect(texts("#cost .value")).toEqual(expect.arrayContaining(["198 rounds", "15.1 kB", "100 B"]));
});

test("no type and no width is given, since a local run infers them from rows that stay hidden", () => {
  const job = jobOn("bid", {
    columns: [
      { name: "bid", type: "uint32" },
      { name: "bidder", type: "text(33)" },
    ],
    select: ["bidder", "bid"],
    at: [
      { position: 1, columns: ["bidder"] },
      { position: 2, columns: ["bid"] },
    ],
  });
  const result = tableOf(
    ["#position", "bidder", "#bid"],
    [
      ["1", "north", null],
      ["2", null, "950"],
    ],
  );
  expect(runReport(job, measurement({ keyBits: 7771, rowBits: 7772 }), result, true)).not.toMatch(
    /uint32|text\(33|7,?77[12]/,
  );
});

test("where all parties receive rows, the page does not say that they saw none", () => {
  const page = runReport(jobOn("pay", { to: ["alpha", "beta", "gamma"], top: 3 }), measurement(), PAY);
  expect(page).not.toContain("saw none");
  expect(textsIn(page)(".cards div").join()).toContain("no cell of another party, but for what it receives");
});

test("a local run owns up to whoever started it, and not to an orchestrator that learned nothing", () => {
  const cards = (local) => textsIn(runReport(jobOn("pay", { to: ["alpha"] }), measurement(), PAY, local))(".cards dt");
  expect(cards(true)[0]).toBe("Whoever started this run");
  expect(cards(true)).not.toContain("The orchestrator");
  expect(cards(false)).toContain("The orchestrator");
  expect(cards(false)).not.toContain("Whoever started this run");
});

test("the question leads, with its minimums, then who learned what, and cost comes last", () => {
  const job = jobOn("pay", { groupBy: ["role"], quantiles: ["0.5"], minRows: 5, minOwners: 3 });
  const result = tableOf(["role", "#quantile", "#pay"], [["Nurse", "0.5", "41000"]]);
  const question = "For each role, what is the median of pay?";
  const titled = textsIn(runReport({ ...job, title: "Pay survey" }, measurement(), result));
  expect(titled("h1, h2")).toEqual(["Pay survey", question, "Who learned what", "Cost"]);
  expect(titled("#answer-1 > .remark")).toEqual([
    "A group is left out if it has fewer than 5 rows, or rows from fewer than 3 owners.",
  ]);
  expect(textsIn(runReport(job, measurement(), result))("h1")).toEqual([question]);
});

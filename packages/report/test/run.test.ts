// What a run's report says about its job. All rows are made up.

import { expect, test } from "vitest";
import { summarise } from "../src/figures.ts";
import { jobOn, measurement, reportOf, tableOf, textsIn } from "./fixtures.ts";

const TYPES = { pay: "int64" };
const PAY = tableOf(["#pay"], [["1"], ["2"]]);

test("cells, column names, party names and the seed stay text, with their controls shown", () => {
  const text = '"><u>&amp;\u202e\n</u>';
  const shown = '"><u>&amp;\\u202e\\n</u>';
  const stats = measurement({ seed: text, perParty: [{ ...measurement().perParty[0], name: text }] });
  const job = jobOn({ ...TYPES, [text]: "text(64)" }, { groupBy: [text], top: 1 });
  const page = reportOf(job, [tableOf([text, "#pay"], [[text, "1"]])], { stats });
  expect(page).not.toMatch(/<u>|\u202e/);
  const texts = textsIn(page);
  for (const place of [".lines th", ".lines td", ".label bdi", "#cost td", ".facts dd"]) {
    expect(texts(place)).toContain(shown);
  }
  for (const place of ["h1", ".cards dd"]) expect(texts(place)[0]).toContain(shown);
});

test("padding does not pass for an owner's rows, nor a job without comparators for a sort", () => {
  const job = jobOn(TYPES, { padRows: 1 });
  expect(textsIn(reportOf(job, [PAY]))("#cost th")).toContain("rows with padding");
  expect(summarise(job, measurement())).toMatch(/^Sorted 64 rows, padding included, among 3/);
  expect(summarise({}, measurement({ rows: 1 }))).toMatch(/^Answered from 1 row among 3 .*: 4 rounds, 400 B\.$/);
});

test("under ranks the page has no answer, and still shows the cost", () => {
  const texts = textsIn(reportOf(jobOn(TYPES, { ranks: true, select: [] }), []));
  expect(texts(".cards dd")[0]).toContain("no cell and no rank");
  expect(texts(".answer")).toEqual([]);
  expect(texts("#cost .value")).toEqual(expect.arrayContaining(["198 rounds", "15.1 kB", "100 B"]));
});

test("no type and no width is given, since a local run infers them from rows that stay hidden", () => {
  const job = jobOn(
    { bid: "uint32", bidder: "text(33)" },
    {
      by: [{ column: "bid", descending: true }],
      select: ["bidder", "bid"],
      at: [
        { position: 1, columns: ["bidder"] },
        { position: 2, columns: ["bid"] },
      ],
    },
  );
  const result = tableOf(
    ["#position", "bidder", "#bid"],
    [
      ["1", "north", null],
      ["2", null, "950"],
    ],
  );
  expect(reportOf(job, [result], { stats: measurement({ keyBits: 7771, rowBits: 7772 }), local: true })).not.toMatch(
    /uint32|text\(33|7,?77[12]/,
  );
});

test("where all parties receive rows, the page does not say that they saw none", () => {
  const page = reportOf(jobOn(TYPES, { to: ["alpha", "beta", "gamma"], top: 3 }), [PAY]);
  expect(page).not.toContain("saw none");
  expect(textsIn(page)(".cards div").join()).toContain("no cell of another party, but for what it receives");
});

test("a local run owns up to whoever started it, and not to an orchestrator that learned nothing", () => {
  const cards = (local) => textsIn(reportOf(jobOn(TYPES, { to: ["alpha"] }), [PAY], { local }))(".cards dt");
  expect(cards(true)[0]).toBe("Whoever started this run");
  expect(cards(true)).not.toContain("The orchestrator");
  expect(cards(false)).toContain("The orchestrator");
  expect(cards(false)).not.toContain("Whoever started this run");
});

test("the question leads, with its minimums, then who learned what, and cost comes last", () => {
  const job = jobOn({ ...TYPES, role: "text(9)" }, { groupBy: ["role"], quantiles: ["0.5"], minRows: 5, minOwners: 3 });
  const result = tableOf(["role", "#quantile", "#pay"], [["Nurse", "0.5", "41000"]]);
  const question = "For each role, what is the median of pay?";
  const titled = textsIn(reportOf({ ...job, title: "Pay survey" }, [result]));
  expect(titled("h1, h2")).toEqual(["Pay survey", question, "Who learned what", "Cost"]);
  expect(titled("#answer-1 > .remark")).toEqual([
    "A group is left out if it has fewer than 5 rows, or rows of fewer than 3 owners.",
  ]);
  expect(textsIn(reportOf(job, [result]))("h1")).toEqual([question]);
});

test("a study has a section for each question, in its columns' labels and with its own minimums", () => {
  const asked = { by: [], select: [], ranks: false, minOwners: 5 };
  const questions = [
    { ...asked, name: "gap", groupBy: ["gender"], mean: ["pay"], maxShare: "0.255" },
    { ...asked, name: "heads", groupBy: ["role"], count: true, minRows: 9 },
    { ...asked, name: "mine", by: [{ column: "pay", descending: true }], ranks: true },
  ];
  const job = jobOn(
    { gender: "choice(F,M)", role: "choice(Nurse,Chief)", pay: "uint32?" },
    { questions, overlap: "trim" },
  );
  job.columns[1].label = "job title";
  const tables = [tableOf(["gender", "#mean_pay"], [["F", "7.50"]]), tableOf(["role", "#count"], [["Nurse", "9"]])];
  const page = reportOf(job, tables);
  const texts = textsIn(page);
  expect(texts("h1, section > .kind, h2")).toEqual([
    "Answers to 3 questions",
    "gap",
    "For each gender, what is the mean pay?",
    "heads",
    "For each job title, how many rows are there?",
    "mine",
    "Where does each row rank by pay (highest first)?",
    "Who learned what",
    "Cost",
  ]);
  expect([1, 2, 3].map((at) => texts(`#answer-${at} .value`))).toEqual([["7.50"], ["9"], []]);
  expect(texts("#answer-1 > .remark")[0]).toMatch(
    /^A group is left out .*5 owners, or more than 25\.5%.*has no value if.*combination of gender and job title has fewer than 9 rows/,
  );
  expect(page).not.toContain("Chief");
});

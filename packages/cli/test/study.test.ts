// Studies as people write them, rightly and wrongly.

import { makeInquiry, requestColumns } from "@blindsort/query";
import { expect, test } from "vitest";
import { refusal } from "../../reader/test/fixtures.ts";
import { withStudy } from "../src/study/with-study.ts";
import { Desk, succeeded } from "./desk.ts";
import { ANSWERS, EMPLOYERS, STUDY } from "./pay-study.ts";

const inquire = async (options) => makeInquiry(options, requestColumns(options).declared, "the study");

function read(context, content, flags = {}, work = async (options) => options) {
  return withStudy({ ...flags, study: new Desk(context, { "s.yaml": content }).path("s.yaml") }, work);
}

test("keys are the flags' names, and values stay as they are written", async (context) => {
  const text = `seed: 0420
title: 2.10
quantiles: [0.10, .5]
select: [@owner, "a, b", null]
group-by: no
mean: a, b
count: true
ranks: false
max-rows: 2^4
rtt: 40
columns: { code: [0420, 2.10, no, 1e3], 007: uint8 }`;
  expect(await read(context, text)).toMatchObject({
    seed: "0420",
    title: "2.10",
    quantiles: ["0.10", ".5"],
    select: ["@owner", "a, b", "null"],
    groupBy: ["no"],
    mean: ["a", "b"],
    count: true,
    maxRows: 16,
    rtt: 40,
    column: ["code:choice(0420,2.10,no,1e3)", "007:uint8"],
  });
});

test("questions keep their order, and columns their labels", async (context) => {
  const { columns, questions } = await read(context, `${STUDY}  2027: { by: base, top: 1 }\n`, {}, inquire);
  expect(questions.map(({ name }) => name)).toEqual(["gap", "mine", "market", "2027"]);
  expect(columns[1]).toEqual({
    name: "role",
    type: 'choice(Analyst,"Nurse, senior",0420)',
    label: "Job title",
    help: "The nearest match to what the person does",
  });
});

test("a flag overrides its key, and --column only its own column", async (context) => {
  const flags = { minRows: 7, title: undefined, column: ["Base:uint64", "bonus:uint8"] };
  const options = await read(context, STUDY, flags);
  expect(options).toMatchObject({ minRows: 7, title: "Pay survey 2027" });
  expect(options.column.slice(2)).toEqual(["base:uint64", "bonus:uint8"]);
  expect(await refusal(read(context, `${STUDY}max-share: 0.5`, { maxShare: "7" }, inquire))).toMatch(/^--max-share/);
});

test("parties bring no rows to a study with contributors, unless it says so", async (context) => {
  const partyRows = async (text, flags) => (await read(context, text, flags)).partyRows;
  expect(await partyRows("min-contributors: 3")).toBe("none");
  expect(await partyRows("by: a", { minContributors: 3 })).toBe("none");
  expect(await partyRows("min-contributors: 3\nparty-rows: all")).toBe("all");
  expect(await partyRows("by: a")).toBeUndefined();
});

test("a study may come from Windows, and may use an alias", async (context) => {
  const text = "\ufefftitle: Löhne\r\nquestions:\r\n  a: { mean: &pay [x, y] }\r\n  b: { sum: *pay }\r\n";
  for (const encoding of ["utf8", "utf16le"]) {
    const { title, questions } = await read(context, Buffer.from(text, encoding));
    expect([title, questions[1].sum]).toEqual(["Löhne", ["x", "y"]]);
  }
});

const COLUMNS = "columns:\n  role: text(9)\n  pay: uint8\n";
const asking = (...lines) => `${COLUMNS}questions:\n${lines.map((line) => `  ${line}\n`).join("")}`;
const many = (count, line) => Array.from({ length: count }, (_, index) => line(index));
const LAUGHS = `a0: &a0 [x]\n${many(30, (n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}x]\n`).join("")}`;

test.for([
  ["a misspelt key", "title: a\nmin-onwers: 5", 2, 'Did you mean "min-owners"?'],
  ["a key as in code", "minOwners: 5", 1, 'Did you mean "min-owners"?'],
  ["a key of every object", "constructor: 5", 1, "is no key of a study"],
  ["a key that names a file", "output: a.csv", 1, "Give --output on the command line"],
  ["a misspelt key of a question", asking("a:", "  count: true", "  group_by: role"), 7, 'Did you mean "group-by"?'],
  ["a misspelt key of a column", "columns:\n  a:\n    lable: A", 3, 'Did you mean "label"?'],
  ["a study's key in a question", asking("a: { count: true, seed: 1 }"), 5, "move it to the top"],
  ["a question's key in a study", `${asking("a: { count: true }")}top: 3`, 6, "Put it under one of"],
  ["a list without brackets", asking("a: { mean: pay, role }"), 5, "put the list in brackets"],
  ["an unknown column", asking("a:", "  count: true", "  group-by: rol"), 7, 'Did you mean "role"?'],
  ["a mean of text", asking("a: { count: true }", "b:", "  mean: role"), 7, "Name another column"],
  ["a repeated key", "top: 1\n\ntop: 2", 3, "is on line 1 already"],
  ["a repeated question", asking("a: { count: true }", "a: { sum: pay }"), 6, "is on line 5 already"],
  ["questions that differ in case", asking("a: { count: true }", "A: { sum: pay }"), 6, "Rename one"],
  ["columns that differ in case", `${COLUMNS}  Pay: uint8`, 4, "Change the name of one"],
  ["a label that is another's name", `${COLUMNS}  base: { label: Pay }`, 4, "Change the label of one"],
  ["a repeated choice", "columns:\n  a: [F, f]", 2, "Keep one of them"],
  ["a bad type", "columns:\n  a:\n    label: A\n    type: money", 4, "is not a type"],
  ["a name that leaves the folder", asking("../a: { count: true }"), 5, "no safe one"],
  ["a name too long for a sheet", asking(`${"a".repeat(99)}: { count: true }`), 5, "no safe one"],
  ["a name of a device", asking("NUL: { count: true }"), 5, "Choose another"],
  ["33 questions", asking(...many(33, (n) => `q${n}: { count: true }`)), 37, "up to 32 questions"],
  ["two questions of ranks", asking("a: { by: pay, ranks: true }", "b: { by: pay, ranks: true }"), 6, "Keep one"],
  ["a laxer minimum", `${asking("a: { count: true, min-rows: 2 }")}min-rows: 5`, 5, "laxer"],
  ["an unsettled overlap", asking("a: { count: true }", "b: { count: true, group-by: role }"), 4, "overlap: trim"],
  ["a bad overlap", "overlap: maybe", 1, "Choose from trim, allow"],
  ["a bad number", "min-rows: 2.5", 1, "Give a whole number"],
  ["a bad switch", "count: pay", 1, "Write true or false"],
  ["no value", "title:\ntop: 1", 1, "has no value"],
  ["a list for one value", "top: [1, 2]", 1, "takes one value"],
  ["a space after a colon", "by:\n  - pay: desc", 2, "double quotes"],
  ["questions as a list", "questions:\n  - count: true", 1, "NAME: VALUE"],
  ["nothing", "# to do\n", 1, "NAME: VALUE"],
  ["a tab", "columns:\n\ta: uint8", 2, "Use spaces"],
  ["a range in braces", "title: a\ncolumns: { a: uint8[1..9] }", 2, "double quotes"],
  ["a tag", "title: !urgent survey", 1, "double quotes"],
  ["two documents", "top: 1\n---\ntop: 2", 2, "Keep one study"],
  ["another code page", Buffer.from("top: 1\ntitle: Löhne", "latin1"), 2, "Save the study as UTF-8"],
  ["brackets without end", `top: 1\nby: ${"[".repeat(500_000)}`, 2, "nested far deeper"],
  ["dashes without end", `by:\n${"- ".repeat(300_000)}a`, 2, "nested far deeper"],
  ["aliases of aliases", LAUGHS, 8, "Use fewer"],
  ["an alias of itself", "by: &a [*a]", 1, "refers to no earlier value"],
  ["a list without end", `by: [${"a,".repeat(400_000)}a]`, 1, "too long"],
  ["a thousand columns and one", `columns:\n${many(1001, (n) => `  c${n}: uint8\n`).join("")}`, 1002, "up to 1000"],
])("%s is refused with its line and the remedy", async ([, text, line, remedy], context) => {
  const message = await refusal(read(context, text, {}, inquire));
  expect(message).toContain(`s.yaml line ${line}: `);
  expect(message).toContain(remedy);
});

test("a study without end is refused by its size", async () => {
  expect(await refusal(withStudy({ study: "/dev/zero" }, inquire))).toContain("larger than a study may be");
});

test("run writes a folder with each table, and each owner's ranks", async (context) => {
  const desk = new Desk(context, { ...EMPLOYERS, "s.yaml": STUDY });
  succeeded(await desk.run("run a.csv b.csv c.csv --study s.yaml --output out"));
  expect([desk.list("out"), desk.list("out/mine")]).toEqual([
    ["gap.csv", "market.csv", "mine"],
    ["a.csv", "b.csv", "c.csv"],
  ]);
  expect(["gap", "market", "mine/a"].map((name) => desk.read(`out/${name}.csv`))).toEqual(Object.values(ANSWERS));
});

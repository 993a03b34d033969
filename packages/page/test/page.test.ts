import { jobCode } from "@blindsort/job";
import { makeInquiry, requestColumns } from "@blindsort/query";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { Consortium } from "../../cli/test/consortium.ts";
import { expectFailure, succeeded } from "../../cli/test/desk.ts";
import { openSurvey } from "../../cli/test/survey.ts";
import { book, hidden, row } from "../../reader/test/raw-workbook.ts";
import { idOf, LEAVE_OUT, MISTAKE, NO_VALUE } from "../src/answers.ts";
import { inspect } from "../src/work/inspect.ts";

test("the command writes one small file with the job's code, a policy and the licences", async (context) => {
  const survey = await openSurvey(context, 2);
  const ended = await survey.run("page --job job.json");
  succeeded(ended);
  const html = survey.read("contribute.html");
  for (const text of [html, ended.stderr]) expect(text).toContain(jobCode(survey.job));
  expect(Buffer.byteLength(html)).toBeLessThan(1_500_000);
  expect(html).toContain("default-src 'none'");
  for (const name of ["preact", "hpke", "fflate"]) expect(html).toMatch(new RegExp(`^${name} [\\d.]+ \\(`, "m"));
  expectFailure(await survey.run("page --job job.json --out job.json"), 2, /would be overwritten/);
});

test("a job without contributors gets no page", async (context) => {
  const consortium = await Consortium.create(context, 2);
  expectFailure(await consortium.run("page --job job.json"), 2, /takes no sealed files/);
  expect(consortium.list()).not.toContain("contribute.html");
});

function read(type, text, said = {}, ...more) {
  const asked = { column: [`x:${type}`, ...more], by: ["x"] };
  const job = { ...makeInquiry(asked, requestColumns(asked).declared, "the test"), parties: [{}, {}] };
  const entry = Array.isArray(text) ? { typed: text } : { path: "a.csv", bytes: Buffer.from(text, "latin1") };
  return inspect(job, entry, { answers: {}, settings: {}, ...said });
}

const cellsOf = ({ ready }) => ready.grid.columns.map(({ lines }) => lines.split("\n"));

test.for([
  ["date", "x\n03/04/2024\n", "dateOrder", "mdy", "2024-03-04"],
  ["timestamp", "x\n2024-01-01 10:00\n2024-01-01 10:00Z\n", "timezone", "Europe/Berlin", "2024-01-01T09:00:00Z"],
  ["int32", "a:b,n\n4,z\n", idOf("alias", "x"), "a:b", "4"],
  ["int32?", "x\nt.b.c.\n5\n", idOf("missing", "t.b.c."), "empty", ""],
  ["int32", "x\n2.5\n", idOf("round", "x"), "yes", "3"],
  ["decimal(2)", "x\n48.500\n51.000\n", "decimal", "comma", "48500.00"],
  ["text(9)", "x\n\xe9\n\xc3\xa9\n", "encoding", "windows-1252", "é"],
])("for %s, a file that reads %j is settled by one answer", async ([type, text, id, answer, first]) => {
  const [question] = (await read(type, text)).questions;
  expect(question.id).toBe(id);
  expect(question.choices.map(({ value }) => value)).toContain(answer);
  expect(cellsOf(await read(type, text, { answers: { [id]: answer } }))[0][0]).toBe(first);
});

test.for([
  ["uint8", "x\n300\n", {}, "from 0 to 255"],
  ["text(2)", "x\nlong\n", {}, "up to 2 letters"],
  ["int32", "x,y\n,1\n2,3\n", {}, "needs a value in every row"],
  ["int32?", "x\nNA\n2\n", {}, 'The column "x" has 1 cell'],
  ["int32", "x\n1\n", { skipLines: "z" }, "names no lines"],
  ["int32", "x\n1\n", { keepLines: "z" }, "names no lines"],
  ["int32", "x\n1\n", { headerRow: "top" }, "must be a whole number"],
  ["int32", "x,y\n5,a\n9,b\n7,Total\n", {}, "may be a total"],
  ["int32", "x,y\n1,caf\xe9\n", {}, "If letters look wrong"],
  ["int32", "x\n", {}, "There are no rows"],
])("for %s, a file that reads %j with %j gets plain words", async ([type, text, settings, words]) => {
  const { faults, questions, ready } = await read(type, text, { settings });
  const said = [faults.map(({ text }) => text), questions.map(({ reason }) => reason), ready?.notes].flat().join(" ");
  expect(said).toContain(words);
  expect(said).not.toMatch(/--[a-z]|int\d|text\(/);
});

test.for([
  ["300", "int8"],
  ["NA", "int8"],
  ["**", "int8?"],
  ["1,234", "int32"],
  ["5 kg", "int32"],
  ["1.5|2,5", "float64"],
  ["9007199254740993", "float64"],
  ["01/02/2024", "date"],
  ["1/2/24", "date"],
  ["2024-01-31 09:30", "date"],
  ["2024-01-31 09:30|2024-01-31 09:30Z", "timestamp"],
  ["abcde", "text(4)"],
  ["x".repeat(5000), "text(4)"],
])("refusal %# comes with a question or a change to the file, and no flag", async ([cells, type]) => {
  const { faults, questions } = await read(type, `n,x\n${cells.replace(/[^|]+/g, '1,"$&"').replaceAll("|", "\n")}\n`);
  expect(faults.length + questions.length).toBe(1);
  expect(faults[0]?.text ?? questions[0].reason).not.toContain("--");
  if (faults[0]) expect(faults[0].text).toMatch(/\. (Correct|Fill|Write|Round|Remove|Shorten) /);
});

test("two columns under each other's heading can be swapped", async () => {
  const settings = { [idOf("alias", "x")]: "y" };
  const swapped = (answers) => read("int8", "x,y\n1,2\n", { settings, answers }, "y:int8");
  const [{ id, choices }] = (await swapped({})).questions;
  expect(choices).toEqual([{ value: "x", label: "x (1, …)" }]);
  expect(cellsOf(await swapped({ [id]: "x" }))).toEqual([["2"], ["1"]]);
});

test("an answer about a line is not applied to another row that has moved there", async () => {
  const withTotal = "x,y\n100,a\n250,b\n75,c\n425,Total\n";
  const answers = { [(await read("int32", withTotal)).questions[0].id]: "skip" };
  expect(cellsOf(await read("int32", withTotal, { answers }))).toEqual([["100", "250", "75"]]);
  expect(cellsOf(await read("int32", withTotal.replace("425,Total", "60,d"), { answers }))[0]).toHaveLength(4);
});

test("typed rows are taken as they are: none for a total, and no amount cut at its comma", async () => {
  const rows = [
    ["$1,200", "a"],
    ["", ""],
    ["300", 'b;"c"'],
    ["1500", "Total"],
  ];
  expect(cellsOf(await read("int32", rows, {}, "y:text(9)"))).toEqual([
    ["1200", "300", "1500"],
    ["a", 'b;"c"', "Total"],
  ]);
  expect((await read("decimal(3)", [["1.200"]])).questions).toMatchObject([{ id: "decimal" }]);
  expect((await read("int32?", [["1"], ["ten"]])).faults).toMatchObject([{ lines: [2], column: "x" }]);
});

test.for([
  ["int64", "9|10|-3|-20|9007199254740993|9007199254740992", ["-20", "9007199254740993"]],
  ["date", "2024-03-01|1999-12-31|2024-02-29", ["1999-12-31", "2024-03-01"]],
  ["time", "99:00:00|100:00:00|9:05:00", ["09:05:00", "100:00:00"]],
  ["float64", "-inf|5|1e21|inf", ["-Infinity", "Infinity"]],
])("the lowest and highest %s are found by value", async ([type, cells, ends]) => {
  expect(
    (
      await read(
        type,
        cells.split("|").map((cell) => [cell]),
      )
    ).ready.tallies[0].ends,
  ).toEqual(ends);
});

const ROLES = "y:choice(Analyst,Nurse)?";
const TWO_SHEETS = await writeExcelFile([
  {
    sheet: "Bands",
    data: [
      ["y", "from"],
      ["Nurse", 20],
    ],
  },
  {
    sheet: "Staff",
    data: [
      ["x", "y"],
      [64, "Nurse"],
    ],
  },
]).toBuffer();

test("every unlisted label, unclear cell and bad cell is raised at once, in the file's own words", async () => {
  const file = "Pay,y\n5,RN\n**,nurse\n900,rn\n7,Cook\n900,Analist\n1 kg,n/a\n";
  const { questions, faults } = await read("uint8?", file, { answers: { [idOf("alias", "x")]: "Pay" } }, ROLES);
  expect(questions.map(({ prompt }) => /“(.*)”/.exec(prompt)[1]).sort()).toEqual([
    "**",
    "Analist",
    "Cook",
    "RN",
    "n/a",
    "x",
  ]);
  expect(questions.map(({ reason }) => reason).join()).toMatch(/“RN” is in 2 rows.*nearest is “Analyst”/);
  expect(faults.map(({ text }) => text)).toEqual([
    expect.stringContaining('Lines 4,6, under "Pay": "900" does not fit'),
    expect.stringContaining('Line 7, under "Pay": "1 kg" has the unit'),
  ]);
});

test("a label is matched to a choice, taken as empty or left out, and each choice is then counted", async () => {
  const file = "x,y\n5,RN\n6,nurse\n9,rn\n7,Cook\n8,n/a\n";
  const withCook = (Cook) => {
    const said = Object.entries({ RN: "Nurse", Cook, "n/a": NO_VALUE });
    const answers = Object.fromEntries(said.map(([text, answer]) => [idOf("relabel", "y", text), answer]));
    return read("uint8", file, { answers }, ROLES);
  };
  expect((await withCook(LEAVE_OUT)).ready.tallies).toEqual([
    { label: "x", empty: 0, ends: ["5", "9"] },
    { label: "y", empty: 1, labels: [["Nurse", 3]] },
  ]);
  expect(await withCook(MISTAKE)).toMatchObject({
    ready: undefined,
    faults: [{ text: expect.stringContaining("Cook") }],
  });
});

test.for([
  ["hidden rows", book([row("x", "y"), row(64, "Nurse"), hidden(12, "Nurse"), row(66, "Nurse")]), "skip", "64,66"],
  ["a second sheet with one of the headings", TWO_SHEETS, "Staff", "64"],
  ["a total that does not add up", "x,y\n5,Nurse\n9,Nurse\n7,Total\n", "skip", "5,9"],
  ["labels written once for several rows", "x,y\n1,Nurse\n2,\n3,\n4,Analyst\n6,\n", "yes", "1,2,3,4,6"],
])("nothing is sealed until a question about %s is answered", async ([_, file, answer, sealed]) => {
  const { questions, ready } = await read("uint8", file, {}, ROLES);
  expect([questions.length, ready]).toEqual([1, undefined]);
  const answered = await read("uint8", file, { answers: { [questions[0].id]: answer } }, ROLES);
  expect(cellsOf(answered)[0].join()).toBe(sealed);
  expect(cellsOf(answered)[1]).not.toContain("");
});

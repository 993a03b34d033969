import { jobCode, makeQuestion, requestColumns } from "@blindsort/job";
import { expect, test } from "vitest";
import { Consortium } from "../../cli/test/consortium.ts";
import { expectFailure, succeeded } from "../../cli/test/desk.ts";
import { openSurvey } from "../../cli/test/survey.ts";
import { readOptionsOf } from "../src/answers.ts";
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

function read(type, text, answers = {}, ...more) {
  const asked = { column: [`x:${type}`, ...more], by: ["x"] };
  const job = { ...makeQuestion(asked, requestColumns(asked).declared, "the test"), parties: [{}, {}] };
  return inspect(job, { path: "a.csv", bytes: Buffer.from(text, "latin1") }, readOptionsOf(answers));
}

test.for([
  ["date", "x\n03/04/2024\n", "dateOrder", "mdy", "2024-03-04"],
  ["timestamp", "x\n2024-01-01 10:00\n2024-01-01 10:00Z\n", "timezone", "Europe/Berlin", "2024-01-01T09:00:00Z"],
  ["int32", "a:b,n\n4,z\n", "alias:x", "a:b", "4"],
  ["int32?", "x\nt.b.c.\n5\n", "missing:t.b.c.", "empty", null],
  ["text(9)", "x\n\xe9\n\xc3\xa9\n", "encoding", "windows-1252", "é"],
])("for %s, a file that reads %j is settled by one answer", async ([type, text, id, answer, first]) => {
  const { question } = await read(type, text);
  expect(question.id).toBe(id);
  expect(question.choices.map(({ value }) => value)).toContain(answer);
  expect((await read(type, text, { [id]: answer })).excerpt.first[0]).toEqual([first]);
});

test.for([
  ["uint8", "x\n300\n", {}, "from 0 to 255"],
  ["text(2)", "x\nlong\n", {}, "up to 2 letters"],
  ["int32", "x,y\n,1\n2,3\n", {}, "needs a value in every row"],
  ["int32?", "x\nNA\n2\n", {}, 'The column "x" has 1 cell'],
  ["int32", "x\n1\n", { skipLines: "z" }, "names no lines"],
  ["int32", "x\n1\n", { keepLines: "z" }, "names no lines"],
  ["int32", "x\n1\n", { headerRow: "top" }, "must be a whole number"],
  ["int32", "x,y\n5,a\n9,b\n7,Total\n", {}, "If it is not data, leave it out"],
  ["int32", "x,y\n1,caf\xe9\n", {}, "If letters look wrong"],
  ["int32", "x\n", {}, "There are no rows"],
])("for %s, a file that reads %j with %j gets plain words", async ([type, text, answers, words]) => {
  const { refusal, notes } = await read(type, text, answers);
  const said = refusal ?? notes.join(" ");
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
  const { refusal, question } = await read(type, `n,x\n${cells.replace(/[^|]+/g, '1,"$&"').replaceAll("|", "\n")}\n`);
  expect(refusal).not.toContain("--");
  if (!question) expect(refusal).toMatch(/\. (Correct|Fill|Write|Round|Remove|Shorten) /);
});

test("two columns under each other's heading can be swapped", async () => {
  const swapped = (answers) => read("int8", "x,y\n1,2\n", { "alias:x": "y", ...answers }, "y:int8");
  const { id, choices } = (await swapped({})).question;
  expect(choices).toEqual([{ value: "x", label: "x (1, …)" }]);
  expect((await swapped({ [id]: "x" })).excerpt.first).toEqual([["2", "1"]]);
});

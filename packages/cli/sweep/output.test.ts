// All rows are made up.

import { expect, test } from "vitest";
import { Desk, expectFailure, succeeded } from "../test/desk.ts";

const FILES = { "a.csv": "bid,note\n-5,=1+1\n", "b.csv": "bid,note\n9007199254740993,@sum\n3,\n" };
const RUN = "run a.csv b.csv --helper --by bid --schedule merge --optimize rounds";

test.concurrent("text that a spreadsheet would run is escaped, with a note, and numbers are not", async (context) => {
  const ended = await new Desk(context, FILES).run(RUN);
  expect(succeeded(ended)).toBe("bid,note\n-5,'=1+1\n3,\n9007199254740993,'@sum\n");
  expect(ended.stderr).toMatch(/2 text cells.*--no-escape/);
});

test.concurrent("--no-escape gives the exact text, and --output - is standard output", async (context) => {
  const desk = new Desk(context, FILES);
  const ended = await desk.run(`${RUN} --no-escape --output -`);
  expect(succeeded(ended)).toBe("bid,note\n-5,=1+1\n3,\n9007199254740993,@sum\n");
  expect(ended.stderr).not.toContain("formula");
  expect(desk.list()).toEqual(["a.csv", "b.csv"]);
});

test.concurrent("a file named .json gets JSON, with exact text and numbers", async (context) => {
  const desk = new Desk(context, FILES);
  succeeded(await desk.run(`${RUN} --output out.json`));
  expect(JSON.parse(desk.read("out.json"))).toEqual([
    { bid: -5, note: "=1+1" },
    { bid: 3, note: null },
    { bid: "9007199254740993", note: "@sum" },
  ]);
});

test.concurrent("no file gets another format than its name promises", async (context) => {
  const desk = new Desk(context, FILES);
  expectFailure(await desk.run(`${RUN} --output out.xls`), 2, "Name an .xlsx or .csv file");
  expectFailure(await desk.run(`${RUN} --output out.xlsx --format json`), 2, "Leave out --format");
  expectFailure(await desk.run(`${RUN} --stats out.xlsx`), 2, "no workbook");
  succeeded(await desk.run("network --rows 4 --output out.svg"));
  expect(desk.read("out.svg")).toContain("<svg");
});

test.concurrent("a reader that leaves early is no failure", async (context) => {
  const ended = await new Desk(context).bash("blindsort network --rows 4096 --seed s --output - | head -c 12");
  expect(ended).toEqual({ code: 0, stdout: '{"rows":4096', stderr: "" });
});

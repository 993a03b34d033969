// Each refusal exits 2, says where the trouble is and what to do, and touches no file. All rows are made up.

import { expect, test } from "vitest";
import { Desk, expectFailure } from "./desk.ts";

const FILES = {
  "a.csv": "role,pay\nbaker,1\n",
  "b.csv": "role,pay\ncook,2\n\npilot,4200000000\n",
  "out.csv": "an earlier result\n",
};

test.concurrent.for([
  [
    "a.csv b.csv --by pay --column pay:int32 --output out.csv --stats stats.json",
    /b\.csv line 4, column "pay": .*4200000000.* does not fit int32\. .*--column pay:\w+\.\n$/,
  ],
  ["a.csv b.csv --by pya --output out.csv", /no column "pya" in a\.csv.*Did you mean "pay"\?/],
  ["a.csv none.csv --by pay --ranks --output new/ranks", /none\.csv does not exist\. Check the path\./],
  ["a.csv b.csv --by pay --column role:text(4096) --output out.csv", /limit is 4096\. .*--select/],
  ["a.csv b.csv --by pay --output ./b.csv", /b\.csv is an input.*Choose another path\./],
  ["a.csv b.csv --by pay --output none/out.csv", /none\/out\.csv cannot be written.*Create the folder/],
  ["a.csv b.csv --by pay --decimal c.csv=comma", /names no input file\. Use one of: a\.csv, b\.csv\./],
  ["a.csv a.csv a.csv b.csv --by pay --column pay:int32 --output out.csv", /b\.csv line 4, .*--column pay:/],
  ["a.csv b.csv --by pay --security malicious", /needs three parties.*--helper/],
  ["a.csv b.csv --by pay --min-contributors 5", /asks for 5 files, not 2/],
  ["a.csv b.csv --by pay --max-rows 1", /b\.csv has 2 rows, .* raise --max-rows\.\n$/],
  ["a.csv b.csv --by pay --pad-rows 1", /b\.csv has 2 rows, .* raise --pad-rows\.\n$/],
])("run %s is refused", async ([line, message], context) => {
  const desk = new Desk(context, FILES);
  expectFailure(await desk.run(`run ${line}`), 2, message);
  expect(Object.fromEntries(desk.list().map((name) => [name, desk.read(name)]))).toEqual(FILES);
});

test.concurrent("files that each fit, but together pass 1 GiB, are refused", async (context) => {
  const desk = new Desk(context, { "a.csv": `note\n${"x\n".repeat(2 ** 17 + 1)}` });
  expectFailure(await desk.run("run a.csv a.csv --column note:text(4096)"), 2, /262146 rows of 4096 bytes.*1 GiB/);
});

test.concurrent.for([
  ["bench --rows 8 --schedule shellsort,bubble", /Choose from shellsort, /],
  ["bench --rows 8,", /no empty item/],
  ["bench --rows 8,2^24 --payload 100", /limit of 1 GiB/],
  ["plan --rows 16777217", /from 1 to 16777216/],
  ["trials --rows 8 --runs 0", /whole number from 1/],
  ["network --rows 8 --cleanup", /Add --schedule shellsort-paper/],
])("%s is refused before any work", async ([line, message], context) => {
  const ended = await new Desk(context).run(line);
  expectFailure(ended, 2, message);
  expect(ended.stderr).toMatch(/^error: /);
});

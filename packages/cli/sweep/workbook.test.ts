// What LibreOffice makes of a workbook. All rows are made up.

import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { writeTables } from "../src/results/tables.ts";
import { AWKWARD, tableOf } from "../test/awkward-table.ts";
import { Desk, succeeded } from "../test/desk.ts";

/** Saves each sheet as BOOK-SHEET.csv, with the cells as they are shown, and with text in quotes. */
const CONVERT = `soffice -env:UserInstallation=file://$PWD/profile --headless \
  --convert-to 'csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,true,true,true,false,false,-1' *.xlsx`;

test("LibreOffice shows every value as CSV has it, with numbers as numbers and text as text", async (context) => {
  const desk = new Desk(context, {
    "a.csv": "bid,note,day\n-5.5,=1+1,2024-02-29\n",
    "b.csv": "bid,note,day\n9007199254740993,@sum,1999-12-31\n3,,\n",
  });
  succeeded(await desk.run("run a.csv b.csv --helper --by bid --output run.xlsx"));
  const tables = [
    { name: "awkward", result: AWKWARD },
    { name: "none", result: tableOf("pay", []) },
  ];
  await writeTables(tables, { output: desk.path("study.xlsx") }, new AbortController().signal);
  succeeded(await desk.bash(CONVERT));

  expect(desk.read("run-result.csv")).toBe(
    '"bid","note","day"\n-5.5,"=1+1",2024-02-29\n3.0,,\n"9007199254740993.0","@sum",1999-12-31\n',
  );
  expect(desk.read("study-none.csv")).toBe('"pay"\n');
  const [header, ...rows] = parse(desk.read("study-awkward.csv"), { cast: (text, { quoting }) => ({ text, quoting }) });
  expect(header.map(({ text }) => text)).toEqual(AWKWARD.columns.map(({ name }) => name));
  const shown = rows.map((row) => row.map(({ text }) => text.replace(/ (.*) UTC$/, "T$1Z") || null));
  expect(shown).toEqual(rows.map((_, row) => AWKWARD.columns.map(({ cell }) => cell(row))));
  const kinds = rows.map((row) => row.map(({ text, quoting }) => (quoting ? "t" : text ? "n" : "-")).join(""));
  expect(kinds).toEqual(["tnnnn", "tnnnn", "tnttt", "ttttn", "ttn--", "ttn--", "tnt--", "t----"]);
});

// A file's heading may be a column's label. All rows are made up.

import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { open, refusal } from "./fixtures.ts";

const COLUMNS = [{ name: "role", label: "Job title" }, { name: "base", label: "Pay" }, "id"];

test.for([
  ["job  TITLE;Pay;id\nNurse;1,5;7\n", {}, ["role", "base", "id"]],
  ["Staff list\n\nJob title,base\nNurse,1\n", {}, ["role", "base"]],
  ["role,Job title\nNurse,Senior nurse\n", {}, ["role", "Job title"]],
  ["Job title,Post\nSenior nurse,Nurse\n", { alias: ["role:Post"] }, ["Job title", "role"]],
  ["Job title,Pay\nNurse,7\n", { alias: ["id:Pay"] }, ["role", "id"]],
  ["Nurse,1,7\n", { header: false }, ["role", "base", "id"]],
])("%j with %j has the columns %j", async ([content, options, header]) => {
  expect(await open(content, options, COLUMNS)).toMatchObject({ header, rowCount: 1 });
});

test("a file of bare values still takes the one column's name", async () => {
  expect(await open("5\n7\n", {}, [COLUMNS[1]])).toMatchObject({ header: ["base"], rowCount: 2 });
});

test("a label that heads two columns is refused", async () => {
  expect(await refusal(open("Pay,Pay\n1,2\n", {}, COLUMNS))).toContain('share the name "Pay"');
});

test("labels point to a workbook's sheet, and its owner keeps its own headings", async () => {
  const sheets = [
    {
      sheet: "Notes",
      data: [
        ["Who", "When"],
        ["Ann", "May"],
      ],
    },
    {
      sheet: "Staff",
      data: [
        ["Job title", "Pay"],
        ["Nurse", 1],
      ],
    },
  ];
  const table = await open(await writeXlsxFile(sheets).toBuffer(), {}, COLUMNS, "a.xlsx");
  expect(table).toMatchObject({ header: ["role", "base"], ownHeader: ["Job title", "Pay"] });
});

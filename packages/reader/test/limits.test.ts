// The larger files, with the memory that they take, are in cli/sweep/reading-limits.test.ts.

import { expect, test } from "vitest";
import { open, refusal } from "./fixtures.ts";
import { book, row, SHEET } from "./raw-workbook.ts";

/** A sheet that ends like this is damaged, so any other refusal came while it was parsed. */
const UNFINISHED = { after: "<" };

test("a sheet is refused as soon as its rows and columns are too many", async () => {
  const rows = Array(5000).fill(row('<c r="XFD1"><v>1</v></c>'));
  expect(await refusal(open(book(rows, UNFINISHED), { sheet: "1" }))).toContain("2049 rows by 16384 columns");
});

test("cells that share one long string are refused as soon as their text is too long", async () => {
  const parts = { "xl/sharedStrings.xml": `<sst><si><t>${"x".repeat(32_000)}</t></si></sst>` };
  const rows = Array(20_000).fill(row('<c t="s"><v>0</v></c>'));
  expect(await refusal(open(book(rows, { ...UNFINISHED, parts })))).toContain("more than 134,217,728 characters");
});

test("a part is refused by the size that it states, and held to it", async () => {
  const stating = (size: number): Buffer => {
    const file = book([row("v"), row(1)]);
    file.writeUInt32LE(size, file.lastIndexOf(SHEET) - 46 + 24);
    return file;
  };
  expect(await refusal(open(stating(2 ** 24 + 1)))).toContain("more than 200 times its size");
  expect(await refusal(open(stating(20)))).toContain("is damaged");
});

test("sheets and nested elements are counted", async () => {
  const parts = { "xl/workbook.xml": `<workbook>${'<sheet name="a" r:id="r"/>'.repeat(1001)}</workbook>` };
  expect(await refusal(open(book([row("v")], { parts })))).toContain("more than 1,000 sheets");
  expect(await refusal(open(book([row("v"), "<a>".repeat(1000), "</a>".repeat(1000)])))).toContain("is damaged");
});

test("a header of many columns that are empty, or all of one name, costs no more than its size", async () => {
  expect(
    (await open(`pay${",".repeat(90_000)}\n${"1\n".repeat(100_000)}`, { delimiter: ",", headerRow: 1 })).rowCount,
  ).toBe(100_000);
  expect((await open(`${"a,".repeat(49_999)}a\n`, { delimiter: "," })).header.at(-1)).toBe("a_50000");
});

test("a row of a text file is held to its cells and its bytes, even if it is to be skipped", async () => {
  for (const options of [{}, { skipLines: "3" }]) {
    expect(await refusal(open(`a,b\n1,2\n${",".repeat(100_001)}\n`, options))).toContain("more than 100,000 cells");
  }
  expect(await refusal(open(`a,b\n1,${"x".repeat(2 ** 24)}\n`, { delimiter: "," }))).toContain("more than 16 MiB");
});

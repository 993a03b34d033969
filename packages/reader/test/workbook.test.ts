import { readFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { ownRows } from "../src/index.ts";
import { cellsOf, load, open, refusal } from "./fixtures.ts";

const text = (value: string): string => `t="inlineStr"><is><t>${value}</t></is>`;
const number = (value: string | number): string => `><v>${value}</v>`;
const date = (dayCount: number): string => `s="1"><v>${dayCount}</v>`;

/** Sheets of one column, from raw XML, for what write-excel-file cannot write. A name in brackets is hidden. */
function workbook(sheets: Record<string, string[]>, properties = "", column = "A"): Buffer {
  const entries = Object.entries(sheets);
  const relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const listed = entries.map(
    ([name], at) => `<sheet name="${name}" sheetId="${at}" ${name[0] === "(" ? 'state="hidden" ' : ""}r:id="r${at}"/>`,
  );
  const links = entries.map(
    (_, at) => `<Relationship Id="r${at}" Type="${relation}/worksheet" Target="worksheets/s${at}.xml"/>`,
  );
  const parts = [
    [
      "xl/workbook.xml",
      `<workbook xmlns:r="${relation}"><workbookPr ${properties}/><sheets>${listed.join("")}</sheets></workbook>`,
    ],
    ["xl/_rels/workbook.xml.rels", `<Relationships>${links.join("")}</Relationships>`],
    ["xl/styles.xml", '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>'],
    ...entries.map(([, cells], at) => {
      const rows = cells.map((cell, row) => `<row r="${row + 1}"><c r="${column}${row + 1}" ${cell}</c></row>`);
      return [`xl/worksheets/s${at}.xml`, `<worksheet><sheetData>${rows.join("")}</sheetData></worksheet>`];
    }),
  ];
  return Buffer.from(zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, Buffer.from(xml)]))));
}

async function values(cells: string[], properties = ""): Promise<(string | null)[]> {
  return (await load([workbook({ Data: [text("v"), ...cells] }, properties)])).rows.flat();
}

test("a workbook gives the types and rows of the same CSV, whatever its file is called", async () => {
  const day = { value: new Date("2024-01-31"), format: "dd/mm/yyyy" };
  const rows = [
    ["Staff"],
    [],
    ["name", "pay", "hired", "active"],
    ["Zoë", 1.234, day, true],
    ["00501", null, day, false],
  ];
  const book = await writeExcelFile(rows).toBuffer();
  const csv = await load(["name,pay,hired,active\nZoë,1.234,2024-01-31,TRUE\n00501,,2024-01-31,FALSE\n"]);
  expect(await load([book], { decimal: "comma" })).toMatchObject({
    names: csv.names,
    types: csv.types,
    rows: csv.rows,
  });
  expect(await refusal(load([book], { declare: { pay: "int8?" } }))).toMatch(/^a.csv row 4, column "pay"/);
  expect(await refusal(load([book.subarray(0, 900)]))).toContain("is damaged");
});

test("numbers are as exact as the file holds them", async () => {
  expect(await values([number("9007199254740993")])).toEqual(["9007199254740993"]);
  expect(await values([number("1.1000000000000001"), number("7.0000000000000007E-2")])).toEqual(["1.10", "0.07"]);
  expect(await values([number("1.234"), text("2,5")])).toEqual(["1.234", "2.5"]);
});

test("times come back to the millisecond, in both date systems", async () => {
  const seconds = Array.from({ length: 60 }, (_, second) => second);
  for (const [millis, suffix] of [
    [0, ""],
    [251, ".251"],
  ] as const) {
    expect(await values(seconds.map((second) => date(45322 + (second + millis / 1000) / 86400)))).toEqual(
      seconds.map((second) => `2024-01-31T00:00:${String(second).padStart(2, "0")}${suffix}Z`),
    );
  }
  expect(await values([date(43860)], 'date1904="true"')).toEqual(["2024-01-31"]);
  expect(await values(['t="d"><v>2024-01-31T09:30:00</v>'])).toEqual(["2024-01-31T09:30:00Z"]);
  expect(await values([date(0.375), date(1.5)])).toEqual(["09:00:00", "36:00:00"]);
});

test("an error in a cell is reported, not taken for empty", async () => {
  const message = await refusal(values([number(1), number(2), 't="e"><v>#DIV/0!</v>']));
  expect(message).toContain('row 4, column "v": "#DIV/0!" is not a number');
});

test("the sheet is the visible one with the job's columns, or else a question", async () => {
  const sheet = (value: number): string[] => [text("pay"), number(value)];
  const one = workbook({ "(Old)": sheet(1), Notes: [text("Read me")], Staff: sheet(2) });
  expect((await load([one], { select: ["pay"] })).rows).toEqual([["2"]]);
  const two = workbook({ May: sheet(5), June: sheet(6) });
  expect(await refusal(load([two], { select: ["pay"] }))).toMatch(/"May", "June".*--sheet/);
  expect((await load([two], { sheet: "june" })).rows).toEqual([["6"]]);
  expect((await load([two], { sheet: "1" })).rows).toEqual([["5"]]);
  expect(await refusal(load([two], { sheet: "July" }))).toContain('no sheet "July"');
});

test("other archives, and sheets too large to fill out, are refused", async () => {
  expect(await refusal(load([zipSync({ "content.xml": Buffer.from("<a/>") })]))).toContain("a ZIP archive");
  const wide = workbook({ Data: Array(3000).fill(number(1)) }, "", "XFD");
  expect(await refusal(load([wide]))).toContain("at least 2049 rows by 16384 columns");
});

/** The same workbook with one part edited. */
function edited(book: Buffer, path: string, from: string, to: string): Uint8Array {
  const parts = unzipSync(book);
  return zipSync({ ...parts, [path]: Buffer.from(Buffer.from(parts[path]).toString().replace(from, to)) });
}

async function asRead(book: Uint8Array): Promise<(string | null)[]> {
  return cellsOf(ownRows(await open(book))).flat();
}

test.each([
  ["yyyymmdd", 45322, "2024-01-31"],
  ["yyyy&quot;年&quot;m&quot;月&quot;", 45322, "2024-01-31"],
  ["[$-411]ggge\\年m\\月", 45322, "2024-01-31"],
  ["d/m/yyyy", 59, "1900-02-28"],
  ["d/m/yyyy", 61, "1900-03-01"],
  ["[h]:mm", 100.5, "2412:00:00"],
  ["[h]:mm", -0.0625, "-01:30:00"],
  ["h:mm AM/PM", 0.5625, "13:30:00"],
  ["mm:ss.00", 1.25 / 86400, "00:00:01.250"],
  ["0.0 &quot;days&quot;", 1.5, "1.5"],
  ["[Red]General\\ \\m", 3, "3"],
  ["0.00E+00", 0.1 + 0.2, "0.3"],
])("under the format %s, %d is %s", async (code, stored, read) => {
  const styles = `<styleSheet><numFmts><numFmt numFmtId="22" formatCode="${code}"/></numFmts>`;
  const book = edited(workbook({ Data: [text("v"), date(stored)] }), "xl/styles.xml", "<styleSheet>", styles);
  expect(await asRead(book)).toEqual([read]);
});

test("text is gathered from its runs, without reading aids or escapes", async () => {
  const runs = 't="inlineStr"><is><r><t>東</t></r><r><t>京 &#128512;_x000A_&amp;lt;</t></r><rPh><t>とう</t></rPh></is>';
  expect(await asRead(workbook({ Data: [text("v"), runs] }))).toEqual(["東京 😀\n&lt;"]);
});

test("a formula without a saved value is refused, shared or not, and a saved 0 is not", async () => {
  for (const cell of ["><f>A2*2</f><v></v>", '><f t="shared" si="0"/>', 't="str"><f>A2</f>']) {
    expect(await refusal(values([number(1), cell]))).toMatch(/row 3.*never calculated/);
  }
  expect(await values([number(1), "><f>A2-1</f><v>0</v>", 't="str"><f>""</f><v></v>'])).toEqual(["1", "0"]);
  const awaiting = (cells: string[]) =>
    load([workbook({ Data: [text("v"), ...cells] }, '/><calcPr fullCalcOnLoad="1"')]);
  expect(await refusal(awaiting(["><f>1+1</f><v>0</v>"]))).toContain("never calculated");
  expect((await awaiting(["><f>1-1</f><v>0</v>", "><f>1+1</f><v>2</v>"])).rows.flat()).toEqual(["0", "2"]);
});

test("a dictionary is passed over even if it comes first, but a second table is asked about", async () => {
  const data = {
    sheet: "One",
    data: [
      ["site", "output"],
      ["north", 30],
    ],
  };
  const dictionary = {
    sheet: "Two",
    data: [
      ["output", "Tonnes a year"],
      ["site", "The plant"],
    ],
  };
  const other = {
    sheet: "Three",
    data: [
      ["site", "output"],
      ["south", 4],
    ],
  };
  const book = await writeExcelFile([dictionary, data]).toBuffer();
  for (const expected of [[], ["output"]]) expect((await open(book, {}, expected)).header).toEqual(["site", "output"]);
  const error = await open(await writeExcelFile([dictionary, data, other]).toBuffer()).catch((thrown) => thrown);
  expect(error.problem).toMatchObject({ code: "severalSheets", sheets: ["One", "Three"] });
});

test("an archive is held to its checksums and to the limit on its size", async () => {
  const stored = Buffer.from(zipSync(unzipSync(workbook({ Data: [text("v"), number(12345)] })), { level: 0 }));
  expect(await asRead(stored)).toEqual(["12345"]);
  const flipped = Buffer.from(stored.toString("latin1").replace("12345", "12344"), "latin1");
  expect(await refusal(open(flipped))).toContain("is damaged");
  stored.writeUInt32LE(2 ** 28 + 1, stored.lastIndexOf("PK\x01\x02") + 24);
  expect(await refusal(open(stored))).toContain("more than 256 MiB");
});

test("a workbook in ZIP64 is read", async () => {
  expect(await asRead(readFileSync(new URL("cases/zip64.xlsx", import.meta.url)))).toEqual([
    "north",
    "30",
    "south",
    "4",
  ]);
});

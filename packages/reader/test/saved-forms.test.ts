import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { ownRows } from "../src/index.ts";
import { readCsv } from "../src/read/csv.ts";
import { Records } from "../src/read/records.ts";
import { type Content, cellsOf, type Job, load, open, quoted, refusal } from "./fixtures.ts";

const clean = "name,pay\nJosé,1.5\nMüller,20\n";
const select = ["name", "pay"];

test.each<[string, Content, Job?]>([
  ["a byte-order mark", `\ufeff${clean}`],
  ["UTF-16LE", iconv.encode(clean, "utf-16le", { addBOM: true })],
  ["UTF-16BE without a mark", iconv.encode(clean, "utf-16be")],
  ["windows-1252", iconv.encode(clean, "windows-1252")],
  ["a named code page", iconv.encode(clean, "cp850"), { encoding: "cp850" }],
  ["UTF-8 under another file's --encoding", clean, { encoding: "windows-1252" }],
  ["combining accents", clean.normalize("NFD")],
  ["mixed line ends", "name,pay\r\nJosé,1.5\rMüller,20"],
  ["semicolons and decimal commas", "name;pay\nJosé;1,5\nMüller;20,0\n"],
  ["tabs", clean.replaceAll(",", "\t")],
  ["a named delimiter", clean.replaceAll(",", " "), { delimiter: "space" }],
  ["a sep= line", `sep=:\r\n${clean.replaceAll(",", ":")}`],
  ["quotes and padding", '"name", "pay"\n José ,\u00a01.5\n"Müller" ,"20"\n'],
  ["blank and empty rows", '\nname,pay\n\nJosé,1.5\n  \n,\n"",""\n""\nMüller,20\n,,\n'],
  ["margins", ",name,pay,\n,José,1.5,\n,Müller,20\n"],
  ["a title", `Pay\n\n${clean}`],
  ["a padded title", `"Pay, 2024",\n${clean}`],
  ["export details", `Exported,2024-01-31\nBy,Payroll\n\n${clean}`],
  ["group names above the header", `Person,Money\n${clean}`],
  ["a title that --header-row skips", `"open\n1,2\n${clean}`, { headerRow: 3 }],
  ["no header", "José,1.5\nMüller,20\n", { header: false }],
])("a file with %s reads like a clean one", async (_, content, job) => {
  expect((await load([content], { select, ...job })).rows).toEqual([
    ["José", "1.5"],
    ["Müller", "20.0"],
  ]);
});

test.each<[string, string[], Job?]>([
  ["3\n\n1\n", ["3", "1"]],
  ['""\n3\n', ["", "3"]],
  ["NA\n3\n", ["", "3"]],
  ['pay\n3\n\n""\n', ["3", ""]],
  ["Pay in 2024\npay\n3\n", ["3"]],
  ["pay\r\n1,5\r\n2,25\r\n", ["1.50", "2.25"]],
  ["1,5\n2\n", ["1.5", "2.0"]],
  ["1,5\n2,5\n", ["1.5", "2.5"], { decimal: "comma" }],
  [`${"1\n".repeat(300)}2,5\n`, [...Array(300).fill("1.0"), "2.5"], { decimal: "comma" }],
  ["pay\n1.234\n", ["1.234"]],
  ["pay\na;b\nc;d\n", ["a;b", "c;d"]],
  ["pay\n", []],
  ["", []],
])("one-column file %# has the right values", async (content, values, job) => {
  expect((await load([content], { select: ["pay"], ...job })).rows).toEqual(values.map((value) => [value || null]));
});

test("with no names to go by, the header is the first row as wide as the table", async () => {
  const { names, notes } = await load(["Staff list\nname;2024\nAnn;1\nBob;2\n"]);
  expect(names).toEqual(["name", "2024"]);
  expect(notes.join()).toMatch(/line 2 is the header.*"Staff list"/);
  expect((await load(["3\n1\n"])).names).toEqual(["value"]);
  expect((await load([",pay\n0,5\n1,6\n"])).names).toEqual(["column1", "pay"]);
});

test.each<[string, Content, RegExp, Job?]>([
  ["a short row", 'name,pay\n"A\r\nB",1\n\nBob\n', /a.csv line 5, column "pay".*Complete the row/],
  ["a long row", "name,pay\nAnn,1\nBob,1,200\n", /a.csv line 3, column 3.*quotes/],
  ["an unclosed quote", 'name,pay\n"a""",1\nAnn,"1\nBob,2\n', /a.csv line 3, column 2: a quote.*never closes/],
  ["a quote that swallows a line", 'name,pay\n"Ann,1\n"Bob",2\n', /a.csv line 2, column 1: a quote/],
  ["a total", "name,pay\nAnn,1\nBob,2\nTotal,3\n", /a.csv line 4, column "pay".*Delete it/],
  ["a header among the rows", "Ann,1\nname,pay\nBob,2\n", /a.csv line 2.*--header-row 2/],
  ["no header", "Ann,1\nBob,2\n", /a.csv line 1 looks like data.*--no-header/],
  ["two columns or decimal commas", "1,5\n2,5\n", /--no-header.*--decimal comma/],
  ["a misspelt name", "name,pya\nAnn,1\n", /no column "pay" in a.csv line 1.*Did you mean "pya"/],
  ["a blank --header-row", `\n${clean}`, /nothing on line 1/, { headerRow: 1 }],
  ["a doubtful code page", iconv.encode("name,pay\nDvořák,1\n", "windows-1250"), /line 2, column "name".*--encoding/],
  ["Baltic vowels", iconv.encode("name,pay\nGibraltārs,1\n", "windows-1257"), /--encoding/],
  ["Mac Roman", iconv.encode("name,pay\nMuñoz,1\n", "macintosh"), /--encoding/],
  ["a stray byte", Buffer.concat([Buffer.from(clean), Buffer.from("Zo\xeb,3", "latin1")]), /line 4.*not UTF-8/],
  ["the wrong code page", Buffer.from("name,pay\nA\x81,1\n", "latin1"), /line 2.*--encoding/, { encoding: "cp1252" }],
  ["an unknown encoding", clean, /--encoding "ansi" is unknown/, { encoding: "ansi" }],
  ["an unknown zone", clean, /--timezone "Mars"/, { timezone: "Mars" }],
  ["a long delimiter", clean, /--delimiter "::"/, { delimiter: "::" }],
  ["the .xls format", Buffer.from("d0cf11e0a1b11ae1", "hex"), /a.csv is an .xls workbook.*Save/],
  ["gzip", gzipSync(clean), /gzip/],
  ["binary data", Buffer.from(Array.from({ length: 999 }, (_, at) => at * at + 65 + (at >> 3))), /binary/],
  ["JSON", '[{"name": "Ann", "pay": 1}]', /is JSON/],
])("a file with %s is refused with its remedy", async (_, content, message, job) => {
  expect(await refusal(load([content], { select, ...job }))).toMatch(message);
});

test("Excel's lock on an open workbook is no table", async () => {
  expect(await refusal(open("\x03Ann   ", {}, [], "in/~$pay.xlsx"))).toContain("Leave it out");
});

test("a last row named Total that is no sum stays, with a note", async () => {
  const { rows, notes } = await load(["name,pay\nShell,1\nBP,2\nTotal,7\n"]);
  expect(rows).toHaveLength(3);
  expect(notes.join()).toContain('line 4 says "Total"');
});

test.each([
  ["windows-1251", "Отдел продаж и поставок|Главный бухгалтер предприятия|Начальник производственного отдела"],
  ["shift_jis", "これはとてもよいことです|わたしはまいにちがっこうにいきます|あしたはあめがふるでしょう"],
])("enough text in %s is read without asking", async (encoding, text) => {
  const names = text.split("|");
  const { rows } = await load([iconv.encode(`name\n${names.join("\n")}\n`, encoding)]);
  expect(rows.flat()).toEqual(names);
});

test("a quote inside an unquoted cell is text", async () => {
  const table = await open('a,b\n"x""y",1\n5" nail,2\n6" nail,"p\nq"\n');
  expect(cellsOf(ownRows(table))).toEqual([
    ['x"y', "1"],
    ['5" nail', "2"],
    ['6" nail', "p\nq"],
  ]);
});

test("cells are read and lines counted as by csv-parse", () => {
  const text = (units: string) => fc.string({ unit: fc.constantFrom(...units), maxLength: 4 });
  const cell = fc.oneof(text("a1 é\u00a0\u3000\u2003あ\0\t"), text("a ,;é").map(quoted), text('a",\r\n').map(quoted));
  const line = fc.tuple(fc.array(cell, { minLength: 1, maxLength: 3 }), fc.constantFrom("\n", "\r\n"));
  const property = fc.property(fc.array(line, { maxLength: 5 }), fc.constantFrom(",", ";"), (lines, delimiter) => {
    const texts = lines.map(([cells, end]) => cells.join(delimiter) + end);
    const bytes = Buffer.from(texts.join(""));
    const records = new Records("a.csv", bytes.length);
    readCsv({ name: "a.csv", text: bytes, firstLine: 1 }, delimiter, records, Number.POSITIVE_INFINITY);
    const expected = parse(bytes, { delimiter, record_delimiter: ["\r\n", "\n"], trim: true, relax_column_count: true })
      .map((cells, index) => ({
        cells,
        line: texts
          .slice(0, index)
          .join("")
          .split(/\r\n?|\n/).length,
      }))
      .filter(({ cells }, index) => cells.join("") !== "" || texts[index].trimEnd() === '""');
    const read = Array.from({ length: records.count }, (_, at) => ({
      cells: records.cells(at),
      line: records.lines[at],
    }));
    expect(read).toEqual(expected);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

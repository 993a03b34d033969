import fc from "fast-check";
import { expect, test } from "vitest";
import { formatLines, ownRows, wordedFor, wordNote } from "../src/index.ts";
import { cellsOf, load, open, refusal } from "./fixtures.ts";

/** Lines are written with | between them. */
const file = (lines: string): string => `${lines.replaceAll("|", "\n")}\n`;
const firstCells = async (lines: string, options = {}) =>
  cellsOf(ownRows(await open(file(lines), options))).map(([cell]) => cell);
const DISTRICTS = "district,pupils|Ash,120|Elm,45|Oak,300";
const many = (count: number, from = 0): string =>
  Array.from({ length: count }, (_, at) => `p${from + at},${100 + (((from + at) * 37) % 50)}`).join("|");
const sumOf = (lines: string): number => lines.split("|").reduce((sum, line) => sum + Number(line.split(",")[1]), 0);

test.each([
  [`${DISTRICTS}|County Totals,465`, "5"],
  [`${DISTRICTS}|All regions,465`, "5"],
  [`${DISTRICTS}|TOTAL (3 districts),465|Counted in October`, "5"],
  [`${DISTRICTS}|Insgesamt,465`, "5"],
  [`${DISTRICTS}|合計,465`, "5"],
  ["name,pay|Ann,52310|Bob,47105|Cy,61020|,160435", "5"],
  [`${DISTRICTS}|,465`, "5"],
  [`${DISTRICTS}|-,465`, "5"],
  [`${DISTRICTS}|District-wide,465`, "5"],
  ["day,n|2024-01-01,120|2024-01-02,45|2024-01-03,300|,465", "5"],
  ["district,pupils|Ohio,46512|Ash,12004|Elm,4501|Oak,30007", "2"],
  ["sex,n,ill|Men,1203,77|Women,1311,84|Persons,2514,161", "4"],
  [`${DISTRICTS}|Fir,*|Total,473`, "6"],
  ["district,pupils|Ash,10|Elm,20|Oak,60|Overall,30", "5"],
  [`${DISTRICTS}|State average,155`, "5"],
  [`${DISTRICTS}|All districts,155`, "5"],
  [`${DISTRICTS}|Total,465|Average,155|Median,120`, "5-7"],
  [`${DISTRICTS}|All Saints,35|Total,500`, "6"],
  ["district,pupils|Statewide,465|Ash,120|Elm,45|Oak,300", "2"],
  ["district,pupils|Ash,120|Total,465|Elm,45|Oak,300", "3"],
  ["district,pupils|Ash,1|Elm,4|Subtotal,5|Oak,7|Subtotal,7|Fir,2|Yew,9|Subtotal,11|Grand total,23", "4,6,9-10"],
  ['district,cost|Ash,"$1,200"|Elm,"$2,450"|Total,"$3,650"', "4"],
  ["ort;anteil|A;33,3|B;33,3|C;33,3|Summe;100,0", "5"],
  ["d,n,a,b|Ash,12,3.5,1.5|Elm,45,9.1,1.6|Oak,30,2.2,1.2|All regions,87,3.2,1.3", "5"],
  ["crew,worked|red,1:30|blue,2:45|Total,4:15", "4"],
  ["district,pupils,staff|Ash,12030,71|Elm,4570,33|Oak,30011,190|Texas,46611,294", "5"],
  ["year,area,n|2023,All,31|2024,All,47|2023,N,10|2024,N,20|2023,S,21|2024,S,27", "2-3"],
  [`name,pay|${many(300)}|Total,${sumOf(many(600))}|${many(300, 300)}`, "302"],
])("total %# is refused with the lines whose skipping settles it", async (lines, skipLines) => {
  const error = await open(file(lines)).catch((thrown) => thrown);
  expect(formatLines(error.problem.lines)).toBe(skipLines);
  expect(error.message).toContain(`--skip-lines ${skipLines} `);
  expect(wordedFor("author", error).message).toContain(`--skip-lines a.csv=${skipLines} `);
  expect((await open(file(lines), { skipLines })).notes.map(wordNote).join()).toContain(
    `${skipLines}: skipped as asked`,
  );
});

test.each([
  `${DISTRICTS}|Fir,465`,
  `${DISTRICTS}|Total Wine,155`,
  `${DISTRICTS}|Fir,|Total Wine,900`,
  "firm,n|Ash,10|Elm,30|National Grid,20",
  `${DISTRICTS}||St Mary of the Angels Primary School,`,
  `${DISTRICTS}||Action figures,`,
  `${DISTRICTS}||Updated,5`,
  "bidder,bid|a,1|b,2|,3",
  "name,x|a,-3.96e96|b,1|c,2.5|d,7|e,-3.96e96",
  "name,x,y|a,4294967295,2147483647|b,1,0|c,0,1|d,1,1|,4294967295,2147483647",
  `size,n,bytes|${Array.from({ length: 20 }, (_, at) => `s${at},${2 ** at},${3 * 2 ** at}`).join("|")}`,
  `${DISTRICTS}|All Saints,80|Total Wine,12`,
  "film,rank,year|Up,1,1990|Big,2,1990|Total Recall,3,1990|Jaws,4,1990",
  "firm,id,staff|Shell,1,90|BP,2,70|Total,3,101",
  "name,grade,score|Ann,Good,10|Bob,Poor,30|Cy,Average,20",
  "genre,n|Rock,1|Jazz,4|All,5|Pop,3|All,9|Folk,2|All,7",
  `name,pay|${many(100)}|average,125|${many(100, 100)}`,
  `${DISTRICTS}||Fir,80`,
  `kind,n|${"a,100|b,300|national media,200|".repeat(20)}c,7|d,8|e,9`,
  "role,pay|Clerk,1|Cook,2||Head of customer care,",
  `${DISTRICTS}||Fir,`,
  `${DISTRICTS}||Isle of Wight,`,
  `${DISTRICTS}||The old school by the river,NA`,
  "name,team|Ann,red|Bob,blue||Mary Jo van der Berg,the night shift",
  "name|Ann|Bob||Mary Jo van der Berg",
  "item,n|* a,1|* b,2||* c,",
])("every row of table %# is kept", async (lines) => {
  expect(await firstCells(lines)).toHaveLength(lines.split(/\|+/).length - 1);
});

test("totals are found in a long table too, all of them", async () => {
  const lines = many(60_000);
  expect(await refusal(open(file(`name,pay|${lines}|County total,${sumOf(lines)}`)))).toContain("--skip-lines 60002 ");
  const groups = Array.from({ length: 300 }, (_, at) => `${many(2, at)}|Total,${sumOf(many(2, at))}`);
  const error = await open(file(`name,pay|${groups.join("|")}`)).catch((thrown) => thrown);
  expect(error.problem.lines).toEqual(groups.map((_, at) => 4 + 3 * at));
});

test("small whole numbers, which add up by chance all the time, are never refused under a name", async () => {
  const number = fc.option(fc.integer({ min: -3, max: 30 }), { nil: "" });
  const row = fc.tuple(fc.constantFrom("a", "b"), number, number, fc.nat(5));
  const property = fc.asyncProperty(fc.array(row, { maxLength: 8 }), async (rows) => {
    expect((await open(file(["site,role,pay,id", ...rows].join("|")))).rowCount).toBe(rows.length);
  });
  await fc.assert(property, { seed: 11, numRuns: 3000 });
});

test("--keep-lines keeps a row that adds up, or reads like a note", async () => {
  expect(await firstCells(`${DISTRICTS}|Total,465`, { keepLines: "5" })).toContain("Total");
  expect(await firstCells(`${DISTRICTS}||Note: Fir,`, { keepLines: "6" })).toContain("Note: Fir");
});

test("a row that may not be data is sorted, with a note", async () => {
  expect((await open(file(`${DISTRICTS}|Texas,465`))).notes.map(wordNote).join()).toMatch(
    /line 5.*adds up.*--skip-lines a.csv=5/,
  );
  expect((await open(file(`${DISTRICTS}||Fir,`))).notes.map(wordNote).join()).toMatch(/line 6 holds only/);
});

test.each([
  ["|Source: the yearly return", "line 6"],
  ["Source: the yearly return,", "line 5"],
  [",|Counted in October,", "line 6"],
  ["|Provisional figures", "line 6"],
  ["|Provisional figures,", "line 6"],
  ["|Confidential", "line 6"],
  ["|Last updated,2024-03-01", "line 6"],
  ["|1 Includes nursery pupils,", "line 6"],
  ["|Source,Office for Statistics", "line 6"],
  ["|Source: the office, 2024, table 3", "line 6"],
  ["|Figures are rounded to the nearest five, so may not add up", "line 6"],
  ["|Notes|1. Rounded||2. Estimated", "lines 6-7,9"],
  ["|* estimated,|(3 rows),", "lines 6-7"],
])("the notes %j below a table are skipped, with a word", async (notes, place) => {
  const table = await open(file(`${DISTRICTS}|${notes}`));
  expect(table.rowCount).toBe(3);
  expect(table.notes.map(wordNote).join()).toContain(`a.csv ${place}: skipped as notes`);
});

test("notes mislead the search for neither the header nor the delimiter", async () => {
  const header = async (lines: string) => (await open(file(lines))).header.join();
  expect(await header(`Pupils||${DISTRICTS}||${"Note: one|".repeat(5)}`)).toBe("district,pupils");
  expect(await header("a;b|x;1,5|y;2,5||Quelle: Amt, 2024")).toBe("a,b");
});

test("a line without its delimiters that may be a name is a question, not a note", async () => {
  expect(await refusal(open(file(`${DISTRICTS}||New Oak Park`)))).toContain("--skip-lines 6 ");
});

test("a note below one column of numbers is skipped, and a word for no value is not", async () => {
  expect(await firstCells("pay|3|1||Counted at the end of October")).toEqual(["3", "1"]);
  expect(await firstCells("pay|3|1||Not Available")).toHaveLength(3);
});

test("a header that joined files repeat is skipped, with a word", async () => {
  const table = await open(file("name,team|Ann,red|name,team|Bob,blue"));
  expect([table.rowCount, table.notes.map(wordNote).join()]).toEqual([2, expect.stringContaining("line 3: skipped")]);
});

test("--skip-lines takes whole rows and broken lines, above the header too", async () => {
  const lines = '1,2|a,b|kg,m|x,1|"two|lines",2|y,3|z,"4|v,5|w,6';
  expect(await firstCells(lines, { skipLines: "8, 1,3-5,10-" })).toEqual(["y", "v"]);
  for (const skipLines of ["0", "5-3", "x", "1,,2"]) {
    expect(await refusal(open("a\n", { skipLines }))).toContain("names no lines");
  }
});

test("--alias gives a column the job's name, and its owner keeps its own", async () => {
  const table = await open("Pay list\nsalary,Gross: EUR\n1,2\n", { alias: ["salary:gross: eur"] }, ["salary"]);
  expect(table.header).toEqual(["salary_2", "salary"]);
  expect(ownRows(table).columns.map(({ name }) => name)).toEqual(["salary", "Gross: EUR"]);
  expect((await open("a,b\n1,2\n", { alias: ["a:b", "b:a"] }, ["a", "b"])).header).toEqual(["b", "a"]);
  expect((await open("x,2\n", { header: false, alias: ["pay:column2"] }, ["pay"])).header).toEqual(["column1", "pay"]);
  const { rows } = await load(["pay\n1\n", "Gross\n2\n"], { select: ["pay"], alias: ["pay:Gross"] });
  expect(rows).toEqual([["1"], ["2"]]);
});

test.each([
  [["pay:Gros"], /no column "Gros".*Did you mean "Gross"/],
  [["pay"], /NAME:OTHER/],
  [["pay:Gross", "net:Gross"], /another --alias/],
])("--alias %j is refused", async (alias, message) => {
  expect(await refusal(open("pay,Gross\n1,2\n", { alias }, ["pay"]))).toMatch(message);
});

test("a repeated name is numbered, and refused where the job could mean either column", async () => {
  const twice = "note,note,note_2\n1,2,3\n";
  expect((await open(twice)).header).toEqual(["note", "note_3", "note_2"]);
  expect((await open(twice, {}, ["note", "note_3"])).rowCount).toBe(1);
  expect(await refusal(open(twice, {}, ["note"]))).toContain("Columns 1 and 2");
});

test("R's row names get a column, but a row that is one cell too long is still refused", async () => {
  expect((await open('"name"\t"pay"\n"1"\t"Ann"\t5\n"2"\t"Bob"\t6\n')).header).toEqual(["column1", "name", "pay"]);
  expect(await refusal(open('"name","pay"\n"Ann",1,5\n"Bob",2,5\n'))).toMatch(/line 2, column 3/);
});

test("a cell that opens with a quoted word is text as it stands", async () => {
  expect(await firstCells('a,b|"Blue" Nights,1|"x, y" z ,2|"p" and "q",3')).toEqual([
    '"Blue" Nights',
    '"x, y" z',
    '"p" and "q"',
  ]);
  expect(await refusal(open(file('a,b,c|"open,1,"x"')))).toContain("a quote opens here");
});

// Results as workbooks, and as several tables.

import { mkdirSync, renameSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { refusal } from "../../reader/test/fixtures.ts";
import { sheetCell } from "../src/results/sheet-cell.ts";
import { checkFolder, checkForm, formOf, writeFolder, writeTable, writeTables } from "../src/results/tables.ts";
import { workbookProblem } from "../src/results/workbook.ts";
import { AWKWARD, tableOf } from "./awkward-table.ts";
import { Desk } from "./desk.ts";

vi.mock("node:fs", async (original) => {
  const real = await original<typeof import("node:fs")>();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});
const real = await vi.importActual<typeof import("node:fs")>("node:fs");

const { signal } = new AbortController();
const TABLES = [
  { name: "gap", result: tableOf("count", ["5", "7"]) },
  { name: "none", result: tableOf("pay", []) },
  { name: "2027", result: tableOf("role", ["a]"], "text") },
];
const valuesOf = (column) =>
  Array.from({ length: AWKWARD.rowCount }, (_, row) => column.cell(row))
    .filter((text) => text !== null)
    .map((text) => sheetCell(text, column).value);

test("a number is a number only if a spreadsheet keeps all its digits", () => {
  expect(valuesOf(AWKWARD.columns[1])).toEqual([
    ...[-5, 2310.5, 999999999999999],
    ...["9007199254740993", "0.1234567890123456", "123456789012345678901234"],
    0.000001,
  ]);
  const cell = (text) => sheetCell(text, { kind: "number" });
  expect(cell("2310.50").format).toBe("0.00");
  expect(["1.5e+300", "1e+308", "5e-324", "007", "$1,200"].map((text) => cell(text).value)).toEqual([
    1.5e300,
    ...["1e+308", "5e-324", "007", "$1,200"],
  ]);
});

test("a date is a date from March 1900 on", () => {
  expect(valuesOf(AWKWARD.columns[2])).toEqual([45351, 61, "1900-02-28", "0001-01-01", 2958465, 25569, "#INVALID"]);
  expect(sheetCell("2024-02-29", { kind: "text" }).value).toBe("2024-02-29");
});

test("a character that the library would drop is escaped", () => {
  expect(sheetCell("a\r\n\ufffd\u0085\u{1ffff}", { kind: "text" }).value).toBe(
    "a_x000D_\n_xFFFD__x0085__xD83F__xDFFF_",
  );
});

test("what no workbook holds is named", () => {
  const problem = (rowCount, columns, text = "1") => {
    const result = { rowCount, columns: Array(columns).fill({ name: "a", kind: "text", cell: () => text }) };
    return workbookProblem([{ name: "a", result }]);
  };
  expect(problem(2 ** 20 - 1, 1)).toBeUndefined();
  expect(problem(2 ** 20, 1)).toBe("a sheet holds at most 1,048,575, and the result has 1,048,576 rows");
  expect(problem(1, 2 ** 14 + 1)).toMatch(/columns$/);
  expect(problem(10 ** 6, 10)).toMatch(/cells$/);
  expect(problem(1, 1, "x".repeat(32_768))).toMatch(/^a cell holds/);
  expect(problem(10 ** 5, 1, "x".repeat(4000))).toMatch(/^a workbook holds.*characters$/);
});

test("a result that no workbook holds is refused, and saved as CSV", async (context) => {
  const desk = new Desk(context);
  const long = tableOf("note", ["x".repeat(40_000)], "text");
  const flags = { output: desk.path("out.xlsx"), escape: true };
  const [kept] = /out-\w{6}\.csv/.exec(await refusal(writeTable(long, flags, signal)));
  expect(desk.list()).toEqual([kept]);
  expect(desk.read(kept)).toBe(`note\n${"x".repeat(40_000)}\n`);
  const [folder] = /out-\w{6}/.exec(
    await refusal(writeTables([TABLES[0], { name: "long", result: long }], flags, signal)),
  );
  expect(desk.list(folder)).toEqual(["gap.csv", "long.csv"]);
});

test("standard output has each table after its name, and JSON is one object", async (context) => {
  const desk = new Desk(context);
  let printed = "";
  const write = vi.spyOn(process.stdout, "write").mockImplementation((chunk, done) => {
    printed += Buffer.from(chunk).toString();
    done();
    return true;
  });
  await writeTables(TABLES, { escape: true }, signal).finally(() => write.mockRestore());
  expect(printed).toBe("# gap\ncount\n5\n7\n\n# none\npay\n\n# 2027\nrole\na]\n");
  await writeTables(TABLES, { output: desk.path("out.json"), escape: true }, signal);
  expect(JSON.parse(desk.read("out.json"))).toEqual({
    gap: [{ count: 5 }, { count: 7 }],
    none: [],
    2027: [{ role: "a]" }],
  });
});

test("the name of --output decides the form, and a CSV file takes one table", (context) => {
  const desk = new Desk(context);
  mkdirSync(desk.path("old.csv"));
  const outputs = [undefined, "/dev/stdout", "/dev/null", "a.json", "a.XLSX", "out", "v1.2", desk.path("old.csv")];
  expect(outputs.map(formOf).join(" ")).toBe("text text text text workbook folder folder folder");
  expect(() => checkForm({ output: "a.csv" }, 2)).toThrow("Give --output a folder");
  expect(() => checkForm({ output: "a.csv" }, 1)).not.toThrow();
});

const PATHS = ["gap.csv", "mine/a.csv", "mine/b.csv"];
const fill = (desk, result, last = result, abort = signal) =>
  writeFolder(
    desk.path("out/2027"),
    PATHS.map((path, index) => ({ path, result: index === 2 ? last : result })),
    { escape: true },
    abort,
  );
const contents = (desk) => PATHS.map((path) => desk.read(`out/2027/${path}`));
const failing = (action) => ({ rowCount: 1, columns: [{ name: "n", kind: "number", cell: action }] });

test("a folder is written whole or not at all", async (context) => {
  const desk = new Desk(context);
  await checkFolder(desk.path("out/2027"), PATHS, [desk.path("out/2027/stats.json")], []);
  expect(desk.list()).toEqual([]);
  const broken = failing(() => JSON.parse("{"));
  await expect(fill(desk, tableOf("n", ["1"]), broken)).rejects.toThrow(SyntaxError);
  expect(desk.list()).toEqual([]);

  await fill(desk, tableOf("n", ["0"]));
  await fill(desk, tableOf("n", ["1"]));
  const controller = new AbortController();
  const interrupted = failing(() => controller.abort());
  await expect(fill(desk, tableOf("n", ["2"]), interrupted, controller.signal)).rejects.toThrow("aborted");
  expect(contents(desk)).toEqual(Array(3).fill("n\n1\n"));
  expect([desk.list("out/2027"), desk.list("out/2027/mine")]).toEqual([
    ["gap.csv", "mine"],
    ["a.csv", "b.csv"],
  ]);
});

test("if one file of a folder is locked, none is replaced and all are kept", async (context) => {
  const desk = new Desk(context);
  await fill(desk, tableOf("n", ["1"]));
  context.onTestFinished(() => vi.mocked(renameSync).mockReset());
  vi.mocked(renameSync).mockImplementation((from, to) => {
    if (from.endsWith("b.csv")) throw Object.assign(new Error(), { code: "EBUSY" });
    real.renameSync(from, to);
  });
  const [, mark] = /b\.csv cannot be replaced.*all 3 .*b(-\w{6})\.csv/.exec(
    await refusal(fill(desk, tableOf("n", ["2"]))),
  );
  expect(contents(desk)).toEqual(Array(3).fill("n\n1\n"));
  for (const path of PATHS) expect(desk.read(`out/2027/${path.replace(".", `${mark}.`)}`)).toBe("n\n2\n");
  expect(desk.list("out/2027/mine")).toHaveLength(4);
});

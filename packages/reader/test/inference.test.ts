import { findColumn, parseType } from "@blindsort/columns";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inferTypes } from "../src/index.ts";
import { columnFile, load, loadColumn, refusal } from "./fixtures.ts";

test.each([
  ["-2147483648|2147483647", "int32", "int64?"],
  ["2147483648|4294967295", "uint32", "int64?"],
  ["-1|2147483648", "int64", "int64?"],
  ["-9223372036854775808|9223372036854775807", "int64", "int64?"],
  ["18446744073709551615", "uint64", "uint64?"],
  ["12.0|1e3|1,000.00", "int32", "int64?"],
  ["1.50|2", "decimal(1)", "decimal(2)?"],
  ["0.125|", "decimal(3)?", "decimal(6)?"],
  ["92233720368547758.07", "decimal(2)", "decimal(2)?"],
  ["9223372036854.775", "decimal(3)", "decimal(6)?"],
  ["92233720368547.125", "decimal(3)", "decimal(5)?"],
  ["1e17|0.25", "float64", "float64?"],
  ["1e-30|1e30", "float64", "float64?"],
  ["00501|10001|7", "text(5)", "text(16)?"],
  [`${"10001|".repeat(60)}00501`, "text(5)", "text(16)?"],
  ["+4930123456|+4930123457", "text(11)", "text(22)?"],
  ["Ann|1984|Bob|NA", "text(4)", "text(16)?"],
  ["1.2.3|1.10.2|1,234", "text(6)", "text(16)?"],
  ["Zoe\u0308", "text(4)", "text(16)?"],
  ["5|NA", "int32?", "int64?"],
  ["2024-01-31", "date", "date?"],
  ["2024-01-31T00:00:00Z", "timestamp", "timestamp?"],
])("case %# gets the narrowest type, or one with room to spare", async (cells, tight, spare) => {
  expect((await loadColumn(cells.split("|"))).type).toBe(tight);
  expect((await loadColumn(cells.split("|"), { spare: true })).type).toBe(spare);
});

test("the outcome does not depend on how rows are dealt among files", async () => {
  const pool = [
    "",
    "NA",
    "7",
    "-7",
    "3000000000",
    "1.25",
    "1e19",
    "1e-20",
    "007",
    "Ann",
    "2024-01-31",
    "2024-01-31 09:30",
  ];
  const dealt = fc
    .subarray(pool, { minLength: 1, maxLength: 4 })
    .chain((cells) => fc.array(fc.tuple(fc.constantFrom(...cells), fc.nat(2)), { maxLength: 8 }));
  const outcome = (files: string[][]): Promise<string> =>
    load(files.map((cells) => columnFile(cells))).then(
      ({ types }) => types.join(),
      (error) => error.message.replace(/.*(is not a \w+).*/, "$1"),
    );
  const property = fc.asyncProperty(dealt, async (rows) => {
    const files = [0, 1, 2].map((file) => rows.filter((row) => row[1] === file).map(([cell]) => cell));
    expect(await outcome(files)).toBe(await outcome([rows.map(([cell]) => cell)]));
  });
  await fc.assert(property, { seed: 3, numRuns: 50 });
});

test("headers match in any order, case and spacing, and keep the first file's spelling", async () => {
  const { names, rows } = await load(["", "Full name,Pay\nAnn,1\n", " PAY ,full_name\n2,Bob\n"]);
  expect(names).toEqual(["Full name", "Pay"]);
  expect(rows).toEqual([
    ["Ann", "1"],
    ["Bob", "2"],
  ]);
});

test("headers that disagree are an error until --select names shared columns", async () => {
  const files = ["name,pay\nAnn,1\n", "name,pay,note\nBob,2,x\n"];
  expect(await refusal(load(files))).toMatch(/b.csv has a column "note" and a.csv does not.*--select/);
  expect((await load(files, { select: ["PAY", "name"] })).rows).toEqual([
    ["1", "Ann"],
    ["2", "Bob"],
  ]);
});

test("problems in unused columns do not stop a job", async () => {
  const file = Buffer.from('pay,x,x,when,who\n1,"1,234",5%,03/04/2024,"\xf8""\xe8"\n', "latin1");
  expect((await load([file], { select: ["pay"] })).rows).toEqual([["1"]]);
  expect(await refusal(load([file], { select: ["x"] }))).toMatch(/Columns 2 and 3 of a.csv line 1.*Rename/);
  expect(await refusal(load([file], { select: ["who"] }))).toMatch(/line 2, column "who".*--encoding/);
});

test("a declared type is kept, and must name a column", async () => {
  expect((await load(["a,b\n1,007\n"], { declare: { B: "uint4" } })).rows).toEqual([["1", "7"]]);
  expect(await refusal(load(["pay,b\n1,2\n"], { declare: { pya: "int8" } }))).toContain('Did you mean "pay"?');
  expect(await refusal(load(["a,b\n1,2\n"], { declare: { b: "int8", B: "int16" } }))).toContain("declared twice");
});

test("without rows to learn from, a job with room to spare needs declarations", async () => {
  const declared = [{ name: "pay", type: parseType("int32") }];
  const wishes = { wanted: undefined, declared, keys: ["pay"], groups: [] };
  expect(inferTypes([], wishes, true).columns).toEqual(declared);
  expect(() => inferTypes([], { ...wishes, wanted: ["pay", "name"] }, true)).toThrow("--column 'name:");
  expect(await refusal(load(["pay\n"], { spare: true }))).toContain("--column 'pay:");
});

test("findColumn prefers the exact name and suggests the nearest", () => {
  expect(findColumn("Pay", ["pay", "Pay"], "the job")).toBe(1);
  expect(() => findColumn("salry", ["name", "salary"], "the job")).toThrow(/in the job.*Did you mean "salary"\?/);
  expect(() => findColumn("height", ["name", "salary"], "the job")).toThrow(/Check the name/);
});

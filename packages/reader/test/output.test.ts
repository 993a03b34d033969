import { formatResult, type Result } from "@blindsort/columns";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { ownRows } from "../src/index.ts";
import { columnFile, load, open, written } from "./fixtures.ts";

async function decoded(cells: string[], type: string): Promise<Result> {
  return (await load([columnFile(cells)], { select: ["v"], declare: { v: type }, delimiter: "," })).results[0];
}

test("any text comes back from CSV and JSON, and prints the same with and without the fast path", async () => {
  const unit = fc.constantFrom(...'a1=-@ ,;"\n\r\t\0\x7f\x9bé\u00a0\u061c\u202e\u3000＝😀');
  const property = fc.asyncProperty(
    fc.array(fc.string({ unit, maxLength: 3 })),
    fc.boolean(),
    async (cells, terminal) => {
      const result = await decoded(cells, "text(12)?");
      const csv = written(result, { escape: false });
      expect(parse(csv, { skip_empty_lines: true, record_delimiter: "\n" }).flat()).toEqual(["v", ...cells]);
      expect(JSON.parse(written(result, { format: "json", terminal }))).toEqual(cells.map((v) => ({ v: v || null })));
      const [column] = result.columns;
      const slow = { ...result, columns: [{ ...column, cell: (row: number) => column.cell(row) }] };
      expect(written(result, { terminal })).toBe(written(slow, { terminal }));
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 80 });
});

test("formulas in text and headers get a quote, and numbers do not", async () => {
  const { results } = await load(['=h,n\n=1+1,-5\n@A1,-6\n-2+3,1\n" +x",2\n-7,3\nok,4\n']);
  const onEscape = vi.fn();
  expect(written(results[0], {}, onEscape)).toBe("'=h,n\n'=1+1,-5\n'@A1,-6\n'-2+3,1\n' +x,2\n-7,3\nok,4\n");
  expect(onEscape).toHaveBeenCalledTimes(5);
  expect(written(results[0], { escape: false })).not.toContain("'");
});

test("a terminal is shown no control characters", async () => {
  const result = await decoded(["a\x1b[2J\n\x9b\u202e"], "text(20)");
  expect(written(result, { terminal: true })).toBe("v\na\\u001b[2J\\n\\u009b\\u202e\n");
  expect(written(result, { terminal: true, format: "json" })).toContain('"a\\u001b[2J\\n\\u009b\\u202e"');
});

test("JSON has numbers only where a double keeps them", async () => {
  const json = async (cells: string[], type: string) =>
    JSON.parse(written(await decoded(cells, type), { format: "json" })).map(({ v }: { v: unknown }) => v);
  expect(await json(["9007199254740991", "9007199254740993", ""], "int64?")).toEqual([
    2 ** 53 - 1,
    "9007199254740993",
    null,
  ]);
  expect(await json(["1.5", "1234567890123456.78"], "decimal(2)")).toEqual([1.5, "1234567890123456.78"]);
  expect(await json(["1e300", "-inf"], "float64")).toEqual([1e300, "-Infinity"]);
});

test("an owner's rows keep their spelling", async () => {
  const own = ownRows(await open("zip;pay;de;n;n\n00501;-1.50;-1.234;NA;=x\n10001;+2;0,5;-3;\n"));
  expect(written(own)).toBe('zip,pay,de,n,n\n00501,-1.50,-1.234,NA,\'=x\n10001,+2,"0,5",-3,\n');
  expect(JSON.parse(written(own, { format: "json" }))).toEqual([
    { zip: "00501", pay: -1.5, de: "-1.234", n: "NA", n_2: "=x" },
    { zip: "10001", pay: "+2", de: "0,5", n: -3, n_2: null },
  ]);
});

test.each(["csv", "json"] as const)("a long %s result comes whole, in bounded chunks", async (format) => {
  const cells = Array.from({ length: 12_000 }, (_, row) => (row % 3 === 0 ? `é,${row}` : `row ${row}`));
  const chunks = [
    ...formatResult(await decoded(cells, "text(9)"), { format, escape: true, terminal: false }, () => {}),
  ];
  expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(90_000);
  const text = Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))).toString();
  expect(format === "csv" ? parse(text, { columns: true }) : JSON.parse(text)).toEqual(cells.map((v) => ({ v })));
});

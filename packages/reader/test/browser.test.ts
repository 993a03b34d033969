import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import iconv from "iconv-lite";
import { beforeAll, expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";

const ENTRY = `
  import * as columns from "@blindsort/columns";
  import * as job from "@blindsort/job";
  import * as query from "@blindsort/query";
  import * as reader from "@blindsort/reader";
  globalThis.packages = { columns, job, query, reader };
  globalThis.roundTrip = async (file, options) => {
    const read = await reader.readTable(Uint8Array.from(file), "a", options, ["name", "pay"]);
    const declared = [["name", "text(12)"], ["pay", "decimal(2)"]].map(([name, type]) => ({ name, type: columns.parseType(type) }));
    const question = { ...query.makeInquiry({ by: ["pay"] }, declared, "a"), parties: [{ name: "a" }, { name: "b" }] };
    const rows = columns.decodeRows(job.prepareRows(question, read).rows, job.queryOf(question).row.fields);
    const chunks = columns.formatResult(rows, { format: "csv", escape: true, terminal: false }, () => {});
    return Array.from(chunks, (chunk) => (typeof chunk === "string" ? chunk : new TextDecoder().decode(chunk))).join("");
  };`;

async function bundle(contents: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    bundle: true,
    minify: true,
    platform: "browser",
    write: false,
  });
  return outputFiles[0].text;
}

/** What a browser has beyond the language itself, as far as these packages may use it. */
const page = { TextDecoder, TextEncoder, URL, atob, btoa, crypto };

beforeAll(async () => runInNewContext(await bundle(ENTRY), page));

const rows = [
  ["name", "pay"],
  ["Müller", 20],
  ['A "b", c', 1.5],
];
const csv = 'name,pay\nMüller,20\n"A ""b"", c",1.5\n';

test.each([
  ["UTF-8", async () => Buffer.from(csv), {}],
  ["UTF-16", async () => iconv.encode(csv, "utf-16"), {}],
  ["a detected code page", async () => iconv.encode(csv, "windows-1252"), {}],
  ["a named code page", async () => iconv.encode(csv, "gbk"), { encoding: "gbk" }],
  ["a workbook", () => writeExcelFile(rows).toBuffer(), {}],
])("without Node's globals, the bundle of reader and job reads %s", async (_, file, options) => {
  expect(runInNewContext("typeof Buffer + typeof process + typeof require", page)).toBe("undefined".repeat(3));
  const lines = (await page.roundTrip(await file(), options)).trim().split("\n");
  expect(lines.sort()).toEqual(['"A ""b"", c",1.50', "Müller,20.00", "name,pay"]);
});

test("the reader leaves room for the rest of a page", async () => {
  expect((await bundle('globalThis.reader = import("@blindsort/reader");')).length).toBeLessThan(700_000);
});

// Every step of a run but the protocol, whose part a sort of the rows' bits takes here. The sweep runs the command.

import { decodeRows } from "@blindsort/columns";
import { prepareRows, queryOf } from "@blindsort/job";
import { makeInquiry, requestColumns } from "@blindsort/query";
import { inferTypes, readTable, surveyColumns, wordedFor } from "@blindsort/reader";
import { Command } from "commander";
import { expect, test } from "vitest";
import cases from "../../reader/test/cases/cases.ts";
import { filesOf } from "../../reader/test/cases/files.ts";
import { cellsOf, refusal, written } from "../../reader/test/fixtures.ts";
import { addJobOptions } from "../src/options.ts";
import { addReadOptions, readOptionsFor } from "../src/read-options.ts";

function parse(args: string) {
  const command = new Command();
  addJobOptions(command, "semi-honest");
  addReadOptions(command, "Reading options:");
  return command.parse(args.split(" "), { from: "user" }).opts();
}

async function sortInTheClear(files: Record<string, Buffer>, args: string): Promise<string> {
  const flags = parse(args);
  const names = Object.keys(files);
  const request = requestColumns(flags);
  const options = readOptionsFor(names, flags);
  const tables = await Promise.all(
    names.map((name, at) => readTable(files[name], name, options[at], request.expected)),
  );
  const surveys = tables.map((table) => surveyColumns(table, request));
  const { columns: types } = inferTypes(surveys, request, false);
  const question = { ...makeInquiry(flags, types, "the test"), parties: names.map((name) => ({ name })) };
  const { fields } = queryOf(question).row;
  const sorted = tables
    .flatMap((table) => {
      const { rows } = prepareRows(question, table);
      const width = Math.ceil(rows.bits / 32);
      const numberOf = (row: number): bigint =>
        rows.words
          .subarray(row * width, (row + 1) * width)
          .reduceRight((high, word) => (high << 32n) | BigInt(word), 0n);
      return cellsOf(decodeRows(rows, fields)).map((cells, row) => ({ cells, bits: numberOf(row) }));
    })
    .sort((one, other) => Number(one.bits - other.bits));

  const [quantile] = question.quantiles ?? [];
  const shown =
    quantile === undefined ? sorted.slice(0, question.top) : [sorted[Math.ceil(quantile * sorted.length) - 1]];
  const columns = question.select.map((name) => {
    const field = fields.findIndex(({ column }) => column.name === name);
    return { name, kind: "text", cell: (row) => shown[row].cells[field] };
  });
  if (quantile !== undefined) columns.unshift({ name: "quantile", kind: "text", cell: () => `${quantile}` });
  return written({ rowCount: shown.length, columns });
}

test.each(Object.entries(cases))("%s", async (_, { files, args, prints, refuses }) => {
  const sorting = sortInTheClear(filesOf(files), args).catch((error) => Promise.reject(wordedFor("author", error)));
  if (refuses) expect(await refusal(sorting)).toMatch(refuses);
  else expect(await sorting).toBe(`${prints.join("\n")}\n`);
});

test("a list for one file is added to that for all, and a marker may hold an equals sign", () => {
  const flags = parse("--missing <=5 --missing b.csv=x=y --skip-lines 2 --skip-lines b.csv=7-9");
  expect(readOptionsFor(["a.csv", "in/b.csv"], flags)).toMatchObject([
    { missing: ["<=5"], skipLines: "2" },
    { missing: ["<=5", "x=y"], skipLines: "2,7-9" },
  ]);
  expect(() => readOptionsFor(["a.csv"], parse("--missing c.csv=**"))).toThrow("names no input file");
});

import { findColumn } from "@blindsort/columns";
import { expect, test } from "vitest";
import { findInFile } from "../src/names.ts";

const HEADER = ["role", "base", "bonus"];
const inFile = (wanted) => findInFile(wanted, HEADER, { file: "pay.csv", unit: "line", line: 1 });
const declared = (wanted) => findColumn(wanted, HEADER, "the declared columns");

test.each([
  ["base+bonus", /no formula\. Add a column/],
  ["(Base - bonus) * 12", /no formula\. Add a column/],
  ["role:alpha", /Write "role" alone\. Only --by takes :alpha/],
  ["role:alpha:desc", /Write "role" alone/],
  ["base:uint32", /only --column a type/],
  ["-base", /--by "base:desc"/],
  ["role,base:desc", /Repeat the option/],
])("%s is not taken for another name of one column", (wanted, advice) => {
  for (const find of [inFile, declared]) {
    expect(() => find(wanted)).toThrow(advice);
    expect(() => find(wanted)).not.toThrow(/--alias|Did you mean/);
  }
});

test.each(["bas", "base-2024"])("%s may still be the file's base", (wanted) => {
  expect(() => inFile(wanted)).toThrow(`--alias ${wanted}:base`);
});

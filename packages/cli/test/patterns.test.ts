// Patterns that no shell has expanded, as under cmd and PowerShell.

import { mkdirSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { refusal } from "../../reader/test/fixtures.ts";
import { expandPatterns } from "../src/files/patterns.ts";
import { Desk, expectFailure, succeeded } from "./desk.ts";

test("a pattern becomes its files in order, unless a file has that very name", async (context) => {
  const desk = new Desk(context);
  for (const folder of ["Pay [final] (2)", "sub.csv"]) mkdirSync(desk.path(folder));
  for (const name of ["b.csv", "a.csv", ".hidden.csv", "~$a.csv", "q?.txt", "q1.txt", "Pay [final] (2)/c.csv"]) {
    desk.write(name, "");
  }
  const expand = async (...paths) =>
    (await expandPatterns(paths.map((path) => desk.path(path)))).map((path) => path.slice(desk.path("").length + 1));
  expect(await expand("*.csv", "none.csv")).toEqual(["a.csv", "b.csv", "none.csv"]);
  expect(await expand("q?.txt")).toEqual(["q?.txt"]);
  expect(await expand("{a,b}.csv", "[b].csv")).toEqual(["a.csv", "b.csv", "b.csv"]);
  expect(await expand("Pay [final] (2)/*.csv", "*/?.csv")).toEqual(Array(2).fill("Pay [final] (2)/c.csv"));
  expect(await refusal(expand("*.xlsx"))).toContain("no file matches");

  const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  context.onTestFinished(() => platform.mockRestore());
  expect(await expand("Pay [final] (2)\\*.CSV")).toEqual(["Pay [final] (2)/c.csv"]);
});

test("run takes a pattern, and so does an option for one file", async (context) => {
  const desk = new Desk(context, { "a.csv": "pay\n2\n", "b.csv": "pay\n1\n" });
  expect(succeeded(await desk.run("run *.csv --helper --schedule merge"))).toBe("pay\n1\n2\n");
  expectFailure(await desk.run("check --input *.csv"), 2, 'matches "a.csv", "b.csv", where one file is wanted');
});

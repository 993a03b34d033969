import { expect, test } from "vitest";
import { book, row } from "../../reader/test/raw-workbook.ts";
import { Desk, expectFailure } from "../test/desk.ts";

const oneString = { "xl/sharedStrings.xml": `<sst><si><t>${"x".repeat(32_000)}</t></si></sst>` };

/** Prints the peak of the whole process in MiB, since a cap on the heap leaves out typed arrays. */
const PEAK = "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS >> 10))";

test.for<[string, () => Uint8Array | string, RegExp]>([
  ["cells in a far column", () => book(Array(100_000).fill(row('<c r="ALL1"><v>1</v></c>'))), /by 1000 columns/],
  [
    "cells that share a string",
    () => book(Array(20_000).fill(row('<c t="s"><v>0</v></c>')), { parts: oneString }),
    /characters/,
  ],
  ["empty cells", () => book([row("<c/>".repeat(10_000_000))]), /times its size/],
  ["a line of commas", () => `pay\n${",".repeat(50_000_000)}`, /100,000 cells/],
  ["rows that are all too short", () => `pay,n\n1,2\n${"1\n".repeat(5_000_000)}`, /ends after 1 cell/],
])("a file of %s is refused in little memory", async ([, make, message], context) => {
  const desk = new Desk(context, { file: make(), "peak.cjs": PEAK });
  const outcome = await desk.bash('"$NODE" --require ./peak.cjs "$COMMAND" check --input file');
  expectFailure(outcome, 2, message);
  expect(Number(/peak (\d+)/.exec(outcome.stderr)?.[1])).toBeLessThan(350);
});

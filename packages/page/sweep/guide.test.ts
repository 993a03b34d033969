import { expect, test } from "vitest";
import { blocksOf, followIn } from "../../cli/sweep/guide.ts";
import { succeeded } from "../../cli/test/desk.ts";

test("the guide to surveys, followed from start to end, prints what it shows", async (context) => {
  const blocks = blocksOf("docs/survey.md");
  const { ended } = await followIn(context, "examples/survey", blocks("sh").join(""));
  const printed = succeeded(ended);
  for (const table of blocks("csv")) expect(printed).toContain(table);
  expect(blocks("csv")).toHaveLength(4);
});

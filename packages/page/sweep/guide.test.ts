import { cpSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { freePort } from "../../cli/test/consortium.ts";
import { Desk, succeeded } from "../../cli/test/desk.ts";

const inRoot = (path) => new URL(`../../../${path}`, import.meta.url);

test("the guide to surveys, followed from start to end, prints what it shows", async (context) => {
  const guide = readFileSync(inRoot("docs/survey.md"), "utf8");
  const blocks = (kind) => Array.from(guide.matchAll(new RegExp(`\`\`\`${kind}\n([^\`]*)`, "g")), ([, text]) => text);
  let script = `set -e\n${blocks("sh").join("")}`;
  for (const port of [7001, 7002, 7003]) script = script.replaceAll(`:${port}`, `:${await freePort()}`);
  const desk = new Desk(context);
  cpSync(inRoot("examples/survey"), desk.path("."), { recursive: true });
  const printed = succeeded(await desk.bash(script));
  for (const table of blocks("csv")) expect(printed).toContain(table);
  expect(blocks("csv")).toHaveLength(4);
});

// The guide to studies, followed from `init` to a workbook.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ownRows } from "../../reader/src/index.ts";
import { cellsOf, open } from "../../reader/test/fixtures.ts";
import { succeeded } from "../test/desk.ts";
import { blocksOf, followIn } from "./guide.ts";

const blocks = blocksOf("docs/studies.md");
const asValue = (cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell));

/** The study is the guide's nth. */
async function follow(context, nth, study, script) {
  const { desk, ended } = await followIn(context, "examples/studies", script);
  expect(blocks("yaml")[nth]).toBe(desk.read(study));
  const shown = blocks("csv")[nth];
  expect(succeeded(ended)).toContain(shown);

  for (const table of shown.split("\n\n")) {
    const [title, ...rows] = table.trim().split("\n");
    const sheet = await open(readFileSync(desk.path("result.xlsx")), { sheet: title.slice(2) }, [], "result.xlsx");
    const cells = [sheet.header, ...cellsOf(ownRows(sheet))];
    expect(cells.map((row) => row.map(asValue))).toEqual(rows.map((row) => row.split(",").map(asValue)));
  }
  expect(JSON.parse(desk.read("job.json")).partyRows).toBe("none");
  return desk;
}

test("pay equity", (context) => follow(context, 0, "pay-equity.yaml", blocks("sh").join("")));

test("a pay benchmark, and an employer's own ranks", async (context) => {
  const script = blocks("sh")
    .join("")
    .replace("pay-equity", "pay-benchmark")
    .replace("inbox &", "inbox --replies outbox &");
  const desk = await follow(context, 1, "pay-benchmark.yaml", script);
  const ranks = succeeded(
    await desk.run("open outbox/employer-d.reply --receipt inbox/employer-d.receipt --input employer-d.csv"),
  );

  const everyone = desk.list().flatMap((name) => (name.endsWith(".csv") ? desk.read(name).trim().split("\n") : []));
  const [header, ...own] = desk.read("employer-d.csv").trim().split("\n");
  const rankOf = (line) => {
    const [, role, base] = line.split(",");
    const above = everyone
      .map((row) => row.split(","))
      .filter((row) => row[1] === role && Number(row[2]) > Number(base));
    return role === "Chief executive" ? "" : above.length + 1;
  };
  expect(ranks).toBe([`${header},rank\n`, ...own.map((line) => `${line},${rankOf(line)}\n`)].join(""));
});

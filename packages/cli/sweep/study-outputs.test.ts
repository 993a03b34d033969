// A study through each command and the library, and in each form.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../../../dist/library.js";
import { ownRows } from "../../reader/src/index.ts";
import { cellsOf, open } from "../../reader/test/fixtures.ts";
import { freePort } from "../test/consortium.ts";
import { Desk, expectFailure, succeeded } from "../test/desk.ts";
import { ANSWERS, EMPLOYERS, STUDY } from "../test/pay-study.ts";

const FILES = { ...EMPLOYERS, "s.yaml": STUDY };
const RUN = "run a.csv b.csv c.csv --study s.yaml";
const cells = (csv) =>
  csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
const asTable = (csv) => ({ columns: cells(csv)[0], rows: cells(csv).slice(1) });

test("standard output has the receivers' tables, and a note says where ranks can go", async (context) => {
  const ended = await new Desk(context, FILES).run(RUN);
  expect(succeeded(ended)).toBe(`# gap\n${ANSWERS.gap}\n# market\n${ANSWERS.market}`);
  expect(ended.stderr).toContain('"mine" gives each owner a file of ranks');
});

test("JSON is one object, and a flag overrides the study", async (context) => {
  const { gap, market } = JSON.parse(
    succeeded(await new Desk(context, FILES).run(`${RUN} --format json --min-rows 3`)),
  );
  expect([gap, market]).toEqual([[], []]);
});

test("the library gives each table under its name", async (context) => {
  const desk = new Desk(context, FILES);
  const files = Object.keys(EMPLOYERS).map((name) => desk.path(name));
  const { tables, ranked, rows } = await run(files, { study: desk.path("s.yaml") });
  expect(tables).toEqual({ gap: asTable(ANSWERS.gap), market: asTable(ANSWERS.market) });
  expect([ranked[0], rows]).toEqual([asTable(ANSWERS.a), []]);
});

test("a column that neither the study nor the files have is refused with its line, and no folder stays", async (context) => {
  const desk = new Desk(context, { ...FILES, "s.yaml": STUDY.replace("mean: [base]", "mean: [bsae]") });
  expectFailure(await desk.run(`${RUN} --output out/2027`), 2, /s.yaml line 11: .*"bsae".*"base"/);
  expectFailure(await desk.run(`${RUN} --output out.csv`), 2, "Give --output a folder");
  expect(desk.list()).toEqual(Object.keys(FILES));
});

test("from init to a workbook, a folder and a party's own ranks", async (context) => {
  const desk = new Desk(context, FILES);
  const key = async (name) => succeeded(await desk.run(`keygen --out ${name}.key`)).trim();
  const [a, b, c, o] = await Promise.all(["a", "b", "c", "o"].map(key));
  const [one, two, three] = await Promise.all([freePort(), freePort(), freePort()]);
  const at = (port) => `wss://127.0.0.1:${port}`;
  desk.write("s.yaml", `${STUDY}party:\n- a,${at(one)},${a}\n- b,${at(two)},${b}\n- c,${at(three)},${c}\n`);
  const steps = succeeded(await desk.run(`init --study s.yaml --orchestrator ${o} --to b,orchestrator`));
  expect(steps).toContain("--output result.xlsx");

  const party = (name, more = "") => desk.run(`party --job job.json --key ${name}.key --input ${name}.csv${more}`);
  const printed = await Promise.all([
    party("a"),
    party("b", " --output b"),
    party("c", " --format json"),
    desk.run("orchestrate --job job.json --key o.key --output result.xlsx"),
  ]).then((all) => all.map(succeeded));
  expect(printed[0]).toBe(`# mine\n${ANSWERS.a}`);
  expect(desk.list("b")).toEqual(["gap.csv", "market.csv", "mine.csv"]);
  expect(JSON.parse(printed[2])).toEqual({ mine: [{ gender: "X", role: "0420", base: 30000, rank: 5 }] });
  const sheet = await open(readFileSync(desk.path("result.xlsx")), { sheet: "market" }, [], "result.xlsx");
  expect(cellsOf(ownRows(sheet))).toEqual(asTable(ANSWERS.market).rows);
});

test("plan prices a study as run does it, and run says how many rows trim leaves out", async (context) => {
  const study = `${STUDY}  all: { count: true }\noverlap: trim\nschedule: batcher\noptimize: rounds\n`;
  const desk = new Desk(context, { ...FILES, "s.yaml": study });
  const [{ phases, schedule }] = JSON.parse(succeeded(await desk.run("plan --study s.yaml --rows 5 --format json")));
  const ended = await desk.run(`${RUN} --overlap allow --stats stats.json`);
  expect(succeeded(ended)).toContain("# all\ncount\n5\n");
  const allowed = await desk.run("plan --study s.yaml --rows 5 --format json --overlap allow");
  const { rounds, bytes } = JSON.parse(desk.read("stats.json")).phases.sort;
  expect(JSON.parse(succeeded(allowed))[0].phases.sort).toMatchObject({ rounds, bytes });
  expect([schedule, phases.sort.bytes > bytes]).toEqual(["batcher", true]);

  const trimmed = await desk.run(RUN);
  expect(succeeded(trimmed)).toContain("# all\ncount\n4\n");
  expect(trimmed.stderr).toContain("leave out 1 row.");
});

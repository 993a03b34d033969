// The plots and the table of one question. All rows are made up.

import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { resultTable } from "../src/result-table.ts";
import { jobOn, reportOf, tableOf, textsIn } from "./fixtures.ts";

const NO_PICK = { by: [], select: [] };
const QUARTILES = ["0.25", "0.5", "0.75"];

/** The columns of the table are the job's, of any type with an axis unless `types` says otherwise. */
function draw(question, headings, rows, types = {}) {
  const columns = headings.map((heading) => [heading.replace("#", ""), heading.startsWith("#") ? "int64" : "text(99)"]);
  const page = reportOf(jobOn({ ...Object.fromEntries(columns), ...types }, question), [tableOf(headings, rows)]);
  const source = page.slice(page.indexOf('<section id="answer-1"'), page.indexOf('<section id="learned"'));
  const { document } = parseHTML(source);
  return {
    texts: (selector) =>
      Array.from(document.querySelectorAll(selector), ({ textContent }) => textContent.replace(/\s+/g, " ").trim()),
    percents: (selector, name) =>
      Array.from(document.querySelectorAll(selector), (mark) => Number.parseFloat(mark.getAttribute(name))),
  };
}

function quartiles(groups, more = {}) {
  const rows = Object.entries(groups).flatMap(([role, cells]) => cells.map((cell, at) => [role, QUARTILES[at], cell]));
  const asked = { groupBy: ["role"], quantiles: QUARTILES, ...more };
  return draw(asked, ["role", "#quantile", "#pay"], rows);
}

const firstOf = (cells, heading = "#pay", types = {}) =>
  draw(
    { top: cells.length },
    [heading],
    cells.map((cell) => [cell]),
    types,
  );

test("all of 200 groups are drawn under their whole names, each with its median, and never far from an axis", () => {
  const names = Array.from(
    { length: 200 },
    (_, band) => `Registered Nurse, Band ${band}, Emergency and Acute Medicine`,
  );
  const { texts } = quartiles(
    Object.fromEntries(names.map((name, band) => [name, ["1", `${41_000 + band}`, "52000"]])),
  );
  expect(texts(".label")).toEqual(names);
  expect(texts(".value")[199]).toBe("median 41,199");
  expect(texts(".others")[0]).toBe("25% 1 75% 52,000");
  expect(texts(".axis")).toHaveLength(25);
  expect(texts("tbody tr")).toHaveLength(600);
});

test("interpolated quantiles are drawn like any others", () => {
  expect(quartiles({ Nurse: ["1.25", "2.5", "4"] }, { interpolate: true }).texts(".value")).toEqual(["median 2.5"]);
});

test("labels that would look alike are told apart", () => {
  const groups = [
    ["a, b", "c"],
    ["a", "b, c"],
    ["x y", null],
    ["x\u00a0y", null],
  ];
  const { texts } = draw(
    { ...NO_PICK, groupBy: ["one", "two"], count: true },
    ["one", "two", "#count"],
    groups.map((group) => [...group, "5"]),
  );
  expect(texts(".label > *")).toEqual(["a, b", "c", "a", "b, c", "x y", "no two", "line 3", "x y", "no two", "line 4"]);
});

test.each([
  [
    ["1000.99", "1001.10", "1001.22"],
    ["1001", "1001.1", "1001.2"],
  ],
  [
    ["2016", "2016", "2017"],
    ["2016", "2017"],
  ],
  [
    ["31000", "52000", "104000"],
    ["40,000", "60,000", "80,000", "100,000"],
  ],
  [
    ["9007199254740992", "9007199254740992", "9007199254740993"],
    ["9,007,199,254,740,992", "9,007,199,254,740,993"],
  ],
  [
    ["-1.7976931348623157e+308", "5e-324", "1e+308"],
    ["-1.7976931348623157e+308", "1e+308"],
  ],
])("the axis of %j has the exact ticks %j", (cells, ticks) => {
  const { texts, percents } = quartiles({ Nurse: cells });
  expect(texts(".axis span")).toEqual(ticks);
  expect([percents(".span", "x1"), percents(".span", "x2")]).toEqual([[0], [100]]);
});

test.each([
  ["date", ["2020-01-01", "2020-01-02", "2020-01-05"]],
  ["timestamp", ["2020-01-01T00:00:00Z", "2020-01-01T00:00:00.000001Z", "2020-01-01T00:00:00.000004Z"]],
  ["time", ["-00:30:00", "00:00:00", "01:30:00"]],
])("a %s lies on an axis", (pay, cells) => {
  expect(firstOf(cells, "pay", { pay }).percents("circle", "cx")).toEqual([0, 25, 100]);
});

test("text has no axis, even if it spells numbers", () => {
  expect(firstOf(["10", "9"], "pay").texts("figure")).toEqual([]);
});

test("bars run from zero to either side, and keep every digit", () => {
  const { texts, percents } = firstOf(["-1950.5", "0", "5851.5", "Infinity", null]);
  expect(texts(".value")).toEqual(["-1950.5", "0", "5851.5", "Infinity", "no value"]);
  expect(percents("rect", "x")).toEqual([0, 25, 25, 25, 25]);
  expect(percents("rect", "width")).toEqual([25, 0, 75, 0, 0]);
  expect(firstOf(["-30", "-20", "-10"]).percents("rect", "width").map(Math.round)).toEqual([100, 67, 33]);
});

test("years get dots, since their bars would look alike, and no comma", () => {
  const { texts, percents } = firstOf(["2016", "2017", "2020"]);
  expect(texts(".value")).toEqual(["2016", "2017", "2020"]);
  expect(percents("circle", "cx")).toEqual([0, 25, 100]);
});

test("means, sums and counts each get bars, or without groups a figure", () => {
  const measures = { ...NO_PICK, count: true, sum: ["base"], mean: ["bonus"] };
  const types = { base: "int64", bonus: "int64?" };
  const headings = ["#count", "#sum_base", "#mean_bonus"];
  const rows = [
    ["F", "5", "300000", "2310.50"],
    ["M", "10", "450000", null],
  ];
  const { texts, percents } = draw({ groupBy: ["gender"], ...measures }, ["gender", ...headings], rows, types);
  expect(texts("h3")).toEqual(["Mean bonus", "Total base", "Number of rows"]);
  expect(texts(".value")).toEqual(["2310.50", "no value", "300,000", "450,000", "5", "10"]);
  expect(percents("rect", "width")).toEqual([100, 0, 66.66, 100, 50, 100]);
  expect(draw(measures, headings, [rows[0].slice(1)], types).texts(".tiles dd")).toEqual(["2310.50", "300,000", "5"]);
});

test("an auction gets its price and its allocations", () => {
  const asked = { by: [{ column: "rate" }], select: [], fill: { column: "units", amount: "3000" } };
  const { texts } = draw(
    asked,
    ["owner", "#filled", "#rate"],
    [
      ["east", "1200", "4.13"],
      ["north", "1799", "4.13"],
    ],
    { units: "uint32" },
  );
  expect(texts(".tiles dt, .tiles dd")).toEqual(["Clearing rate", "4.13"]);
  expect(texts(".rows p")).toEqual(["east 1200", "north 1799"]);
});

test("a second price stands beside its winner", () => {
  const places = [
    { position: 1, columns: ["bidder"] },
    { position: 2, columns: ["pay"] },
  ];
  const asked = { groupBy: ["lot"], select: ["bidder", "pay"], at: places };
  const rows = [
    ["7", "1", "north", null],
    ["7", "2", null, "1950.5"],
    ["9", "1", "west", null],
  ];
  expect(draw(asked, ["#lot", "#position", "bidder", "#pay"], rows).texts(".rows p")).toEqual([
    "lot 7 place 1: north 1950.5",
    "lot 9 place 1: west no value",
  ]);
});

test("a plot that leaves groups out says so", () => {
  const rows = Array.from({ length: 1001 }, (_, group) => [`${group}`, "5"]);
  const { texts } = draw({ ...NO_PICK, groupBy: ["team"], count: true }, ["team", "#count"], rows);
  expect(texts(".label")).toHaveLength(1000);
  expect(texts("figcaption p")).toEqual(["Only the first 1,000 groups are drawn."]);
});

test("a small result is shown whole and in order", () => {
  const texts = textsIn(resultTable(tableOf(["a"], [["x"], [null], ["z"]])).source);
  expect(texts("td")).toEqual(["x", "", "z"]);
  expect(texts("strong")).toEqual([]);
});

test.each([
  { shape: "narrow", columns: 1, cell: "x", shown: 2500, leftOut: "997,500" },
  { shape: "many-columned", columns: 400, cell: "x", shown: 50, leftOut: "999,950" },
  { shape: "long-celled", columns: 1, cell: "x".repeat(4000), shown: 125, leftOut: "999,875" },
])("a large $shape result is cut short and says by how much", ({ columns, cell, shown, leftOut }) => {
  const { source } = resultTable({
    rowCount: 1e6,
    columns: Array(columns).fill({ name: "a", kind: "text", cell: () => cell }),
  });
  expect(source.split("<tr>").length - 2).toBe(shown);
  expect(source).toMatch(new RegExp(`${leftOut}\\sare left out.*--output`));
});

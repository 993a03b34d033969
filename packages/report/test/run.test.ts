import type { Result } from "@blindsort/columns";
import type { Job } from "@blindsort/job";
import { expect, test } from "vitest";
import { resultSection } from "../src/result-section.ts";
import { runReport } from "../src/run-report.ts";
import { measurement, textsIn } from "./fixtures.ts";

function jobOn(column: string, changes: Partial<Job> = {}): Job {
  return {
    parties: ["alpha", "beta", "gamma"].map((name) => ({ name, url: `wss://${name}.example`, fingerprint: name })),
    orchestrator: "fingerprint",
    columns: [{ name: column, type: "text(64)" }],
    by: [{ column, descending: false }],
    select: [column],
    ranks: false,
    schedule: "shellsort",
    repetitions: 1,
    cleanup: false,
    optimize: "auto",
    rtt: 0,
    ...changes,
  };
}

function resultOf(rowCount: number, names: string[], cell: (row: number) => string | null): Result {
  return { rowCount, columns: names.map((name) => ({ name, kind: "text", cell })) };
}

test("cells, column names, party names and the seed stay text, with their controls shown", () => {
  const text = '"><u>&amp;\u202e\n</u>';
  const shown = '"><u>&amp;\\u202e\\n</u>';
  const stats = measurement({ seed: text, perParty: [{ ...measurement().perParty[0], name: text }] });
  const page = runReport(
    jobOn(text),
    stats,
    resultOf(1, [text], () => text),
  );
  expect(page).not.toMatch(/<u>|\u202e/);
  const texts = textsIn(page);
  for (const place of [".fitted th", ".fitted td", "svg text", ".facts dd", ".facts bdi"]) {
    expect(texts(place)).toContain(shown);
  }
  expect(texts(".cards dd")[0]).toContain(shown);
});

test("under ranks the page says that nothing was revealed, and still shows the cost", () => {
  const texts = textsIn(runReport(jobOn("pay", { ranks: true, select: [] }), measurement(), undefined));
  expect(texts(".cards dd")[0]).toContain("no cell and no rank");
  expect(texts(".fitted")).toEqual([]);
  expect(texts("svg text")).toEqual(expect.arrayContaining(["198 rounds", "15.1 kB", "700 B"]));
});

test("a small result is shown whole and in order", () => {
  const texts = textsIn(resultSection(resultOf(3, ["a"], (row) => ["x", null, "z"][row])).source);
  expect(texts("td")).toEqual(["x", "", "z"]);
  expect(texts("strong")).toEqual([]);
});

test.each([
  { shape: "narrow", columns: 1, cell: "x", shown: 1000, leftOut: "999,000" },
  { shape: "many-columned", columns: 400, cell: "x", shown: 50, leftOut: "999,950" },
  { shape: "long-celled", columns: 1, cell: "x".repeat(4000), shown: 125, leftOut: "999,875" },
])("a large $shape result is cut short and says by how much", ({ columns, cell, shown, leftOut }) => {
  const { source } = resultSection(resultOf(1e6, Array(columns).fill("a"), () => cell));
  expect(source.split("<tr>").length - 2).toBe(shown);
  expect(source).toMatch(new RegExp(`${leftOut}\\sare left out.*--output`));
});

test.each([{ select: ["role"] }, { select: [], ranks: true }])(
  "a hidden key's type and width are left out",
  (asked) => {
    const columns = [
      { name: "pay", type: "decimal(2)" },
      { name: "role", type: "text(9)" },
    ];
    const page = runReport(jobOn("pay", { columns, ...asked }), measurement(), undefined);
    expect(page).not.toMatch(/decimal\(2\)|bits a row/);
    expect(page.includes("text(9)")).toBe(asked.select.length > 0);
  },
);

test("the answer leads, with a range for each group, and cost comes last", () => {
  const job = jobOn("pay", { title: "Pay survey", groupBy: ["role"], quantiles: ["0.25", "0.75"] });
  const cells = [
    ["Nurse", "0.25", "41000"],
    ["Nurse", "0.75", "52000"],
    [null, "0.25", "-5"],
    [null, "0.75", "7.5"],
  ];
  const columns = ["role", "quantile", "pay"].map((name, at) => ({
    name,
    kind: at ? "number" : "text",
    cell: (row) => cells[row][at],
  }));
  const texts = textsIn(runReport(job, measurement(), { rowCount: 4, columns }));
  expect(texts("h1")).toEqual(["Pay survey"]);
  expect(texts("h2")).toEqual(["The answer", "Who learned what", "The job", "Cost", "Cost by phase", "Cost by party"]);
  expect(texts(".answer svg text")).toEqual(
    expect.arrayContaining(["Nurse", "41,000 to 52,000", "(empty)", "-5 to 7.5"]),
  );
  expect(texts(".answer circle")).toHaveLength(4);
});

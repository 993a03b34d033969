import { showControls } from "@blindsort/columns";
import type { Explanation } from "@blindsort/job";
import { totalRows } from "@blindsort/party";
import { formatBytes, formatCount, formatTable, type TableColumn } from "@blindsort/report/figures";

type Line = Explanation["operators"][number];

/** The operators of a plan as a table, with their totals. */
export function explain({ operators, checks }: Explanation): string {
  const questions: TableColumn<Line> = ["for", (line) => showControls(line.questions.join(", ")) || "all"];
  const table = formatTable<Line>(
    [
      ["operator", ({ name }) => name],
      ...(operators.some((line) => line.questions.length > 0) ? [questions] : []),
      ["rows", ({ rows }) => formatCount(rows)],
      ["rounds", ({ rounds }) => formatCount(rounds)],
      ["bytes", ({ bytes }) => formatBytes(bytes)],
      ["opens", ({ opens }) => (opens === undefined ? "nothing" : "see below")],
      ["computes", ({ computes }) => showControls(computes)],
    ],
    operators,
  );
  const sum = (measure: "rounds" | "bytes"): number => totalRows(operators.map((line) => line[measure]));
  const lines = [
    ...new Set(operators.flatMap(({ name, opens }) => (opens === undefined ? [] : `${name} opens ${opens}.`))),
    `In all: ${formatCount(sum("rounds"))} rounds and ${formatBytes(sum("bytes"))}, once the parties have met.`,
    ...(checks
      ? [`The check of ANDs adds about ${formatCount(checks.rounds)} rounds and ${formatBytes(checks.bytes)}.`]
      : []),
  ];
  return table + lines.map((line) => `${showControls(line)}\n`).join("");
}

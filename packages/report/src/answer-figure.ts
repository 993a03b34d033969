// The plot that fits a result. It draws only what the table beside it shows.

import { type Result, type ResultColumn, showControls } from "@blindsort/columns";
import { listed, onlyCounts, type Question, revealsEveryRow } from "@blindsort/job";
import { dot, gridY, line, ruleY, text } from "@observablehq/plot";
import { type Bar, barChart } from "./bar-chart.ts";
import { CHART_WIDTH, draw } from "./chart.ts";
import { formatCount } from "./figures.ts";
import type { Markup } from "./markup.ts";
import { figure } from "./page.ts";
import { PALETTE } from "./style.ts";

const MOST_MARKS = 40;
const MOST_POINTS = 200;
const RANGE_PITCH = 46;
const [COLOUR] = PALETTE;

/** Undefined if the result has no number to draw. */
export function answerFigure(question: Question, result: Result): Markup | undefined {
  const { groupBy = [], by, select, quantiles, count } = question;
  if (result.rowCount === 0) return undefined;
  const groups = result.columns.slice(0, groupBy.length);
  const cells = result.columns.slice(result.columns.length - select.length);
  if (onlyCounts(question)) return groups.length > 0 ? bars(result, result.columns[groups.length], groups) : undefined;

  const value = cells.find(({ name, kind }) => kind === "number" && name === by[0].column);
  if (!value) return undefined;
  if (quantiles) return ranges(result, value, groups, quantiles);
  if (revealsEveryRow(question) && result.rowCount > MOST_MARKS) return curve(result, value);
  const labels = result.columns.filter((column, index) => column !== value && !(count && index === groups.length));
  return bars(result, value, labels.slice(0, groups.length + 2));
}

function numberAt(column: ResultColumn, row: number): number {
  return Number(column.cell(row) ?? Number.NaN);
}

function labelOf(columns: readonly ResultColumn[], row: number): string {
  const named = ({ name, kind, cell }: ResultColumn): string[] => {
    const value = cell(row);
    return value === null ? [] : [kind === "number" ? `${name} ${value}` : value];
  };
  return columns.flatMap(named).join(", ");
}

function formatValue(value: number): string {
  if (Math.abs(value) >= 1e9) return value.toExponential(2);
  return Math.abs(value) >= 1000 ? formatCount(Math.round(value)) : String(Number(value.toPrecision(4)));
}

function firstOf(total: number, noun: string): string {
  return total > MOST_MARKS ? ` These are the first ${MOST_MARKS} of ${formatCount(total)} ${noun}.` : "";
}

function bars({ rowCount }: Result, value: ResultColumn, labels: readonly ResultColumn[]): Markup | undefined {
  const drawn = Array.from({ length: Math.min(rowCount, MOST_MARKS) }, (_, row): Bar => {
    return { label: labelOf(labels, row) || `Line ${row + 1}`, value: numberAt(value, row), colour: COLOUR };
  }).filter((bar) => Number.isFinite(bar.value));
  if (drawn.length === 0 || drawn.some((bar) => bar.value < 0)) return undefined;
  return figure(
    value.name,
    `In the order of the table.${firstOf(rowCount, "lines")}`,
    barChart(value.name, drawn, formatValue),
  );
}

/** For each group, a line from its lowest quantile to its highest, with a dot for each. */
function ranges(
  { rowCount }: Result,
  value: ResultColumn,
  groups: readonly ResultColumn[],
  quantiles: readonly string[],
): Markup | undefined {
  const total = rowCount / quantiles.length;
  const all = Array.from({ length: Math.min(total, MOST_MARKS) }, (_, y) => {
    const first = y * quantiles.length;
    const values = quantiles.map((_, index) => numberAt(value, first + index)).filter(Number.isFinite);
    const label = showControls(groups.length > 0 ? labelOf(groups, first) || "(empty)" : "All rows");
    return { y, label, values, low: Math.min(...values), high: Math.max(...values) };
  }).filter(({ values }) => values.length > 0);
  if (all.length === 0) return undefined;
  const points = all.flatMap(({ y, values }) => values.map((x) => ({ x, y })));
  const span = ({ low, high }: (typeof all)[number]): string => [...new Set([low, high])].map(formatValue).join(" to ");
  const chart = draw({
    ariaLabel: value.name,
    width: CHART_WIDTH,
    height: RANGE_PITCH * all.length + 26,
    margin: 0,
    marginBottom: 26,
    x: { ticks: 4, tickFormat: formatValue, label: null, inset: 24 },
    y: { axis: null, type: "point" },
    marks: [
      ruleY(all, { y: "y", dy: 8, strokeOpacity: 0.12 }),
      ruleY(all, { y: "y", x1: "low", x2: "high", dy: 8, stroke: COLOUR, strokeOpacity: 0.45, strokeWidth: 6 }),
      dot(points, { x: "x", y: "y", dy: 8, r: 4.5, fill: COLOUR }),
      text(all, { y: "y", text: "label", frameAnchor: "left", dy: -9, lineWidth: 17, textOverflow: "ellipsis-middle" }),
      text(all, { y: "y", text: span, frameAnchor: "right", dy: -9, fontWeight: 600 }),
    ],
  });
  const dots =
    quantiles.length > 9
      ? `each of the ${quantiles.length} quantiles`
      : `${quantiles.length > 1 ? "each of the quantiles" : "the quantile"} ${listed(quantiles)}`;
  return figure(value.name, `A dot for ${dots}.${firstOf(total, "groups")}`, chart);
}

/** The key against the row's position, at evenly spaced rows. */
function curve({ rowCount }: Result, value: ResultColumn): Markup | undefined {
  const length = Math.min(rowCount, MOST_POINTS);
  const points = Array.from({ length }, (_, index) => Math.round((index * (rowCount - 1)) / (length - 1)))
    .map((row) => ({ x: row + 1, y: numberAt(value, row) }))
    .filter(({ y }) => Number.isFinite(y));
  if (points.length < 2) return undefined;
  const chart = draw({
    ariaLabel: value.name,
    width: CHART_WIDTH,
    height: 230,
    marginLeft: 78,
    marginRight: 26,
    x: { ticks: 3, tickFormat: formatValue, label: null },
    y: { ticks: 5, tickFormat: formatValue, label: null },
    marks: [gridY({ ticks: 5 }), line(points, { x: "x", y: "y", stroke: COLOUR, strokeWidth: 2 })],
  });
  return figure(value.name, "By position in the sorted order.", chart);
}

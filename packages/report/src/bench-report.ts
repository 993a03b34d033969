import { availableParallelism, cpus, machine, type } from "node:os";
import type { Measurement } from "@blindsort/job";
import { axisFor } from "./axis.ts";
import { MEMORY, type Metric, OF_GROUPS, PER_COMPARATOR, TOTALS } from "./bench-metrics.ts";
import { panelsOf } from "./bench-series.ts";
import { dotChart } from "./dot-chart.ts";
import { counted, formatCount } from "./figures.ts";
import { html, type Markup } from "./markup.ts";
import { figure, type Heading, page, remark, section, table, terms } from "./page.ts";
import { tellApart } from "./precision.ts";
import { describeLink, type Link } from "./wording.ts";

/** What all runs of a benchmark have in common. */
export interface Setup extends Link {
  /** What the parties work out, as in "the top 10 rows". */
  subject: string;
  /** The options that say it exactly, if there are any. */
  options: string;
}

type Results = readonly Measurement[];

/** One page that opens offline. It describes this machine as the one that measured. */
export function benchReport(results: Results, setup: Setup): string {
  const sizes = [...new Set(results.map(({ rows }) => rows))].sort((a, b) => a - b);
  const largest = sizes[sizes.length - 1];
  const range = `${sizes.length > 1 ? `${formatCount(sizes[0])} to ` : ""}${counted(largest, "row")}`;
  const imitated = describeLink(setup);
  const lead =
    `${counted(results.length, "run")} of the real protocol on ${range} of random keys, with a process for each party. ` +
    `${imitated ? `The links imitate ${imitated}. ` : ""}Every output equals a plain computation.`;
  const ofGroups = results.some(({ phases }) => phases.group) ? OF_GROUPS : [];
  const charted = [...PER_COMPARATOR, ...ofGroups, ...TOTALS];
  return page("benchmark", `The cost of ${setup.subject}`, lead, [
    headline(results, largest, ofGroups),
    charted.map((metric) => charts(metric, results)),
    section("Every measurement", everyMeasurement(results, [...charted, MEMORY]), remark(MEMORY.meaning)),
    section("How it was measured", setting(setup)),
  ]);
}

function headline(results: Results, rows: number, ofGroups: readonly Metric[]): Markup {
  const metrics = [...PER_COMPARATOR, ...ofGroups];
  const figuresOf = metrics.map((metric) => writer(metric, results));
  const headings = [words("Schedule"), ...metrics.map(({ title }) => number(title))];
  const tables = panelsOf(results.filter((point) => point.rows === rows)).map(({ heading, settings, series }) => {
    const lines = series.flatMap(({ name, points }) =>
      points.map((point) => [name.join(", "), ...figuresOf.map((figureOf) => figureOf(point))]),
    );
    return figure(heading, settings, table(heading, headings, lines, ofGroups.length > 0 ? "stacked" : "brief"));
  });
  const hasPaper = results.some(({ schedule }) => schedule === "shellsort-paper");
  return section(
    `What a comparator costs, in a sort of ${counted(rows, "row")}`,
    html`<div class="charts large">${tables}</div>`,
    remark([
      "A comparator puts two secret rows in order. A round is one wait for the network. ",
      hasPaper ? "shellsort-paper is Goodrich's randomized Shellsort as published." : "",
    ]),
  );
}

/** A chart for each number of parties, on one scale. */
function charts(metric: Metric, results: Results): Markup {
  const axis = axisFor(results.map(metric.of));
  const figureOf = writer(metric, results);
  const figures = panelsOf(results).map(({ heading, settings, series }) => {
    const tracks = series.map(({ points, ...track }) => ({
      ...track,
      dots: points.map((point) => ({
        label: counted(point.rows, "row"),
        value: metric.of(point),
        figure: figureOf(point),
      })),
    }));
    return figure(heading, settings, dotChart(`${metric.title}: ${heading}`, tracks, axis, metric.tick));
  });
  return section(
    metric.title,
    remark(`${metric.meaning} The scale is ${axis.type === "log" ? "logarithmic" : "linear"}.`),
    html`<div class="charts large">${figures}</div>`,
  );
}

function everyMeasurement(results: Results, metrics: readonly Metric[]): Markup[] {
  const figuresOf = metrics.map((metric) => writer(metric, results));
  const headings = [words("Schedule"), number("Rows"), ...metrics.map(({ title }) => number(title))];
  return panelsOf(results).map(({ heading, series }) => {
    const lines = series.flatMap(({ name, points }) =>
      points.map((point) => [
        name.join(", "),
        formatCount(point.rows),
        ...figuresOf.map((figureOf) => figureOf(point)),
      ]),
    );
    return html`<h3 class="over">${heading}</h3>${table(heading, headings, lines, "stacked")}`;
  });
}

/** A measurement has the same figure wherever it stands on the page. */
function writer(metric: Metric, results: Results): (point: Measurement) => string {
  const write = tellApart(results.map(metric.of), metric.notation);
  return (point) => write(metric.of(point));
}

const words = (name: string): Heading => ({ name, kind: "text" });
const number = (name: string): Heading => ({ name, kind: "number" });

/** Nothing here names the machine or its user, since the page is made to be shown. */
function setting(setup: Setup): Markup {
  const imitated = describeLink(setup);
  return terms("facts", [
    ["Asked for", setup.options || "The whole sorted table"],
    ["Processor", cpus()[0]?.model.trim() || "unknown"],
    ["Cores, shared by all parties", availableParallelism()],
    ["Software", `Node.js ${process.versions.node} on ${type()}, ${machine()}`],
    ["Link", imitated ? `Loopback, imitating ${imitated}` : "Loopback, with no added delay or limit"],
  ]);
}

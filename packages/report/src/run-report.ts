import type { Result } from "@blindsort/columns";
import {
  describeTrust,
  disclosures,
  type Job,
  jobCode,
  type PartyCost,
  type PhaseCost,
  type Stats,
} from "@blindsort/job";
import { answerFigure } from "./answer-figure.ts";
import { barChart } from "./bar-chart.ts";
import { counted, formatBytes, formatCount } from "./figures.ts";
import { html, type Markup } from "./markup.ts";
import { figure, type Heading, page, remark, section, type Term, table, terms } from "./page.ts";
import { resultSection } from "./result-section.ts";
import { PALETTE } from "./style.ts";
import { describeLink, formatSeconds } from "./wording.ts";

/** A title, a caption, the value of each bar, and how to write it. */
type BarFigure<T> = [title: string, caption: string, value: (item: T) => number, format: (value: number) => string];

const PHASE_FIGURES: BarFigure<PhaseCost>[] = [
  ["Bytes", "Sent by all processes together.", ({ bytes }) => bytes, formatBytes],
  ["Rounds", "Messages that each wait on the one before.", ({ rounds }) => rounds, (n) => counted(n, "round")],
  ["Time", "From all connected to output complete.", ({ seconds }) => seconds, formatSeconds],
];

const PARTY_FIGURES: BarFigure<PartyCost>[] = [
  ["Rows", "What each party brought.", ({ rows }) => rows, (n) => counted(n, "row")],
  ["Bytes sent", "To the other parties and the orchestrator.", ({ sent }) => sent, formatBytes],
  ["Processor time", "With start-up and reading its file.", ({ cpuSeconds }) => cpuSeconds, formatSeconds],
];

const PHASE_LABELS: Record<keyof Stats["phases"], string> = {
  setup: "Setup: agree on the job",
  share: "Share: split rows into secret shares",
  sort: "Sort: compare and swap on shares",
  verify: "Verify: test the order, open one bit",
  group: "Group: find groups and records on shares",
  reveal: "Reveal: open the agreed output",
};

/** One page that opens offline. Under `ranks`, and for an orchestrator that is no receiver, there is no result. */
export function runReport(job: Job, stats: Stats, result: Result | undefined): string {
  const done = `${counted(stats.rows, "row")} ${job.ranks ? "ranked" : "sorted"} among ${stats.parties} parties`;
  const from = stats.contributors ? ` The rows came from ${counted(stats.contributors, "contributor")}.` : "";
  const lead = `${job.title ? `${done}. ` : ""}The parties worked on secret shares, and saw none of each other's rows.${from}`;
  const learned = disclosures(job).map(({ who, learns }): Term => [who, `learns ${learns}`]);
  const phases = Object.entries(PHASE_LABELS).flatMap(([phase, label]): [string, PhaseCost][] => {
    const cost = stats.phases[phase as keyof Stats["phases"]];
    return cost ? [[label, cost]] : [];
  });
  const parties = stats.perParty.map((party): [string, PartyCost] => [party.name, party]);
  // Only the parties of a local run report their processor time and memory.
  const local = stats.perParty.some(({ cpuSeconds }) => cpuSeconds > 0);
  return page("run", job.title ?? done, lead, [
    resultSection(result, result && answerFigure(job, result)),
    section("Who learned what", terms("cards", learned), remark(describeTrust(job))),
    section("The job", jobFacts(job, stats)),
    section("Cost", totals(stats), remark("These figures are as the parties reported them.")),
    section("Cost by phase", barFigures(PHASE_FIGURES, phases, PALETTE[0])),
    section(
      "Cost by party",
      barFigures(PARTY_FIGURES.slice(0, local ? 3 : 2), parties, PALETTE[3]),
      partyTable(stats.perParty, local),
    ),
  ]);
}

function totals(stats: Stats): Markup {
  return terms("tiles", [
    ["Time", formatSeconds(stats.seconds)],
    ["Bytes sent", formatBytes(stats.bytes)],
    ["Rounds", formatCount(stats.rounds)],
    ["Comparators", formatCount(stats.comparators)],
    ["Layers", formatCount(stats.layers)],
    ["Bytes per comparator", stats.bytesPerComparator.toFixed(1)],
  ]);
}

function barFigures<T>(figures: readonly BarFigure<T>[], items: readonly [string, T][], colour: string): Markup {
  const drawn = figures.map(([title, caption, value, format]) => {
    const bars = items.map(([label, item]) => ({ label, value: value(item), colour }));
    return figure(title, caption, barChart(title, bars, format));
  });
  return html`<div class="charts">${drawn}</div>`;
}

function partyTable(parties: readonly PartyCost[], local: boolean): Markup {
  const numbers = ["rows", "sent", "received", ...(local ? ["processor", "memory"] : [])].map(
    (name): Heading => ({ name, kind: "number" }),
  );
  const rows = parties.map(({ name, rows, sent, received, cpuSeconds, peakRssBytes }) => [
    name,
    formatCount(rows),
    formatBytes(sent),
    formatBytes(received),
    ...(local ? [formatSeconds(cpuSeconds), formatBytes(peakRssBytes)] : []),
  ]);
  return table("Cost by party", [{ name: "party", kind: "text" }, ...numbers], rows);
}

function jobFacts(job: Job, stats: Stats): Markup {
  const link = describeLink(job);
  const paper = `, ${counted(job.repetitions, "repetition")}${job.cleanup ? ", with cleanup" : ""}`;
  // `run` infers a type from the rows, so it tells a hidden key's range and decimal places, as its width would.
  const hidden = (name: string): boolean => !job.select.includes(name) && !job.groupBy?.includes(name);
  const columns = job.columns.map(
    ({ name, type }) => html`<p><bdi>${name}</bdi>: ${hidden(name) ? "hidden" : type}</p>`,
  );
  const width: Term = ["Width", `${stats.rowBits} bits a row; ${stats.keyBits} compared, with any tie-break`];
  return terms("facts", [
    ["Code", jobCode(job)],
    ["Columns", columns],
    ...(job.columns.some(({ name }) => hidden(name)) ? [] : [width]),
    ["Schedule", `${job.schedule}${job.schedule === "shellsort-paper" ? paper : ""}`],
    ["Attempts", stats.attempts],
    ["Engine", stats.parties === 2 ? "GMW with oblivious transfer" : "Replicated secret sharing"],
    ["Security", job.security ?? "semi-honest"],
    ["Optimize", job.optimize === "auto" && link ? `auto, planned for ${link}` : job.optimize],
    ["Seed", stats.seed],
  ]);
}

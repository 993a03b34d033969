// What a run cost. It gives no column's type and no width in bits: `run` infers those from rows that stay hidden.

import { type Job, jobCode, type PartyCost, type PhaseCost, type Stats } from "@blindsort/job";
import { counted, formatBytes, formatCount } from "./figures.ts";
import { html, type Markup } from "./markup.ts";
import { figure, type Heading, remark, table, terms } from "./page.ts";
import { decimal, inBytes, type Notation, tellApart } from "./precision.ts";
import { barChart } from "./row-charts.ts";
import { describeLink, formatSeconds } from "./wording.ts";

const inMilliseconds: Notation = (seconds, digits) => `${decimal(1000 * seconds, digits)} ms`;

const PHASE_FIGURES: [title: string, caption: string, measure: keyof PhaseCost, notation: Notation][] = [
  ["Bytes", "Sent by all processes together.", "bytes", inBytes],
  ["Rounds", "Messages that each wait on the one before.", "rounds", (rounds) => counted(rounds, "round")],
  ["Time", "From all connected to output complete.", "seconds", inMilliseconds],
];

const PHASE_LABELS: Record<keyof Stats["phases"], string> = {
  setup: "Agree on the job",
  share: "Split rows into secret shares",
  sort: "Sort the shares",
  verify: "Check the work",
  group: "Work out each group's answer",
  reveal: "Reveal the answer",
};

/** Only the parties of a `local` run report their processor time and memory. */
export function costSection(job: Job, stats: Stats, local: boolean): Markup {
  return html`<section id="cost"><h2>Cost</h2>${remark("These figures are as the parties reported them.")}
${totals(stats)}${phaseFigures(stats)}${partyTable(job, stats.perParty, local)}${settings(job, stats)}</section>\n`;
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

function phaseFigures(stats: Stats): Markup {
  const phases = Object.entries(PHASE_LABELS).flatMap(([phase, label]) => {
    const cost = stats.phases[phase as keyof Stats["phases"]];
    return cost ? { label, cost } : [];
  });
  const figures = PHASE_FIGURES.map(([title, caption, measure, notation]) => {
    const values = phases.map(({ cost }) => cost[measure]);
    const write = tellApart(values, notation);
    const bars = phases.map(({ label }, phase) => ({
      label,
      cell: String(values[phase]),
      shown: write(values[phase]),
    }));
    return figure(title, caption, barChart(bars));
  });
  return html`<div class="charts">${figures}</div>`;
}

function partyTable({ padRows }: Job, parties: readonly PartyCost[], local: boolean): Markup {
  const column = (name: string, field: Exclude<keyof PartyCost, "name">, notation: Notation): [string, string[]] => {
    const values = parties.map((party) => party[field]);
    return [name, values.map(tellApart(values, notation))];
  };
  const columns = [
    column(padRows === undefined ? "rows" : "rows with padding", "rows", formatCount),
    column("sent", "sent", inBytes),
    column("received", "received", inBytes),
    ...(local ? [column("processor", "cpuSeconds", inMilliseconds), column("memory", "peakRssBytes", inBytes)] : []),
  ];
  const headings = columns.map(([name]): Heading => ({ name, kind: "number" }));
  const rows = parties.map(({ name }, party) => [name, ...columns.map(([, cells]) => cells[party])]);
  return table("Cost by party", [{ name: "party", kind: "text" }, ...headings], rows, "stacked");
}

function settings(job: Job, stats: Stats): Markup {
  const link = describeLink(job);
  const paper = `, ${counted(job.repetitions, "repetition")}${job.cleanup ? ", with cleanup" : ""}`;
  return terms("facts", [
    ["The job's code", jobCode(job)],
    ["Schedule", `${stats.schedule}${stats.schedule === "shellsort-paper" ? paper : ""}`],
    ["Attempts", stats.attempts],
    ["Engine", stats.parties === 2 ? "GMW with oblivious transfer" : "Replicated secret sharing"],
    ["Security", job.security ?? "semi-honest"],
    ["Optimize", job.optimize === "auto" && link ? `auto, planned for ${link}` : job.optimize],
    ["Seed", stats.seed || "none"],
  ]);
}

import { randomBytes } from "node:crypto";
import { MAX_ROWS } from "@blindsort/columns";
import { formatCount, formatTable, type TableColumn } from "@blindsort/report/figures";
import { paperFailureRate, TRIAL_VARIANTS, type TrialVariant, wilsonInterval } from "@blindsort/schedule";
import type { Command } from "commander";
import { listOf, oneOf, wholeNumber } from "../arguments.ts";
import { withExample } from "../options.ts";
import { asJson, print } from "../output.ts";
import { note, withProgress } from "../terminal.ts";
import { runTrials, type Trial } from "../trials/pool.ts";

const MAX_RUNS = 1e9;

interface TrialsFlags {
  rows: number[];
  runs: number;
  variant?: TrialVariant[];
  seed?: string;
  format: "table" | "json";
}

interface Finding extends Trial {
  failures: number;
  /** The 95% Wilson interval of the failure rate. */
  interval: [number, number];
  paper?: { rate: number; runs: number; interval: [number, number] };
}

/** With enough places that one failure in so many runs does not read as none. */
const percent = (rate: number, runs: number): string =>
  (100 * rate).toFixed(Math.max(2, Math.ceil(Math.log10(runs)) - 2));
const span = ([low, high]: [number, number], runs: number): string => `${percent(low, runs)}–${percent(high, runs)}%`;

const COLUMNS: TableColumn<Finding>[] = [
  ["rows", ({ rows }) => formatCount(rows)],
  ["variant", ({ variant }) => variant],
  ["runs", ({ runs }) => formatCount(runs)],
  ["failures", ({ failures }) => formatCount(failures)],
  ["rate", ({ failures, runs }) => `${percent(failures / runs, runs)}%`],
  ["95% interval", ({ interval, runs }) => span(interval, runs)],
  ["paper", ({ paper }) => (paper ? `${percent(paper.rate, paper.runs)}%` : "-")],
  ["its 95% interval", ({ paper }) => (paper ? span(paper.interval, paper.runs) : "-")],
];

export function addTrials(program: Command, signal: AbortSignal): void {
  const command = program
    .command("trials")
    .summary("measure how often a schedule fails to sort")
    .description("Repeat the experiment of the paper's section 5: sort random permutations in the clear, on all cores.")
    .requiredOption("--rows <list>", "sizes, as in 128,256", listOf(wholeNumber(1, MAX_ROWS)))
    .requiredOption("--runs <n>", "permutations for each size and variant", wholeNumber(1, MAX_RUNS))
    .option("--variant <list>", `${TRIAL_VARIANTS.join(", ")} (default: all)`, listOf(oneOf(TRIAL_VARIANTS)))
    .option("--seed <text>", "fix the permutations and the schedules (default: a random seed)")
    .option("--format <format>", "table or json", oneOf(["table", "json"]), "table")
    .action((flags: TrialsFlags) => trials(flags, signal));
  withExample(
    command,
    "blindsort trials --rows 128,256,512,1024 --runs 10000",
    "blindsort trials --rows 100000,100001 --runs 1000 --variant shellsort-swiss,swiss-control",
  );
}

async function trials(flags: TrialsFlags, signal: AbortSignal): Promise<void> {
  const { runs, variant: variants = TRIAL_VARIANTS, seed = randomBytes(8).toString("hex") } = flags;
  const wanted = flags.rows.flatMap((rows) => variants.map((variant) => ({ rows, variant, runs })));
  const counts = await withProgress("sorting", (onProgress) => runTrials(wanted, seed, onProgress, signal));
  const findings = wanted.map((trial, index): Finding => {
    const paper = paperFailureRate(trial.variant, trial.rows);
    return {
      ...trial,
      failures: counts[index],
      interval: wilsonInterval(counts[index], runs),
      paper: paper && { ...paper, interval: wilsonInterval(Math.round(paper.rate * paper.runs), paper.runs) },
    };
  });
  await print(flags.format === "json" ? asJson(findings) : [formatTable(COLUMNS, findings)]);
  if (flags.seed === undefined) note(`To repeat these trials, add --seed ${seed}`);
}

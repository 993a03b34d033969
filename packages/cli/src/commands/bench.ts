import type { Measurement } from "@blindsort/job";
import { totalRows } from "@blindsort/party";
import { MEASURED_COLUMNS } from "@blindsort/report/cost-columns";
import { counted, formatTable } from "@blindsort/report/figures";
import type { Command } from "commander";
import { destination } from "../arguments.ts";
import { optionalColumns } from "../bench/columns.ts";
import { addGridOptions, type GridFlags } from "../bench/flags.ts";
import { gridOf } from "../bench/grid.ts";
import { measure } from "../bench/measure.ts";
import { optionsOf, subjectOf } from "../bench/subject.ts";
import { checkDestinations } from "../files/destinations.ts";
import { writeWhole } from "../files/write-whole.ts";
import { withExample } from "../options.ts";
import { asJson, print } from "../output.ts";
import { note, withProgress } from "../terminal.ts";

type BenchFlags = GridFlags & { report?: string };

export function addBench(program: Command, signal: AbortSignal): void {
  const command = program
    .command("bench")
    .summary("measure rounds, bytes and time")
    .description("Run the real protocol on made-up rows, check each output in the clear, and print the cost.")
    .action((flags: BenchFlags) => bench(flags, signal));
  addGridOptions(command, "imitate");
  command.option("--report <file>", "write the results as an HTML page with charts", destination);
  withExample(
    command,
    "blindsort bench --rows 64,256 --parties 2,3 --schedule shellsort-paper,shellsort-swiss",
    "blindsort bench --rows 100000 --groups 200 --quantiles 0.25,0.5,0.75",
  );
}

async function bench(flags: BenchFlags, signal: AbortSignal): Promise<void> {
  const grid = gridOf(flags);
  await checkDestinations([flags.report], []);
  const results: Measurement[] = [];
  for (const [index, point] of grid.entries()) {
    const { counts, question } = point;
    const rows = totalRows(counts);
    const label = `${index + 1}/${grid.length}: ${counted(rows, "row")}, ${counts.length} parties, ${question.schedule}`;
    if (!process.stderr.isTTY) note(label);
    results.push(
      await withProgress(label, (onProgress) => {
        onProgress(0);
        return measure(point, { signal, onNotice: note, onProgress });
      }),
    );
  }
  const columns = [...MEASURED_COLUMNS, ...optionalColumns(results, flags)];
  await print(flags.format === "json" ? asJson(results) : [formatTable(columns, results)]);
  if (flags.format === "table") {
    note(
      "Every output equals a plain computation. Rounds and bytes are the sort phase's; memory is the largest party's.",
    );
  }
  if (flags.report === undefined) return;
  const { benchReport } = await import("@blindsort/report/bench-report");
  const setup = { subject: subjectOf(flags), options: optionsOf(flags), rtt: flags.rtt, bandwidth: flags.bandwidth };
  await writeWhole(flags.report, [benchReport(results, setup)], signal);
  note(`Wrote ${flags.report}.`);
}

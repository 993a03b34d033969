import { randomBytes } from "node:crypto";
import { MAX_ROWS } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { checkMethod } from "@blindsort/query";
import {
  createSchedule,
  isRandomized,
  SCHEDULE_NAMES,
  type Schedule,
  type ScheduleName,
  type ScheduleSpec,
} from "@blindsort/schedule";
import type { Command } from "commander";
import { destination, oneOf, wholeNumber } from "../arguments.ts";
import { inChunks } from "../chunks.ts";
import { checkDestinations } from "../files/destinations.ts";
import { killable } from "../interruption.ts";
import { addPaperOptions, withExample } from "../options.ts";
import { writeTo } from "../output.ts";
import { note } from "../terminal.ts";

const MAX_DRAWN_ROWS = 1024;

interface NetworkFlags extends Omit<ScheduleSpec, "name" | "runs" | "wanted"> {
  schedule: ScheduleName;
  seed?: string;
  format?: "json" | "svg";
  output?: string;
}

export function addNetwork(program: Command, signal: AbortSignal): void {
  const command = program
    .command("network")
    .summary("export or draw a schedule")
    .description("Export a schedule as JSON for other tools, or draw it as SVG.")
    .requiredOption("--rows <n>", "the number of rows", wholeNumber(1, MAX_ROWS))
    .option("--schedule <name>", SCHEDULE_NAMES.join(", "), oneOf(SCHEDULE_NAMES), "shellsort")
    .action((flags: NetworkFlags) => network(flags, signal));
  addPaperOptions(command);
  command
    .option("--seed <text>", "the schedule's seed (default: a random one)")
    .option("--format <format>", "json or svg (default: json, or svg for an --output named so)", oneOf(["json", "svg"]))
    .option("--output <file>", "write it here", destination);
  withExample(command, "blindsort network --rows 16 --seed demo --format svg > network.svg");
}

async function network(flags: NetworkFlags, signal: AbortSignal): Promise<void> {
  const { rows, schedule: name, repetitions, cleanup, output, seed = randomBytes(16).toString("hex") } = flags;
  const format = flags.format ?? (/\.svg$/i.test(output ?? "") ? "svg" : "json");
  checkMethod({ schedule: name, repetitions, cleanup });
  if (format === "svg" && rows > MAX_DRAWN_ROWS) {
    throw new InputError(`A drawing of ${rows} rows would be unreadable. Draw up to ${MAX_DRAWN_ROWS}, or use JSON.`);
  }
  await checkDestinations([output], []);
  if (flags.seed === undefined && isRandomized(name)) note(`To get this network again, add --seed ${seed}`);
  const spec = { name, rows, repetitions, cleanup };
  const schedule = await killable(() => {
    const made = createSchedule(spec, seed);
    // A large schedule takes long to make its start, which it does on demand.
    return { start: made.start, layers: () => made.layers() };
  });
  const parts =
    format === "json"
      ? asNetworkJson(rows, schedule)
      : (await import("@blindsort/report/network-svg")).drawNetwork(spec, schedule);
  await writeTo(output, inChunks(parts), signal);
}

/** In parts, since a large schedule fits neither in memory nor in a string. */
function* asNetworkJson(rows: number, schedule: Schedule): Iterable<string> {
  yield `{"rows":${rows},"start":[`;
  for (let position = 0; position < rows; position++) {
    yield `${position === 0 ? "" : ","}${schedule.start?.[position] ?? position}`;
  }
  yield '],"layers":[';
  let separator = "\n";
  for (const { low, high } of schedule.layers()) {
    for (let k = 0; k < low.length; k++) yield `${k === 0 ? `${separator}[` : ","}[${low[k]},${high[k]}]`;
    yield "]";
    separator = ",\n";
  }
  yield "\n]}\n";
}

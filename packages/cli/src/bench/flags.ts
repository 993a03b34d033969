// The options that `bench` and `plan` share. A list multiplies the grid; the question is the same at every point.

import { MAX_ROW_BYTES, MAX_ROWS } from "@blindsort/columns";
import { type JobOptions, OPTIMIZE_CHOICES, OT_CHOICES, SECURITY_CHOICES, type StudyOptions } from "@blindsort/query";
import { DEFAULT_SCHEDULE, SCHEDULE_NAMES, type ScheduleName } from "@blindsort/schedule";
import { type Command, Option } from "commander";
import { listOf, oneOf, repeated, repeatedList, wholeNumber } from "../arguments.ts";
import { addLinkOptions, addPaperOptions } from "../options.ts";

const MAX_KEY_BITS = 1024;

export const QUESTION_FLAGS = [
  "by",
  "column",
  "select",
  "top",
  "quantiles",
  "at",
  "ranks",
  "groupBy",
  "count",
  "countOwners",
  "sum",
  "mean",
  "interpolate",
  "fill",
  "minRows",
  "minOwners",
  "maxShare",
  "maxRows",
  "padRows",
  "questions",
  "overlap",
] as const;

type Listed = "schedule" | "optimize" | "security" | "ot";

export type GridFlags = Omit<StudyOptions, Listed> & { [Name in Listed]?: NonNullable<JobOptions[Name]>[] } & {
  rows: number[];
  parties?: number[];
  bits?: number[];
  payload?: number[];
  groups?: number;
  hiddenKey?: boolean;
  format: "table" | "json";
};

/** `minRows` is `--min-rows`. */
export function optionName(flag: keyof GridFlags): string {
  return `--${flag.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function addGridOptions(command: Command, linkVerb: string): void {
  const schedules = (text: string): ScheduleName[] =>
    text === "all" ? [...SCHEDULE_NAMES] : listOf(oneOf(SCHEDULE_NAMES))(text);
  command
    .optionsGroup("Made-up rows, with the columns key0, key1, …, payload, id and group:")
    .requiredOption("--rows <list>", "rows in all, as in 1024,2^14", listOf(wholeNumber(1, MAX_ROWS)))
    .option("--parties <list>", "2, 3 or both (default: 3)", listOf(wholeNumber(2, 3)))
    .option("--bits <list>", "key widths (default: 32)", listOf(wholeNumber(1, MAX_KEY_BITS)))
    .option("--payload <list>", "bytes of text beside each key (default: 0)", listOf(wholeNumber(0, MAX_ROW_BYTES)))
    .option("--groups <n>", "deal the rows into N groups at random, and ask in each", wholeNumber(1, MAX_ROWS));
  command
    .optionsGroup("The question, by default the whole sorted table:")
    .option("--top <k>", "only the first K rows", wholeNumber(1))
    .option("--quantiles <p,q>", "only the rows at these fractions, as in 0.25,0.5", repeatedList)
    .option("--at <position[:a,b]>", "only the row at this position, from 1; repeatable", repeated)
    .option("--ranks", "the rank of each row, for its owner")
    .option("--count", "each group's number of rows")
    .option("--count-owners", "each group's number of owners")
    .option("--sum <a,b>", "each group's sum of these columns, as in key0", repeatedList)
    .option("--mean <a,b>", "each group's mean of these columns", repeatedList)
    .option("--select <a,b>", "the columns to reveal", repeatedList)
    .addOption(new Option("--hidden-key", "reveal each row's id and payload, but not its key").conflicts("select"))
    .option("--min-rows <k>", "withhold each group with fewer rows", wholeNumber(1))
    .option("--min-owners <k>", "withhold each group with rows of fewer owners", wholeNumber(1))
    .option("--max-share <p>", "withhold each group in which one owner has a greater share of the rows");
  command
    .optionsGroup("The protocol:")
    .option(
      "--security <list>",
      "semi-honest, malicious or both (default: semi-honest)",
      listOf(oneOf(SECURITY_CHOICES)),
    )
    .option("--ot <list>", `two parties: ${OT_CHOICES.join(", ")} (default: auto)`, listOf(oneOf(OT_CHOICES)))
    .option("--schedule <list>", `${SCHEDULE_NAMES.join(", ")}, or all (default: ${DEFAULT_SCHEDULE})`, schedules);
  addPaperOptions(command);
  command
    .option("--optimize <list>", "bytes, rounds or auto (default: auto)", listOf(oneOf(OPTIMIZE_CHOICES)))
    .option("--seed <text>", "fix the public schedule");
  addLinkOptions(command, linkVerb);
  command
    .optionsGroup("Options:")
    .addOption(new Option("--format <format>", "how to print").choices(["table", "json"]).default("table"));
}

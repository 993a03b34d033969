// The rules that need no column, so that bad options are refused before a file is read.

import { MAX_ROWS } from "@blindsort/columns";
import { DEFAULT_SCHEDULE, SCHEDULE_NAMES } from "@blindsort/schedule/names";
import { about, enforce, listed, type Option, type Rule } from "./faults.ts";
import { normaliseAmount, normaliseQuantile } from "./fractions.ts";
import { measures, onlyMeasures } from "./inquiry.ts";
import {
  flagOf,
  type JobOptions,
  OPTIMIZE_CHOICES,
  OT_CHOICES,
  parseAt,
  parseFill,
  type QuestionOptions,
  SECURITY_CHOICES,
} from "./options.ts";

const MAX_REPETITIONS = 1000;
const MAX_RTT_MS = 10_000;

function counting(option: Option, value = 1, what = flagOf(option)): Rule {
  return [option, Number.isSafeInteger(value) && value > 0, `${what} cannot be ${value}. Give a whole number from 1.`];
}

function given(options: QuestionOptions, names: readonly (keyof QuestionOptions)[]): (keyof QuestionOptions)[] {
  return names.filter((name) => options[name] !== undefined && options[name] !== false);
}

export function checkQuestionOptions(options: QuestionOptions): void {
  const { select, top, quantiles, interpolate, ranks, at, fill, groupBy, sum, mean, maxShare = 1 } = options;
  const picks = given(options, ["top", "quantiles", "at", "fill"]);
  const [statistic] = given(options, ["sum", "mean", "countOwners"]);
  const [rival] = given(options, ["top", "at", "ranks", "fill"]);
  const [alone] = given(options, ["count", "countOwners", "sum", "mean"]);
  const share = normaliseAmount(maxShare);
  const places = about({ option: "at" }, () => at?.map(parseAt) ?? []);
  enforce([
    counting("top", top),
    counting("minRows", options.minRows),
    counting("minOwners", options.minOwners),
    ...places.map(({ position }) => counting("at", position, "A position of --at")),
    [
      "maxShare",
      share === "1" || share?.startsWith("0."),
      `--max-share cannot be ${maxShare}. Give a decimal above 0 and up to 1, such as 0.25.`,
    ],
    ["at", at?.length !== 0, "--at is empty. Give a position and its columns, as in 1:bidder."],
    ["select", select?.length !== 0, "--select is empty. Name at least one column."],
    ["sum", sum?.length !== 0, "--sum is empty. Name at least one column."],
    ["mean", mean?.length !== 0, "--mean is empty. Name at least one column."],
    ["quantiles", quantiles?.length !== 0, "--quantiles is empty. Give fractions such as 0.25,0.5."],
    [picks[1], picks.length < 2, `${listed(picks.map(flagOf))} ask different questions. Keep one.`],
    ["select", !(at && select), "--at names the columns to reveal at each position. Leave out --select."],
    [
      "select",
      !(select && onlyMeasures(options)),
      `${flagOf(alone ?? "")} alone reveals no row, so --select does not apply. Leave it out, or add ${statistic ? "" : "--top or "}--quantiles.`,
    ],
    [
      statistic,
      !(statistic && rival),
      `${flagOf(statistic ?? "")} works alone or beside --quantiles, and not with ${flagOf(rival ?? "")}. Ask both as questions of a study.`,
    ],
    [
      "fill",
      fill === undefined || given(options, ["select", "count", "ranks"]).length === 0,
      "--fill reveals each winner's total and the clearing key, so --select, --count and --ranks do not apply. Leave them out.",
    ],
    ["interpolate", !interpolate || quantiles, "--interpolate changes how quantiles are found. Add --quantiles."],
    [
      "groupBy",
      !groupBy?.length || picks.length > 0 || ranks || measures(options),
      "--group-by needs a question for each group. Add --count, --sum, --mean, --quantiles, --top, --at, --ranks or --fill.",
    ],
    [
      "ranks",
      !ranks || !(select || picks.length > 0),
      "--ranks reveals no row, so --select, --top, --at and --quantiles do not apply. Leave them out.",
    ],
  ]);
  about({ option: "quantiles" }, () => quantiles?.forEach(normaliseQuantile));
  about({ option: "fill" }, () => fill !== undefined && parseFill(fill));
}

export function checkMethod(options: Omit<JobOptions, keyof QuestionOptions>): void {
  const { schedule = DEFAULT_SCHEDULE, repetitions = 1, cleanup, optimize = "auto", rtt = 0, bandwidth = 1 } = options;
  const { security = "semi-honest", ot = "auto", seed, maxRows, padRows } = options;
  enforce([
    [
      "schedule",
      SCHEDULE_NAMES.includes(schedule),
      `There is no schedule "${schedule}". Use ${SCHEDULE_NAMES.join(", ")}.`,
    ],
    ["optimize", OPTIMIZE_CHOICES.includes(optimize), `--optimize cannot be "${optimize}". Use bytes, rounds or auto.`],
    [
      "security",
      SECURITY_CHOICES.includes(security),
      `--security cannot be "${security}". Use malicious or semi-honest.`,
    ],
    ["ot", OT_CHOICES.includes(ot), `--ot cannot be "${ot}". Use auto, softspoken or ferret.`],
    counting("maxRows", maxRows),
    counting("padRows", padRows),
    [
      "maxRows",
      !padRows || (maxRows ?? padRows) === padRows,
      `--pad-rows ${padRows} is the most rows already, and nobody could check a lower limit. Leave out --max-rows.`,
    ],
    [
      "padRows",
      (padRows ?? 1) <= MAX_ROWS,
      `--pad-rows cannot be ${padRows}, as a job holds ${MAX_ROWS} rows in all. Give the most that one owner could have.`,
    ],
    [
      "seed",
      security !== "malicious" || seed === undefined,
      "Under --security malicious the parties toss the seed, since a cheater could choose its rows to suit a known one. Leave out --seed.",
    ],
    [
      "repetitions",
      Number.isInteger(repetitions) && repetitions >= 1 && repetitions <= MAX_REPETITIONS,
      `--repetitions cannot be ${repetitions}. Give a whole number from 1 to ${MAX_REPETITIONS}.`,
    ],
    [
      cleanup ? "cleanup" : "repetitions",
      schedule === "shellsort-paper" || (repetitions === 1 && !cleanup),
      "--repetitions and --cleanup belong to the paper's schedule. Add --schedule shellsort-paper, or leave them out.",
    ],
    ["rtt", rtt >= 0 && rtt <= MAX_RTT_MS, `--rtt cannot be ${rtt}. Give 0 to ${MAX_RTT_MS} milliseconds.`],
    [
      "bandwidth",
      bandwidth > 0 && Number.isFinite(bandwidth),
      `--bandwidth cannot be ${bandwidth}. Give Mbit/s, above 0.`,
    ],
  ]);
}

/** Refuses what the engine for this many parties cannot do. */
export function checkEngine({ security, ot }: Pick<JobOptions, "security" | "ot">, parties: number): void {
  enforce([
    [
      "security",
      security !== "malicious" || parties === 3,
      "--security malicious needs three parties, so that two can catch the third. Add a third party, which needs no rows (in run, --helper).",
    ],
    ["ot", (ot ?? "auto") === "auto" || parties === 2, "Three parties use no oblivious transfer. Leave out --ot."],
  ]);
}

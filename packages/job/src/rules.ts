// What a job must keep to, whether it came from options or from a file.

import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { DEFAULT_SCHEDULE, SCHEDULE_NAMES } from "@blindsort/schedule/names";
import { type Job, listed, onlyCounts, type Question } from "./job.ts";
import { checkSize } from "./limits.ts";
import { type JobOptions, OPTIMIZE_CHOICES, OT_CHOICES, parseAt, SECURITY_CHOICES } from "./options.ts";
import { checkParticipants } from "./participants.ts";
import { normaliseQuantile } from "./positions.ts";

const MAX_REPETITIONS = 1000;
const MAX_RTT_MS = 10_000;
const MAX_TITLE = 500;

type Rule = [holds: unknown, message: string];

function enforce(rules: readonly Rule[]): void {
  for (const [holds, message] of rules) if (!holds) throw new InputError(showControls(message));
}

export function checkJob(job: Job): Job {
  const { title, parties, orchestrator, to, ranks, minOwners = 1, minContributors } = job;
  checkParticipants(job);
  checkQuestion(job);
  checkEngine(job, parties.length);
  enforce([
    [
      title === undefined || (title.trim() !== "" && title.length <= MAX_TITLE),
      `--title takes 1 to ${MAX_TITLE} characters. Say in a line what the job is for.`,
    ],
    [!(ranks && to), "--ranks gives each owner its own ranks, and nobody a joint result. Leave out --to."],
    [ranks || to || orchestrator, "Nobody would receive the result. Give --orchestrator, or name parties with --to."],
    [
      minContributors !== undefined || minOwners <= parties.length,
      `--min-owners ${minOwners} would withhold everything, as only ${parties.length} can own rows. Lower it, or take rows from more owners.`,
    ],
  ]);
  return job;
}

/** Refuses what the engine for this many parties cannot do. */
export function checkEngine({ security, ot }: Pick<JobOptions, "security" | "ot">, parties: number): void {
  enforce([
    [
      security !== "malicious" || parties === 3,
      "--security malicious needs three parties, so that two can catch the third. Add a third party, which needs no rows (in run, --helper).",
    ],
    [(ot ?? "auto") === "auto" || parties === 2, "Three parties use no oblivious transfer. Leave out --ot."],
  ]);
}

export function checkQuestion<T extends Question>(question: T): T {
  const { columns, by, select, ranks, at, groupBy = [] } = question;
  const showsCells = !ranks && !onlyCounts(question);
  const implied = at !== undefined || (select.length === 0 && (!showsCells || groupBy.length > 0));
  checkSettings({
    ...question,
    by: undefined,
    select: implied ? undefined : select,
    at: at?.map(({ position }) => `${position}:column`),
  });
  checkSize(question, 0);
  const names = columns.map(({ name }) => name);
  const keys = by.map(({ column }) => column);
  for (const [list, flag] of [
    [names, "--column"],
    [groupBy, "--group-by"],
    [keys, "--by"],
    [select, "--select"],
  ] as const) {
    const repeated = list.find((name, index) => list.indexOf(name) !== index);
    const unknown = list.find((name) => !names.includes(name));
    const grouped = flag === "--by" || flag === "--select" ? list.find((name) => groupBy.includes(name)) : undefined;
    enforce([
      [repeated === undefined, `${flag} names "${repeated}" twice. Keep one.`],
      [unknown === undefined, `"${unknown}" has no type. Declare it with --column.`],
      [grouped === undefined, `"${grouped}" is the same throughout each group. Leave it out of ${flag}.`],
    ]);
  }
  const named = new Set(at?.flatMap((place) => place.columns) ?? select);
  enforce([
    [keys.length > 0 || onlyCounts(question), "There is no sort key. Name a column with --by."],
    [keys.length === 0 || !onlyCounts(question), "--count alone needs no key. Leave out --by."],
    [
      (at ?? []).every(({ position }, index, all) => index === 0 || position > all[index - 1].position),
      "The positions of --at are out of order. Make the job again.",
    ],
    [
      named.size === select.length && select.every((name) => named.has(name)),
      "The columns of --at are not those that the job reveals. Make the job again.",
    ],
  ]);
  return question;
}

/** The rules that need no column, so that bad options are refused before a file is read. */
export function checkSettings(options: JobOptions): void {
  const { select, top, quantiles, ranks, at, groupBy, count, minRows = 1, minOwners = 1 } = options;
  const { schedule = DEFAULT_SCHEDULE, repetitions = 1, cleanup, optimize = "auto", rtt = 0, bandwidth = 1 } = options;
  const { security = "semi-honest", ot = "auto", seed } = options;
  const narrow = Object.entries({ top, quantiles, at }).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name}`,
  );
  const counting = (flag: string, value: number): Rule => [
    Number.isSafeInteger(value) && value > 0,
    `${flag} cannot be ${value}. Give a whole number from 1.`,
  ];
  enforce([
    [SCHEDULE_NAMES.includes(schedule), `There is no schedule "${schedule}". Use ${SCHEDULE_NAMES.join(", ")}.`],
    [OPTIMIZE_CHOICES.includes(optimize), `--optimize cannot be "${optimize}". Use bytes, rounds or auto.`],
    [SECURITY_CHOICES.includes(security), `--security cannot be "${security}". Use malicious or semi-honest.`],
    [OT_CHOICES.includes(ot), `--ot cannot be "${ot}". Use auto, softspoken or ferret.`],
    counting("--top", top ?? 1),
    counting("--min-rows", minRows),
    counting("--min-owners", minOwners),
    ...(at ?? []).map((text) => counting("A position of --at", parseAt(text).position)),
    [at?.length !== 0, "--at is empty. Give a position and its columns, as in 1:bidder."],
    [select?.length !== 0, "--select is empty. Name at least one column."],
    [quantiles?.length !== 0, "--quantiles is empty. Give fractions such as 0.25,0.5."],
    [narrow.length < 2, `${listed(narrow)} ask different questions. Keep one.`],
    [!(at && select), "--at names the columns to reveal at each position. Leave out --select."],
    [
      !(select && onlyCounts(options)),
      "--count alone reveals no row, so --select does not apply. Leave it out, or add --top or --quantiles.",
    ],
    [
      !groupBy?.length || narrow.length > 0 || ranks || count,
      "--group-by needs a question for each group. Add --quantiles, --top, --at, --ranks or --count.",
    ],
    [
      security !== "malicious" || seed === undefined,
      "Under --security malicious the parties toss the seed, since a cheater could choose its rows to suit a known one. Leave out --seed.",
    ],
    [
      !ranks || !(select || narrow.length > 0),
      "--ranks reveals no row, so --select, --top, --at and --quantiles do not apply. Leave them out.",
    ],
    [
      Number.isInteger(repetitions) && repetitions >= 1 && repetitions <= MAX_REPETITIONS,
      `--repetitions cannot be ${repetitions}. Give a whole number from 1 to ${MAX_REPETITIONS}.`,
    ],
    [
      schedule === "shellsort-paper" || (repetitions === 1 && !cleanup),
      "--repetitions and --cleanup belong to the paper's schedule. Add --schedule shellsort-paper, or leave them out.",
    ],
    [rtt >= 0 && rtt <= MAX_RTT_MS, `--rtt cannot be ${rtt}. Give 0 to ${MAX_RTT_MS} milliseconds.`],
    [bandwidth > 0 && Number.isFinite(bandwidth), `--bandwidth cannot be ${bandwidth}. Give Mbit/s, above 0.`],
  ]);
  quantiles?.forEach(normaliseQuantile);
}

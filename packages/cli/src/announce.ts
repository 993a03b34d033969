// What a command says about a job before anything is computed.

import { columnOption } from "@blindsort/columns";
import { type Asked, describeTrust, disclosures, type Job, jobCode, queryOf } from "@blindsort/job";
import { listed, MAX_QUANTILE_PLACES, type Question, quantilePlaces, questionsOf, tiesOf } from "@blindsort/query";
import { note, paragraph } from "./terminal.ts";

/** Says what a job is for, what it reveals and to whom, whom it trusts, and its code. */
export function announce(job: Job): void {
  noteTitle(job);
  note("What this job reveals:");
  for (const { who, learns } of disclosures(job)) paragraph(`${who} learns ${learns}`, "  ", "    ");
  paragraph(describeTrust(job));
  noteSchedule(job);
  warnOfLongQuantiles(job);
  noteCode(job);
}

/** For a command that reads a job but takes no part in it. */
export function identify(job: Job): void {
  noteTitle(job);
  noteCode(job);
}

function noteTitle({ title }: Job): void {
  if (title !== undefined) paragraph(`What this job is for: ${title}`, "", "  ");
}

function noteCode(job: Job): void {
  note(`Everyone must see the same job code ${jobCode(job)}`);
}

function warnOfLongQuantiles(job: Job): void {
  if (quantilePlaces(questionsOf(job).flatMap(({ quantiles = [] }) => quantiles)) <= MAX_QUANTILE_PLACES) return;
  paragraph(
    `Warning: a quantile has more than ${MAX_QUANTILE_PLACES} decimal places, which a new job may not have. ` +
      "With groups, each place costs traffic. To save it, make the job again with a rounded one.",
  );
}

export function noteSchedule(job: Asked): void {
  if (job.schedule === "shellsort-paper") {
    note("The schedule is shellsort-paper: Goodrich's randomized Shellsort, as published.");
  }
  if (job.schedule === "merge" && !isMergeable(job)) {
    note("In this job owners cannot sort their rows first, so merge costs as much as batcher.");
  }
}

function isMergeable(job: Asked): boolean {
  const { ordered, outputs } = queryOf(job);
  return ordered && tiesOf(outputs[0]) !== "chance";
}

export function warnOfSecondKey(job: Asked): void {
  questionsOf(job).forEach(warnOfQuantileKeys);
}

/** `--by role --by salary --quantiles 0.5` looks like a median for each role, and `--by base --by bonus` like two medians. */
function warnOfQuantileKeys({ by, select, quantiles, groupBy }: Question): void {
  if (!quantiles || by.length < 2) return;
  const [first, ...others] = by.map(({ column }) => column);
  const shown = others.filter((column) => select.includes(column)).map((column) => `"${column}"`);
  if (shown.length === 0) return;
  paragraph(
    `Warning: these are quantiles of ${groupBy ? "each group's rows" : "all rows together"} by "${first}", and further keys only break ties. ` +
      `So the result shows one row's own ${listed(shown)}, and no quantile of that. For quantiles of each column, ask a question for each. ` +
      `For those within each "${first}", name that column with --group-by in place of --by.`,
  );
}

/** Nobody can look into others' files to tidy them. */
export function warnOfFreeText(job: Asked): void {
  for (const { column } of new Set(queryOf(job).outputs.flatMap(({ groups }) => groups))) {
    const { name, type } = column;
    if (type.kind !== "text") continue;
    paragraph(
      `Warning: this job groups by the free text of "${name}". An owner's other spelling or case makes another group, which may be ` +
        `withheld without anyone knowing. Agree on the labels, which also costs far less: ${columnOption(name, "choice(A,B,…)")}.`,
    );
  }
}

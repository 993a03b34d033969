// What holds between the questions of a study. Two tables under different groupings can be subtracted from each other,
// which shows a group that was withheld. So a study that has such tables and any minimum must say how to deal with it.

import { enforce, listed, OptionError } from "./faults.ts";
import { fractionOf } from "./fractions.ts";
import { measures, type Question, type Study } from "./inquiry.ts";
import { OVERLAP_CHOICES } from "./options.ts";
import { canBeEmpty, type Minimums, type Output, summedIn, type Trim } from "./query.ts";

export const MAX_QUESTIONS = 32;
/** A refusal cuts a longer name. */
export const MAX_SHOWN_NAME = 64;

/** It names a file, a folder and a sheet, of which Excel takes 31 characters. */
const NAME = /^[\p{L}\p{N}](?:[\p{L}\p{M}\p{N} _-]{0,29}[\p{L}\p{M}\p{N}])?$/u;
/** Windows keeps these for devices, and Excel the last for itself. */
const RESERVED = /^(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³]|history)$/i;

export function checkNames(questions: readonly { name: string }[]): void {
  enforce([
    [
      "questions",
      questions.length >= 1 && questions.length <= MAX_QUESTIONS,
      `A study has 1 to ${MAX_QUESTIONS} questions, not ${questions.length}. Add one, or leave some out.`,
    ],
  ]);
  const seen = new Set<string>();
  for (const { name } of questions) {
    const refuse = (problem: string): never => {
      throw new OptionError(problem, undefined, name.slice(0, MAX_SHOWN_NAME));
    };
    if (!NAME.test(name) || name.length > 31) {
      refuse(
        "The name is no safe one for a file or a sheet. Use up to 31 letters and digits, with spaces, dashes or underscores between them.",
      );
    }
    if (RESERVED.test(name)) refuse("Windows or Excel keeps that name for itself. Choose another.");
    if (seen.size === seen.add(name.normalize("NFKC").toUpperCase().toLowerCase()).size) {
      refuse("Another question has that name, if case is ignored. Rename one.");
    }
  }
}

export function checkStudy({ questions, overlap, countTrimmed }: Study): void {
  checkNames(questions);
  const ranked = questions.filter(({ ranks }) => ranks);
  if (ranked.length > 1) {
    throw new OptionError(
      `"${ranked[0].name}" gives ranks already, and only one question can. Keep one.`,
      "ranks",
      ranked[1].name,
    );
  }
  const names = overlapping(questions).map(({ name }) => `"${name}"`);
  const anyMinimum = questions.some(({ minRows, minOwners, maxShare }) => minRows ?? minOwners ?? maxShare);
  enforce([
    ["overlap", OVERLAP_CHOICES.includes(overlap ?? "trim"), `overlap cannot be "${overlap}". Use trim or allow.`],
    [
      "questions",
      overlap !== undefined || names.length === 0 || !anyMinimum,
      `The questions ${listed(names)} give counts, sums or means under different groupings, so one can be subtracted from another to show a withheld group. ` +
        'Add "overlap: trim" to leave out the rows that would show, or "overlap: allow" to accept that.',
    ],
    [
      "overlap",
      !countTrimmed || overlap === "trim",
      "Nothing is trimmed, so it cannot be counted. Make the job again.",
    ],
  ]);
}

/** The questions that give counts, sums or means, if they do so under more than one grouping. */
export function overlapping<T extends Question>(questions: readonly T[]): T[] {
  const additive = questions.filter(measures);
  return new Set(additive.map(({ groupBy = [] }) => JSON.stringify(groupBy.toSorted()))).size > 1 ? additive : [];
}

/** The trim that these outputs share. A quantile's key is among its cells, since rows without one count nowhere. */
export function trimOf(outputs: readonly Output[], counted: boolean): Trim {
  const none: Minimums = { rows: 1, owners: 1 };
  const tally: Output = {
    groups: [],
    order: [],
    measures: [{ kind: "count" }],
    pick: { kind: "none" },
    minimums: none,
    over: "dropped",
    requires: [],
  };
  return {
    groups: [...new Set(outputs.flatMap(({ groups }) => groups))],
    cells: [...new Set(outputs.flatMap((output) => [...summedIn(output), ...output.requires]))].filter(canBeEmpty),
    minimums: outputs.map(({ minimums }) => minimums).reduce(stricter, none),
    tally: counted ? tally : undefined,
  };
}

function stricter(a: Minimums, b: Minimums): Minimums {
  return {
    rows: Math.max(a.rows, b.rows),
    owners: Math.max(a.owners, b.owners),
    share: isBelow(b.share ?? "1", a.share ?? "1") ? b.share : a.share,
  };
}

export function isBelow(decimal: string, other: string): boolean {
  const [[a, b], [c, d]] = [fractionOf(decimal), fractionOf(other)];
  return a * d < c * b;
}

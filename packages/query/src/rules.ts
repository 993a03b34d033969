// What an inquiry must keep to, whether it came from options or from a file.

import { parseType, scalingOf } from "@blindsort/columns";
import { about, enforce, type Option, type Rule } from "./faults.ts";
import { normaliseAmount, placesOf } from "./fractions.ts";
import { type Inquiry, isStudy, OWNER, onlyMeasures, type Question, questionsOf } from "./inquiry.ts";
import { checkSize } from "./limits.ts";
import { checkMethod, checkQuestionOptions } from "./option-rules.ts";
import { flagOf } from "./options.ts";
import { checkStudy } from "./study.ts";

export const MAX_CAPTION = 500;

export function checkInquiry<T extends Inquiry>(inquiry: T): T {
  checkMethod(inquiry);
  checkSize(inquiry, 0);
  const types = new Map(inquiry.columns.map(({ name, type }) => [name, type]));
  enforce([
    noRepeat(
      "column",
      inquiry.columns.map(({ name }) => name),
    ),
    ...inquiry.columns.map(({ name, label = "", help = "" }): Rule => {
      const holds = Math.max(label.length, help.length) <= MAX_CAPTION;
      return ["captions", holds, `The label and the help of "${name}" take up to ${MAX_CAPTION} characters. Cut them.`];
    }),
  ]);
  for (const question of questionsOf(inquiry)) {
    about(question, () => {
      checkQuestionOptions(optionsOf(question));
      checkColumns(question, types);
      checkShape(question);
      checkArithmetic(question, types);
    });
  }
  if (isStudy(inquiry)) checkStudy(inquiry);
  return inquiry;
}

/** Options that would have given this question, as far as their own rules can tell. */
function optionsOf(question: Question): Parameters<typeof checkQuestionOptions>[0] {
  const { select, ranks, at, fill, groupBy } = question;
  const needsCells = !ranks && !fill && !groupBy && !onlyMeasures(question);
  return {
    ...question,
    by: undefined,
    select: at || (select.length === 0 && !needsCells) ? undefined : select,
    at: at?.map(({ position }) => `${position}:column`),
    fill: fill && `${fill.column}:${fill.amount}`,
  };
}

function noRepeat(option: Option, list: readonly string[]): Rule {
  const seen = new Set<string>();
  const repeated = list.find((name) => seen.size === seen.add(name).size);
  return [option, repeated === undefined, `${flagOf(option)} names "${repeated}" twice. Keep one.`];
}

function checkColumns(question: Question, types: ReadonlyMap<string, string>): void {
  const { by, select, fill, groupBy = [], sum = [], mean = [] } = question;
  const lists = { groupBy, by: by.map(({ column }) => column), select, sum, mean, fill: fill ? [fill.column] : [] };
  for (const [option, list] of Object.entries(lists) as [Option, string[]][]) {
    const unknown = list.find((name) => !types.has(name) && !(option === "select" && name === OWNER));
    const grouped = option === "groupBy" ? undefined : list.find((name) => groupBy.includes(name));
    enforce([
      noRepeat(option, list),
      [option, unknown === undefined, `"${unknown}" has no type. Declare it with --column.`],
      [
        option,
        grouped === undefined,
        `"${grouped}" is the same throughout each group. Leave it out of ${flagOf(option)}.`,
      ],
    ]);
  }
}

function checkShape(question: Question): void {
  const { by, select, at = [], quantiles, interpolate, fill, maxShare, sum = [], mean = [] } = question;
  const named = new Set(question.at ? at.flatMap((place) => place.columns) : select);
  const isOnlyKey = (name: string): boolean => by.length === 1 && by[0].column === name;
  const beside = (option: Option, names: readonly string[]): Rule => [
    option,
    !quantiles || names.every(isOnlyKey),
    `Rows without a key count for no quantile, so beside --quantiles ${flagOf(option)} takes only the one key itself. Ask for the rest as another question of a study.`,
  ];
  enforce([
    ["by", by.length > 0 || onlyMeasures(question), "There is no sort key. Name a column with --by."],
    ["by", by.length === 0 || !onlyMeasures(question), "--count alone needs no key. Leave out --by."],
    ["by", !fill || by.length === 1, "--fill takes one key, such as the price. Give --by once."],
    ["by", !interpolate || by.length === 1, "--interpolate takes one key. Give --by once."],
    [
      "select",
      !interpolate || (select.length === 1 && isOnlyKey(select[0])),
      "An interpolated quantile is no row, so it has no other cells. Leave out --select.",
    ],
    beside("sum", sum),
    beside("mean", mean),
    [
      "at",
      at.every(({ position }, index) => index === 0 || position > at[index - 1].position),
      "The positions of --at are out of order. Make the job again.",
    ],
    [
      "at",
      named.size === select.length && select.every((name) => named.has(name)),
      "The columns of --at are not those that the job reveals. Make the job again.",
    ],
    [
      "fill",
      [maxShare, fill?.amount].every((number) => number === undefined || number === normaliseAmount(number)),
      "A number is not in its shortest spelling. Make the job again.",
    ],
  ]);
}

function checkArithmetic(question: Question, types: ReadonlyMap<string, string>): void {
  const { by, interpolate, fill, sum = [], mean = [] } = question;
  const numbers = { sum, mean, interpolate: interpolate ? [by[0].column] : [], fill: fill ? [fill.column] : [] };
  for (const [option, names] of Object.entries(numbers) as [Option, string[]][]) {
    for (const name of names) {
      const type = parseType(types.get(name) as string);
      const places = scalingOf(type)?.places;
      enforce([
        [
          option,
          places !== undefined,
          `${flagOf(option)} is exact, so it takes whole numbers and decimals, and "${name}" is of the type ${type.kind}. Name another column, or declare this one as in --column "${name}:decimal(2)".`,
        ],
        [
          option,
          !fill || placesOf(fill.amount) <= (places ?? 0),
          `The amount ${fill?.amount} has more decimal places than "${name}". Round it, or declare the column as a decimal with as many.`,
        ],
      ]);
    }
  }
}

// From what a user asks for to a checked `Inquiry`.

import { type Column, findColumn, foldName, formatType, matchName, showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { DEFAULT_SCHEDULE } from "@blindsort/schedule/names";
import { about, enforce, type Option, type Rule } from "./faults.ts";
import { checkPlaces, normaliseAmount, normaliseQuantile } from "./fractions.ts";
import { type Inquiry, measures, OWNER, onlyMeasures, type Question } from "./inquiry.ts";
import { checkMethod, checkQuestionOptions } from "./option-rules.ts";
import {
  flagOf,
  parseAt,
  parseDeclaration,
  parseFill,
  parseKey,
  QUESTION_OPTIONS,
  type QuestionOptions,
  type StudyOptions,
} from "./options.ts";
import { checkInquiry } from "./rules.ts";
import { checkNames, isBelow } from "./study.ts";

/** In a smaller group, quantiles and means are nearly everybody's value, and a count points at persons. */
const SURVEY_MIN_ROWS = 5;
const MINIMUMS = ["minRows", "minOwners", "maxShare"] as const;

type Named = QuestionOptions & { name?: string };

/** What the options say about columns before any file is read. */
export interface ColumnRequest {
  /** Every name that the options mention. */
  expected: string[];
  /** The columns that the job uses, or undefined for all. */
  wanted: string[] | undefined;
  declared: Column[];
  /** Those that it sorts by or computes with. If there are none and `wanted` is undefined, the files' only column. */
  keys: string[];
  /** Those of the keys that go by the alphabet. */
  alpha: string[];
  groups: string[];
  /** Whether the result names owners. */
  owners: boolean;
}

export function requestColumns(options: StudyOptions): ColumnRequest {
  checkMethod(options);
  const questions = eachQuestion(options);
  const requests = questions.map(requestOne);
  const declared = about({ option: "column" }, () => (options.column ?? []).map(parseDeclaration));
  const all = (part: "used" | "keys" | "alpha" | "groups"): string[] =>
    [...new Set(requests.flatMap((request) => request[part]))].filter(
      (name) => name !== OWNER || declared.some((column) => column.name === OWNER),
    );
  return {
    expected: [...new Set([...declared.map(({ name }) => name), ...all("used")])],
    wanted: requests.every(({ narrow }) => narrow) ? all("used") : undefined,
    declared,
    keys: all("keys"),
    alpha: all("alpha"),
    groups: all("groups"),
    owners: questions.some(({ fill }, index) => fill !== undefined || requests[index].used.includes(OWNER)),
  };
}

function requestOne(options: Named): Record<"used" | "keys" | "alpha" | "groups", string[]> & { narrow: boolean } {
  const { groupBy = [], sum = [], mean = [], fill, quantiles, ranks } = options;
  const by = onlyMeasures(options) ? [] : (options.by ?? []).map(parseKey);
  const keys = [...by.map(({ column }) => column), ...sum, ...mean, ...(fill ? [parseFill(fill).column] : [])];
  const shown = options.at?.flatMap((text) => parseAt(text).columns) ?? options.select ?? [];
  return {
    used: [...groupBy, ...keys, ...shown],
    keys,
    alpha: by.filter(({ alpha }) => alpha).map(({ column }) => column),
    groups: [...groupBy],
    narrow: onlyMeasures(options) || (by.length > 0 && (shown.length > 0 || Boolean(quantiles || ranks || fill))),
  };
}

/** The checked options of each question. In a study, each has the study's minimums unless it raises them. */
function eachQuestion(options: StudyOptions): Named[] {
  const { questions, minRows = 1, minOwners = 1, maxShare = 1 } = options;
  if (!questions) {
    enforce([["overlap", !options.overlap, "Only a study's questions can overlap. Leave out overlap."]]);
    checkQuestionOptions(options);
    return [{ ...options, name: undefined }];
  }
  enforce(
    QUESTION_OPTIONS.filter((option) => !MINIMUMS.some((minimum) => minimum === option)).map((option): Rule => {
      const remedy = "Put it under one of the study's questions.";
      return [option, options[option] === undefined, `${flagOf(option)} belongs to one question. ${remedy}`];
    }),
  );
  checkQuestionOptions({ minRows, minOwners, maxShare });
  checkNames(questions);
  return questions.map((own) =>
    about(own, () => {
      const question = { ...own, ...Object.fromEntries(MINIMUMS.map((name) => [name, own[name] ?? options[name]])) };
      checkQuestionOptions(question);
      const raises = (option: Option, holds: boolean): Rule => {
        return [option, holds, `${flagOf(option)} is laxer than the study's. A question may only make it stricter.`];
      };
      enforce([
        raises("minRows", (own.minRows ?? minRows) >= minRows),
        raises("minOwners", (own.minOwners ?? minOwners) >= minOwners),
        raises("maxShare", !isBelow(shareOf(maxShare), shareOf(own.maxShare ?? maxShare))),
      ]);
      return question;
    }),
  );
}

function shareOf(share: number | string): string {
  return normaliseAmount(share) as string;
}

/** `where` says where the columns came from, for errors. */
export function makeInquiry(options: StudyOptions, columns: readonly Column[], where: string): Inquiry {
  const questions = eachQuestion(options).map((own) => ({
    name: own.name as string,
    question: about(own, () => makeQuestion(own, columns, where)),
  }));
  const used = new Set(
    questions.flatMap(({ question: { groupBy = [], by, select, sum = [], mean = [], fill } }) => {
      return [...groupBy, ...by.map(({ column }) => column), ...select, ...sum, ...mean, fill?.column];
    }),
  );
  return checkInquiry({
    columns: columns
      .filter(({ name }) => used.has(name))
      .map(({ name, type, guessed }) => {
        const { label, help } = options.captions?.find(({ column }) => foldName(column) === foldName(name)) ?? {};
        return {
          name,
          type: formatType(type),
          ...(guessed && { guessed }),
          ...(label && { label }),
          ...(help && { help }),
        };
      }),
    maxRows: options.maxRows,
    padRows: options.padRows,
    ...(options.questions
      ? { questions: questions.map(({ name, question }) => ({ name, ...question })), overlap: options.overlap }
      : questions[0].question),
    security: options.security === "malicious" ? "malicious" : undefined,
    ot: options.ot === "auto" ? undefined : options.ot,
    schedule: options.schedule ?? DEFAULT_SCHEDULE,
    repetitions: options.repetitions ?? 1,
    cleanup: options.cleanup ?? false,
    optimize: options.optimize ?? "auto",
    seed: options.seed,
    rtt: options.rtt ?? 0,
    bandwidth: options.bandwidth,
  });
}

function makeQuestion(options: QuestionOptions, columns: readonly Column[], where: string): Question {
  const names = columns.map(({ name }) => name);
  const find = (option: Option, name: string): Column =>
    about({ option }, () => {
      if (name === OWNER && !names.includes(OWNER))
        throw new InputError(`Only --select and --at take ${OWNER}. Name a column.`);
      return columns[findColumn(name, names, where)];
    });
  const resolve = (option: Option, list?: readonly string[]): string[] | undefined =>
    list?.map((name) => find(option, name).name);
  const groups = resolve("groupBy", options.groupBy) ?? [];
  const shown = (option: Option, list: readonly string[]): string[] =>
    list.map((name) => (name === OWNER ? name : find(option, name).name)).filter((name) => !groups.includes(name));

  const by = keysOf(options, names).map(({ column, descending, alpha }): Question["by"][number] => {
    const { name, type } = find("by", column);
    return { column: name, descending, ...(alpha && type.kind === "text" && { alpha }) };
  });
  const places = options.at?.map(parseAt).map(({ position, columns }) => ({ position, columns: shown("at", columns) }));
  const fill = options.fill === undefined ? undefined : parseFill(options.fill);
  let select = shown("select", options.select ?? (options.quantiles ? by.map(({ column }) => column) : names));
  if (places) select = [...new Set(places.flatMap((place) => place.columns))];
  if (options.ranks || fill || onlyMeasures(options)) select = [];

  const survey = groups.length > 0 && (options.quantiles || measures(options));
  const unlessOne = <T>(value: T): T | undefined => (String(value) === "1" ? undefined : value);
  return {
    by,
    select,
    top: options.top,
    quantiles: about({ option: "quantiles" }, () => checkPlaces(options.quantiles?.map(normaliseQuantile))),
    interpolate: options.interpolate || undefined,
    ranks: options.ranks ?? false,
    at: places && inOrder(places),
    fill: fill && { ...fill, column: find("fill", fill.column).name },
    groupBy: groups.length > 0 ? groups : undefined,
    count: options.count || undefined,
    countOwners: options.countOwners || undefined,
    sum: resolve("sum", options.sum),
    mean: resolve("mean", options.mean),
    minRows: unlessOne(options.minRows ?? (survey ? SURVEY_MIN_ROWS : 1)),
    minOwners: unlessOne(options.minOwners),
    maxShare: unlessOne(shareOf(options.maxShare ?? 1)),
  };
}

function keysOf(options: QuestionOptions, names: readonly string[]): Question["by"] {
  if (onlyMeasures(options)) return [];
  if (options.by?.length) return options.by.map(parseKey);
  if (names.length === 1 && !options.groupBy?.length) return [{ column: names[0], descending: false }];
  const choices = names.length > 0 ? `, one of: ${showControls(names.join(", "))}` : "";
  throw new InputError(`There is no sort key. Name a column with --by${choices}.`);
}

/** One entry for each position, ascending. */
function inOrder(places: NonNullable<Question["at"]>): Question["at"] {
  return [...new Set(places.map(({ position }) => position))]
    .sort((a, b) => a - b)
    .map((position) => {
      const named = places.flatMap((place) => (place.position === position ? place.columns : []));
      return { position, columns: [...new Set(named)] };
    });
}

/** Each name with the label that a file's heading may have in its place. */
export function withLabels(
  names: readonly string[],
  { captions = [] }: Pick<StudyOptions, "captions">,
): { name: string; label?: string }[] {
  const labelled = captions.map(({ column }) => column);
  return names.map((name) => ({ name, label: captions[matchName(name, labelled)[0]]?.label }));
}

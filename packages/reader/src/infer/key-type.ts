// Whether a key is text. Nobody sees the joint rows, so nobody would notice that 10 had come before 9.

import type { Cell, Problem, TextDoubt } from "../problems/facts.ts";
import { monthNumber } from "../values/date-spelling.ts";
import type { NumberSurvey } from "./column-survey.ts";
import { joinKinds, sum, type Totals } from "./totals.ts";
import { FEW_WORDS, isCode, isExcuse, mayBeName, mayMeanEmpty, mergeWords, type Word } from "./words.ts";

/** With this many values to each other cell, those others are taken for typos. */
export const VALUES_PER_TYPO: number = 2;
/** A leading zero this rare, among numbers of several lengths, is likelier a slip than a code. */
const NUMBERS_PER_STRAY_CODE = 50;
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?$/i;

export function wordsOf({ surveys }: Totals): Word[] | undefined {
  return mergeWords(surveys.map((survey) => survey.others.words));
}

/** A question if the key cannot be sorted as it stands. */
export function judgeKey(totals: Totals, spare: boolean): "text" | "values" | Problem {
  const { noun, main, rest, values, others } = totals;
  const words = wordsOf(totals);
  if (values === 0) return calendarNames(words) ?? "text";
  if (arePeriods(totals, spare)) return "text";
  if (others.count > 0 && !areStrays(totals, words)) return "text";
  const codes = noun === "number" ? judgeCodes(totals) : undefined;
  if (codes === "text" && others.count > 0) return marksAmongCodes(totals, words) ?? codes;
  if (codes !== undefined) return codes;

  const most = { count: main.count, of: values + others.count };
  if (others.first) return { code: "strayWord", kind: noun, most, ...straysOf(totals, words, others.first) };
  return rest.first ? { code: "otherKind", cell: rest.first, kind: noun, most } : "values";
}

/** Cells that all have a shape like 2025-02 are in order as text, and 2010-11 may be no month at all. */
export function arePeriods({ surveys, values, others, missing }: Totals, spare: boolean): boolean {
  const all = (shape: string): boolean => sum(surveys, ({ periods }) => periods[shape] ?? 0) === values + others.count;
  if (all("season")) return true;
  // Files that the sample does not show may spell their months otherwise.
  if (missing.count > 0 || (spare && others.count === 0)) return false;
  return [...new Set(surveys.flatMap(({ periods }) => Object.keys(periods)))].some(all);
}

/** Whether the cells that are no values are typos, or a few repeated words or signs, rather than names. */
function areStrays(totals: Totals, words: readonly Word[] | undefined): boolean {
  const { surveys, noun, values, others } = totals;
  const qualified = sum(surveys, (survey) => survey.others.qualified);
  if (values + qualified >= VALUES_PER_TYPO * (others.count - qualified)) return true;
  // Whole numbers are common among names and codes. Fractions, dates and times are not.
  const measured = noun !== "number" || surveys.some((survey) => survey.numbers.places > 0);
  if (measured && values > 1 && VALUES_PER_TYPO * values >= others.count) return true;
  if (words === undefined) return false;
  if (values < VALUES_PER_TYPO * sum(words.slice(FEW_WORDS), (word) => word.count)) return false;
  if (2 * words.filter(isExcuse).length >= words.length) return true;
  // Codes are many, or else seldom repeated.
  if (words.every(isCode) && words.length > (others.count > 2 * words.length ? 2 : 1)) return false;
  const names = words.filter((word) => word.count === 1 && mayBeName(word)).length;
  if (names <= 1 || others.count >= 1.5 * words.length) return true;
  return values >= others.count && !areInOrderAsText(totals);
}

/** Whole numbers of one length, such as rooms 101 and 102. */
function areInOrderAsText({ surveys, noun }: Totals): boolean {
  const lengths = surveys.reduce((all, survey) => all | survey.numbers.lengths, 0);
  return noun === "number" && (lengths & (lengths - 1)) === 0 && surveys.every(({ numbers }) => numbers.onlyDigits);
}

function straysOf(
  totals: Totals,
  words: readonly Word[] | undefined,
  first: Cell,
): { cell: Cell; words: string[]; remark?: boolean; names?: boolean } {
  if (words === undefined) return { cell: first, words: mayMeanEmpty([first.text]) };
  const marks = words
    .slice(0, FEW_WORDS)
    .filter((word, index) => index === 0 || word.count > 1 || !/\d/.test(word.text));
  const names = words.filter((word) => /^\p{L}{3}/u.test(word.text) && mayBeName(word));
  return {
    cell: words[0].cell,
    words: mayMeanEmpty(marks.map((word) => word.text)),
    remark: totals.others.count === 1 && /^\D+$|\p{L}{3}/u.test(words[0].text),
    names: totals.values < names.length && areInOrderAsText(totals),
  };
}

function judgeCodes({ surveys, main, sameLength }: Totals): "text" | Problem | undefined {
  const numbers = surveys.map((survey) => survey.numbers);
  const codes = joinKinds(numbers.map((survey) => survey.codes));
  if (codes.first) {
    if (sum(numbers, (survey) => survey.dottedMonths) === main.count) return { code: "dottedMonth", cell: codes.first };
    if (sameLength || main.count < NUMBERS_PER_STRAY_CODE * codes.count) return "text";
    const most = { count: main.count - codes.count, of: main.count };
    return { code: "strayCode", cell: codes.first, most, whole: areWhole(numbers) };
  }
  const powers = joinKinds(numbers.map((survey) => survey.capitalPowers));
  if (!powers.first || !numbers.every((survey) => survey.onlyDigits)) return undefined;
  if (sameLength || 2 * powers.count >= main.count) return "text";
  return { code: "codeOrPower", cell: powers.first, whole: areWhole(numbers) };
}

/** A few padded numbers make a column text, in which "no value" has no spelling. So naming the marks is not enough. */
function marksAmongCodes({ surveys, main }: Totals, words: readonly Word[] | undefined): Problem | undefined {
  const numbers = surveys.map((survey) => survey.numbers);
  const codes = joinKinds(numbers.map((survey) => survey.codes));
  if (!codes.first || 2 * codes.count > main.count) return undefined;
  if (words === undefined || words.length > FEW_WORDS || words.some((word) => /\d/.test(word.text))) return undefined;
  const marks = words.map((word) => word.text);
  return { code: "markAmongCodes", cell: words[0].cell, other: codes.first, words: marks, whole: areWhole(numbers) };
}

function areWhole(numbers: readonly NumberSurvey[]): boolean {
  return numbers.every((survey) => survey.places === 0 && !survey.unbounded);
}

function calendarNames(words: readonly Word[] | undefined): Problem | undefined {
  if (words === undefined || words.length < 2) return undefined;
  const texts = words.map((word) => word.text.replace(/\.$/, ""));
  const months = texts.every((text) => text.length >= 3 && monthNumber(text) > 0) && !texts.every(isFirstName);
  if (!months && !texts.every((text) => WEEKDAY.test(text))) return undefined;
  return { code: months ? "monthName" : "weekdayName", cell: words[0].cell };
}

function isFirstName(text: string): boolean {
  return /^(?:jan|april|may|june|august|julio|marco)$/i.test(text);
}

/** What a reader should know about a key that sorts as text, if its order may not be the one they expect. */
export function textDoubt(totals: Totals): TextDoubt | undefined {
  const { surveys, noun, main, others, missing, sameLength } = totals;
  const lengths = surveys.reduce((all, survey) => all | survey.others.leadingDigits, 0);
  if (!main.first) return (lengths & (lengths - 1)) === 0 ? undefined : {};
  if (arePeriods(totals, false) || (sameLength && noun === "number" && others.count + missing.count === 0))
    return undefined;
  return { values: { count: main.count, kind: noun, first: main.first } };
}

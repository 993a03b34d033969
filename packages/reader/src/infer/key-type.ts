// Whether a key is text. Nobody sees the joint rows, so nobody would notice that 10 had come before 9.

import { columnOption, shellWord } from "@blindsort/columns";
import { about } from "../cells.ts";
import { authorOnly, edit, type Problem, type Remedy } from "../file-error.ts";
import { monthNumber } from "../values/date-spelling.ts";
import type { NumberSurvey } from "./column-survey.ts";
import { firstOf, joinKinds, sum, type Totals } from "./totals.ts";
import { FEW_WORDS, isCode, isExcuse, mayBeName, mergeWords, strayWord, type Word } from "./words.ts";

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

  const unlike = `is not a ${noun}, unlike ${main.count} of the column's ${values + others.count} values.`;
  if (others.count > 0) return askAbout(totals, words, unlike);
  return rest.count === 0
    ? "values"
    : { text: `${rest.first} ${unlike}`, remedies: [edit("correct it or leave it empty")] };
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

function askAbout(totals: Totals, words: readonly Word[] | undefined, unlike: string): Problem {
  const { name, surveys, values, others } = totals;
  if (words === undefined) {
    const first = firstOf(
      surveys.map((survey) => survey.others),
      "firstWord",
    );
    return strayWord(`${others.first} ${unlike}`, [first ?? ""]);
  }
  const marks = words
    .slice(0, FEW_WORDS)
    .filter((word, index) => index === 0 || word.count > 1 || !/\d/.test(word.text));
  const problem = about(
    words[0].cell,
    strayWord(
      unlike,
      marks.map((word) => word.text),
    ),
  );
  const names = words.filter((word) => /^\p{L}{3}/u.test(word.text) && mayBeName(word));
  if (others.count === 1 && /^\D+$|\p{L}{3}/u.test(words[0].text)) problem.remedies.push(...words[0].skip);
  if (values < names.length && areInOrderAsText(totals)) {
    problem.remedies.push(authorOnly(`if the column holds names, sort it with --by ${shellWord(`${name}:alpha`)}`));
  }
  return problem;
}

function judgeCodes({ name, surveys, main, sameLength }: Totals): "text" | Problem | undefined {
  const numbers = surveys.map((survey) => survey.numbers);
  const codes = joinKinds(numbers.map((survey) => survey.codes));
  if (codes.count > 0) {
    if (sum(numbers, (survey) => survey.dottedMonths) === main.count) {
      return {
        text: `${codes.first} looks like a month, but would not sort by its year.`,
        remedies: [edit("write the months as 2025-02 or 02/2025")],
      };
    }
    if (sameLength || main.count < NUMBERS_PER_STRAY_CODE * codes.count) return "text";
    return {
      text: `${codes.first} starts as a code does, unlike ${main.count - codes.count} of the column's ${main.count} numbers.`,
      remedies: [edit("remove its leading zero or plus sign"), asNumbers(name, numbers)],
    };
  }
  const powers = joinKinds(numbers.map((survey) => survey.capitalPowers));
  if (powers.count === 0 || !numbers.every((survey) => survey.onlyDigits)) return undefined;
  if (sameLength || 2 * powers.count >= main.count) return "text";
  return {
    text: `${powers.first} may be a code or a power of ten.`,
    remedies: [edit("write the number out"), asNumbers(name, numbers)],
  };
}

/** A few padded numbers make a column text, in which "no value" has no spelling. So naming the marks is not enough. */
function marksAmongCodes({ name, surveys, main }: Totals, words: readonly Word[] | undefined): Problem | undefined {
  const numbers = surveys.map((survey) => survey.numbers);
  const codes = joinKinds(numbers.map((survey) => survey.codes));
  if (codes.count === 0 || 2 * codes.count > main.count) return undefined;
  if (words === undefined || words.length > FEW_WORDS || words.some((word) => /\d/.test(word.text))) return undefined;
  const flags = words.map((word) => ` --missing ${shellWord(word.text)}`).join("");
  return {
    text: `${words[0].cell} is not a number, and ${codes.first} starts as a code does.`,
    remedies: [edit("among codes, leave such cells empty"), asNumbers(name, numbers, flags)],
  };
}

function asNumbers(name: string, numbers: readonly NumberSurvey[], flags = ""): Remedy {
  const whole = numbers.every((survey) => survey.places === 0 && !survey.unbounded);
  return authorOnly(`read the column as numbers with ${columnOption(name, whole ? "int64?" : "float64?")}${flags}`);
}

function calendarNames(words: readonly Word[] | undefined): Problem | undefined {
  if (words === undefined || words.length < 2) return undefined;
  const texts = words.map((word) => word.text.replace(/\.$/, ""));
  const months = texts.every((text) => text.length >= 3 && monthNumber(text) > 0) && !texts.every(isFirstName);
  if (!months && !texts.every((text) => WEEKDAY.test(text))) return undefined;
  return {
    text: `${words[0].cell} is a ${months ? "month without a year" : "day of the week"}, and as text these sort by the alphabet.`,
    remedies: [edit(months ? "add the year, or write the months as numbers" : "write them as dates or as numbers")],
  };
}

function isFirstName(text: string): boolean {
  return /^(?:jan|april|may|june|august|julio|marco)$/i.test(text);
}

/** What a reader should know about a key that sorts as text, if its order may not be the one they expect. */
export function textWarning(totals: Totals): string | undefined {
  const { surveys, noun, main, values, others, missing, sameLength } = totals;
  const lengths = surveys.reduce((all, survey) => all | survey.others.leadingDigits, 0);
  const rule = "Text sorts character by character, so 10 comes before 9.";
  if (values === 0)
    return (lengths & (lengths - 1)) === 0 ? undefined : `Some of its cells start with numbers. ${rule}`;
  if (arePeriods(totals, false) || (sameLength && noun === "number" && others.count + missing.count === 0))
    return undefined;
  return `${main.count} of its cells could be ${noun}s, such as ${main.first}. ${rule}`;
}

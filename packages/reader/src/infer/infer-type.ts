import { type Column, type ColumnType, MAX_ROW_BYTES } from "@blindsort/columns";
import { FileError } from "../file-error.ts";
import type { Problem, TextDoubt } from "../problems/facts.ts";
import type { ColumnSurvey, Role } from "./column-survey.ts";
import { arePeriods, judgeKey, textDoubt, VALUES_PER_TYPO, wordsOf } from "./key-type.ts";
import { addUp, sum, type Totals } from "./totals.ts";
import { valueType } from "./value-type.ts";
import { FEW_WORDS } from "./words.ts";

export interface Inferred {
  column: Column;
  /** Why the column is text although it holds values. */
  because?: Problem;
  doubt?: TextDoubt;
}

const LEAST_SPARE_TEXT = 16;
/** A column with fewer values than one to this many words is plainly text, and earns no note. */
const WORDS_PER_VALUE = 10;
/** What a reading option settles. */
const UNCLEAR: Problem["code"][] = ["unclearMark", "unclearOrder", "shortYear", "noZone"];

export function inferType(name: string, surveys: readonly ColumnSurvey[], role: Role, spare: boolean): Inferred {
  const totals = addUp(name, surveys);
  const { longest } = totals;
  if (spare && (longest === 0 || (role === "key" && holdsOnlySigns(totals)))) {
    throw new FileError({ code: "noValues", column: name });
  }
  const text: ColumnType = {
    kind: "text",
    maxBytes: spare ? Math.min(MAX_ROW_BYTES, Math.max(LEAST_SPARE_TEXT, 2 * longest)) : Math.max(1, longest),
    nullable: spare || surveys.some((survey) => survey.empty > 0),
  };
  return role === "key" ? inferKey(totals, text, spare) : inferOther(totals, text, role, spare);
}

function holdsOnlySigns(totals: Totals): boolean {
  return totals.values === 0 && wordsOf(totals)?.every((word) => !/[\p{L}\p{N}]/u.test(word.text)) === true;
}

function inferKey(totals: Totals, text: ColumnType, spare: boolean): Inferred {
  const { name } = totals;
  const verdict = judgeKey(totals, spare);
  if (verdict === "text") {
    const guessed = spare && totals.values === 0 && (wordsOf(totals)?.length ?? FEW_WORDS + 1) <= FEW_WORDS;
    return { column: { name, type: text, ...(guessed && { guessed }) }, doubt: textDoubt(totals) };
  }
  const type = verdict === "values" ? valueType(totals, spare) : verdict;
  if ("code" in type) throw new FileError(type);
  return { column: { name, type } };
}

/** What does not read cleanly as one type is text. But a group is asked about, as 01/02/2024 must meet 2024-02-01. */
function inferOther(totals: Totals, text: ColumnType, role: Role, spare: boolean): Inferred {
  const { name, surveys, noun, rest, values, others, missing } = totals;
  const asText = (because?: Problem): Inferred => ({ column: { name, type: text }, because });
  const phrases = sum(surveys, (survey) => survey.phrases);
  if (values === 0 || values * WORDS_PER_VALUE < others.count || arePeriods(totals, spare) || holdsCodes(totals)) {
    return asText();
  }
  const stray = others.first ?? rest.first ?? (values < VALUES_PER_TYPO * phrases ? missing.first : undefined);
  if (stray !== undefined) return asText({ code: "otherKind", cell: stray, kind: noun });
  const type: ColumnType | Problem = valueType(totals, spare);
  if (!("code" in type)) return { column: { name, type } };
  if (role === "label" && UNCLEAR.includes(type.code)) throw new FileError(type);
  return asText(type);
}

/** Beside fractions, 2e5 is how a program writes a number. */
function holdsCodes({ surveys }: Totals): boolean {
  const numbers = surveys.map((survey) => survey.numbers);
  if (numbers.some(({ codes, capitalPowers }) => codes.count + capitalPowers.count > 0)) return true;
  const measured = numbers.some(({ onlyDigits, places, unbounded }) => !onlyDigits || places > 0 || unbounded);
  return !measured && numbers.some(({ smallPowers }) => smallPowers.count > 0);
}

// The narrowest type for a column that holds one kind of value, or what stands in its way.

import { type ColumnType, type CountingType, MAX_SCALE } from "@blindsort/columns";
import type { Problem } from "../problems/facts.ts";
import type { ColumnSurvey, DateSurvey, NumberSurvey, TimeSurvey } from "./column-survey.ts";
import { rangeFits } from "./range.ts";
import { unitsClash } from "./scales.ts";
import { firstOf, type Totals } from "./totals.ts";

const SPARE_PLACES = 3;

export function valueType(totals: Totals, spare: boolean): ColumnType | Problem {
  const { surveys, noun, main, missing } = totals;
  if (main.problem !== undefined) return main.problem;
  const nullable = spare || missing.count > 0 || surveys.some((survey) => survey.empty > 0);
  const all = <Key extends "numbers" | "dates" | "times">(key: Key): ColumnSurvey[Key][] =>
    surveys.map((survey) => survey[key]);
  if (noun === "date") return dateType(all("dates"), nullable);
  return noun === "time" ? timeType(all("times"), nullable) : numberType(totals, all("numbers"), nullable, spare);
}

function numberType(
  totals: Totals,
  surveys: readonly NumberSurvey[],
  nullable: boolean,
  spare: boolean,
): ColumnType | Problem {
  const clash = unitsClash(surveys);
  if (clash !== undefined) return clash;
  const percentage = firstOf(surveys, "percentage");
  const fits = (type: CountingType): boolean => surveys.every((survey) => !survey.unbounded && rangeFits(survey, type));
  // A sample of whole percentages leaves room for 12.5%, and one of 0% and 100% is no column of whole numbers.
  const places = surveys.reduce((most, survey) => Math.max(most, survey.places), spare && percentage ? 3 : 0);
  if (places === 0) {
    for (const bits of spare ? [64] : [32, 64]) {
      const type = (["int", "uint"] as const).map((kind) => ({ kind, bits, nullable })).find(fits);
      if (type !== undefined) return type;
    }
  } else {
    const roomiest = !spare ? places : places <= 2 ? 2 : Math.min(MAX_SCALE, places + SPARE_PLACES);
    for (let scale = roomiest; scale >= places; scale--) {
      const type: CountingType = { kind: "decimal", scale, nullable };
      if (fits(type)) return type;
    }
  }
  const inexact = firstOf(surveys, "inexact");
  if (inexact === undefined) return { kind: "float64", nullable };
  const doubles = !surveys.some((survey) => survey.beyondDouble);
  const codes = !doubles && totals.sameLength && totals.missing.count === 0 && surveys.every((one) => one.onlyDigits);
  return { code: "noExactType", cell: inexact, nullable, doubles, codeLength: codes ? totals.longest : undefined };
}

function dateType(surveys: readonly DateSurvey[], nullable: boolean): ColumnType | Problem {
  if (!surveys.some((survey) => survey.times)) return { kind: "date", nullable };
  const zoned = firstOf(surveys, "zoned");
  const zoneless = firstOf(surveys, "zoneless");
  if (zoned && zoneless) return { code: "noZone", cell: zoneless, other: zoned };
  return firstOf(surveys, "timeless") ?? { kind: "timestamp", nullable };
}

function timeType(surveys: readonly TimeSurvey[], nullable: boolean): ColumnType | Problem {
  const forms = surveys.map((survey) => survey.forms);
  const [pair, minutes] = [firstOf(forms, "pair"), firstOf(forms, "minutes")];
  if (pair && minutes) return { code: "unclearPair", cell: pair, other: minutes };
  const plain = pair ?? minutes ?? firstOf(forms, "triple") ?? firstOf(forms, "named");
  const cell = firstOf(forms, "letter");
  return cell && !plain ? { code: "unclearUnit", cell, nullable } : { kind: "time", nullable };
}

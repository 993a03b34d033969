// The narrowest type for a column that holds one kind of value, or what stands in its way.

import { type ColumnType, columnOption, MAX_SCALE } from "@blindsort/columns";
import { about } from "../cells.ts";
import { authorOnly, edit, type Problem } from "../file-error.ts";
import { missingZone } from "../values/date-reader.ts";
import { lacksPercentSign, otherCurrency } from "../values/number-reader.ts";
import { unclearPair } from "../values/time-reader.ts";
import type { ColumnSurvey, DateSurvey, NumberSurvey, TimeSurvey } from "./column-survey.ts";
import { firstOf, type Totals } from "./totals.ts";

const SPARE_PLACES = 3;

export function valueType(totals: Totals, spare: boolean): ColumnType | Problem {
  const { name, surveys, noun, main, missing } = totals;
  if (main.problem !== undefined) return main.problem;
  const nullable = spare || missing.count > 0 || surveys.some((survey) => survey.empty > 0);
  const all = <Key extends "numbers" | "dates" | "times">(key: Key): ColumnSurvey[Key][] =>
    surveys.map((survey) => survey[key]);
  if (noun === "date") return dateType(all("dates"), nullable);
  return noun === "time" ? timeType(name, all("times"), nullable) : numberType(totals, all("numbers"), nullable, spare);
}

function numberType(
  totals: Totals,
  surveys: readonly NumberSurvey[],
  nullable: boolean,
  spare: boolean,
): ColumnType | Problem {
  const [currency, ...currencies] = surveys.flatMap((survey) => survey.currency ?? []);
  const foreign = currencies.find(({ sign }) => sign !== currency.sign);
  if (foreign !== undefined) return about(foreign.cell, otherCurrency(currency.cell));
  const [percentage, bare] = [firstOf(surveys, "percentage"), firstOf(surveys, "bare")];
  if (percentage !== undefined && bare !== undefined) return about(bare, lacksPercentSign(percentage));

  const fits = (signed: boolean, bits: number, scale: number): boolean => {
    const unit = 10n ** BigInt(MAX_SCALE - scale);
    const limit = unit << BigInt(signed ? bits - 1 : bits);
    return surveys.every(
      ({ unbounded, least, greatest }) =>
        !unbounded && BigInt(least) >= (signed ? -limit : 0n) && BigInt(greatest) < limit,
    );
  };
  // A sample of whole percentages leaves room for 12.5%, and one of 0% and 100% is no column of whole numbers.
  const places = surveys.reduce((most, survey) => Math.max(most, survey.places), spare && percentage ? 3 : 0);
  if (places === 0) {
    for (const bits of spare ? [64] : [32, 64]) {
      if (fits(true, bits, 0)) return { kind: "int", bits, nullable };
      if (fits(false, bits, 0)) return { kind: "uint", bits, nullable };
    }
  } else {
    const roomiest = !spare ? places : places <= 2 ? 2 : Math.min(MAX_SCALE, places + SPARE_PLACES);
    for (let scale = roomiest; scale >= places; scale--) {
      if (fits(true, 64, scale)) return { kind: "decimal", scale, nullable };
    }
  }
  const inexact = firstOf(surveys, "inexact");
  if (inexact === undefined) return { kind: "float64", nullable };
  const declare = (type: string): string => columnOption(totals.name, nullable ? `${type}?` : type);
  const remedies = [edit("round it to 15 digits in the file")];
  if (!surveys.some((survey) => survey.beyondDouble)) {
    remedies.push(authorOnly(`take the nearest doubles with ${declare("float64")}`));
  } else if (totals.sameLength && totals.missing.count === 0 && surveys.every((survey) => survey.onlyDigits)) {
    remedies.push(authorOnly(`keep the digits of such codes with ${declare(`text(${totals.longest})`)}`));
  }
  return {
    text: `${inexact} would be rounded by float64, and no integer or decimal type holds the whole column.`,
    remedies,
  };
}

function dateType(surveys: readonly DateSurvey[], nullable: boolean): ColumnType | Problem {
  if (!surveys.some((survey) => survey.times)) return { kind: "date", nullable };
  const zoned = firstOf(surveys, "zoned");
  const zoneless = firstOf(surveys, "zoneless");
  if (zoned !== undefined && zoneless !== undefined) return about(zoneless, missingZone(zoned));
  return firstOf(surveys, "timeless") ?? { kind: "timestamp", nullable };
}

function timeType(name: string, surveys: readonly TimeSurvey[], nullable: boolean): ColumnType | Problem {
  const forms = surveys.map((survey) => survey.forms);
  const [pair, minutes] = [firstOf(forms, "pair"), firstOf(forms, "minutes")];
  if (pair !== undefined && minutes !== undefined) return about(pair, unclearPair(minutes));
  if (pair ?? minutes ?? firstOf(forms, "triple") ?? firstOf(forms, "named")) return { kind: "time", nullable };
  return {
    text: `${firstOf(forms, "letter")} has a unit that may mean several things.`,
    remedies: [
      edit("write plain numbers, on the same scale in every file"),
      authorOnly(`if they are durations, declare them with ${columnOption(name, nullable ? "time?" : "time")}`),
    ],
  };
}

// What an owner is told about how a column was taken.

import type { Column, ColumnType } from "@blindsort/columns";
import type { Convention, Empties } from "../problems/facts.ts";
import type { Blanks, ColumnSurvey } from "./column-survey.ts";
import { joinKinds, sum } from "./totals.ts";

/** In such a column NA may be a name, and only an empty cell has no value. */
export function holdsWords({ kind }: ColumnType): boolean {
  return kind === "text" || kind === "choice";
}

export function emptiesOf({ type }: Column, surveys: readonly Blanks[]): Empties {
  const missing = joinKinds(holdsWords(type) ? [] : surveys.map((survey) => survey.missing));
  return { count: missing.count + sum(surveys, (survey) => survey.empty), first: missing.first };
}

/** The convention by which values were read, where another was possible. */
export function conventionOf({ type }: Column, surveys: readonly ColumnSurvey[]): Convention | undefined {
  if (type.kind === "text") return undefined;
  if (surveys.some(({ numbers }) => numbers.percentage !== undefined)) return "percentages";
  return surveys.some(({ times }) => times.forms.pair !== undefined) ? "hoursAndMinutes" : undefined;
}

// What an owner is told about how a column was taken. Notes quote cells, so they never go to a peer.

import { type Column, formatType, quote } from "@blindsort/columns";
import type { Blanks, ColumnSurvey } from "./column-survey.ts";
import { firstOf, joinKinds, sum } from "./totals.ts";

function cells(count: number): string {
  return `${count} ${count === 1 ? "cell" : "cells"}`;
}

/** A sentence on the cells that have no value. In a text column, only an empty cell has none. */
export function describeBlanks({ type }: Column, surveys: readonly Blanks[]): string {
  const missing = joinKinds(type.kind === "text" ? [] : surveys.map((survey) => survey.missing));
  const count = missing.count + sum(surveys, (survey) => survey.empty);
  return `${cells(count)} taken as empty${missing.count === 0 ? "" : `, such as ${missing.first}`}.`;
}

export function hasMissingWords({ type }: Column, surveys: readonly Blanks[]): boolean {
  return type.kind !== "text" && surveys.some((survey) => survey.missing.count > 0);
}

export function keyNote(column: Column, surveys: readonly Blanks[], remarks: readonly string[]): string {
  const start = `The key ${quote(column.name)} is ${formatType(column.type)}, with ${describeBlanks(column, surveys)}`;
  return [start, ...remarks].join(" ");
}

/** The conventions by which values were read, where another was possible. */
export function conventions({ type }: Column, surveys: readonly ColumnSurvey[]): string[] {
  if (type.kind === "text") return [];
  if (surveys.some(({ numbers }) => numbers.percentage !== undefined))
    return ["Percentages are fractions: 12.5% is 0.125."];
  const forms = surveys.map(({ times }) => times.forms);
  return firstOf(forms, "pair") === undefined ? [] : ["A time in two parts, like 9:05, is hours and minutes."];
}

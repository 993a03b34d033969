// Inference uses only sums and extremes of the surveys, so that a type does not depend on which file holds which row.

import type { Noun } from "../problems/facts.ts";
import type { ColumnSurvey, Kind } from "./column-survey.ts";

export function sum<Item>(items: readonly Item[], count: (item: Item) => number): number {
  return items.reduce((total, item) => total + count(item), 0);
}

export function firstOf<Item, Key extends keyof Item>(items: readonly Item[], key: Key): Item[Key] | undefined {
  return items.find((item) => item[key] !== undefined)?.[key];
}

export function joinKinds(kinds: readonly Kind[]): Kind {
  return {
    count: sum(kinds, (kind) => kind.count),
    first: firstOf(kinds, "first"),
    problem: firstOf(kinds, "problem"),
  };
}

/** One column of all the files. */
export interface Totals {
  name: string;
  surveys: readonly ColumnSurvey[];
  /** The commonest kind of value, and the rest of the values. */
  noun: Noun;
  main: Kind;
  rest: Kind;
  values: number;
  others: Kind;
  missing: Kind;
  longest: number;
  /** All cells with a value or a word have one length. */
  sameLength: boolean;
}

export function addUp(name: string, surveys: readonly ColumnSurvey[]): Totals {
  const [main, ...rest] = (["date", "time", "number"] as const)
    .map((noun) => ({ noun, ...joinKinds(surveys.map((survey) => survey[`${noun}s`])) }))
    .sort((one, other) => other.count - one.count);
  const longest = surveys.reduce((most, survey) => Math.max(most, survey.maxBytes), 0);
  return {
    name,
    surveys,
    noun: main.noun,
    main,
    rest: joinKinds(rest),
    values: main.count + sum(rest, (kind) => kind.count),
    others: joinKinds(surveys.map((survey) => survey.others)),
    missing: joinKinds(surveys.map((survey) => survey.missing)),
    longest,
    sameLength: surveys.every((survey) => survey.minBytes >= longest),
  };
}

// From what a user asks for to a checked `Question`.

import { type Column, findColumn, formatType, showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { DEFAULT_SCHEDULE } from "@blindsort/schedule/names";
import { onlyCounts, type Question } from "./job.ts";
import { type JobOptions, parseAt, parseDeclaration, parseKey } from "./options.ts";
import { checkPlaces, normaliseQuantile } from "./positions.ts";
import { checkQuestion, checkSettings } from "./rules.ts";

/** In a smaller group, quantiles are nearly everybody's value, and a count points at persons. */
const SURVEY_MIN_ROWS = 5;

/** What the options say about columns before any file is read. */
export interface ColumnRequest {
  /** Every name that the options mention. */
  expected: string[];
  /** The columns that the job uses, or undefined for all. */
  wanted: string[] | undefined;
  declared: Column[];
  /** The sort keys. If there are none and `wanted` is undefined, the key is the files' only column. */
  keys: string[];
  /** Those of the keys that go by the alphabet. */
  alpha: string[];
  groups: string[];
}

export function requestColumns(options: JobOptions): ColumnRequest {
  checkSettings(options);
  const declared = (options.column ?? []).map(parseDeclaration);
  const groups = [...(options.groupBy ?? [])];
  const by = onlyCounts(options) ? [] : (options.by ?? []).map(parseKey);
  const keys = by.map(({ column }) => column);
  const shown = options.at?.flatMap((text) => parseAt(text).columns) ?? options.select ?? [];
  const used = [...groups, ...keys, ...shown];
  const narrow = onlyCounts(options) || (keys.length > 0 && (shown.length > 0 || options.quantiles || options.ranks));
  return {
    expected: [...new Set([...declared.map(({ name }) => name), ...used])],
    wanted: narrow ? used : undefined,
    declared,
    keys,
    alpha: by.filter(({ alpha }) => alpha).map(({ column }) => column),
    groups,
  };
}

/** `where` says where the columns came from, for errors. */
export function makeQuestion(options: JobOptions, columns: readonly Column[], where: string): Question {
  const names = columns.map(({ name }) => name);
  const resolve = (name: string): string => names[findColumn(name, names, where)];
  const groups = options.groupBy?.map(resolve) ?? [];
  const ungrouped = (list: readonly string[]): string[] => list.map(resolve).filter((name) => !groups.includes(name));

  const by = keysOf(options, names).map(({ column, descending, alpha }): Question["by"][number] => {
    const { name, type } = columns[findColumn(column, names, where)];
    return { column: name, descending, ...(alpha && type.kind === "text" && { alpha }) };
  });
  const keys = by.map(({ column }) => column);
  const places = options.at?.map(parseAt).map(({ position, columns }) => ({ position, columns: ungrouped(columns) }));
  let select = ungrouped(options.select ?? (options.quantiles ? keys : names));
  if (places) select = [...new Set(places.flatMap((place) => place.columns))];
  if (options.ranks || onlyCounts(options)) select = [];

  const survey = groups.length > 0 && (options.quantiles || options.count);
  const aboveOne = (least: number = 1): number | undefined => (least === 1 ? undefined : least);
  return checkQuestion({
    columns: columns
      .filter(({ name }) => [groups, keys, select].some((list) => list.includes(name)))
      .map(({ name, type, guessed }) => ({ name, type: formatType(type), ...(guessed && { guessed }) })),
    by,
    select,
    top: options.top,
    quantiles: checkPlaces(options.quantiles?.map(normaliseQuantile)),
    ranks: options.ranks ?? false,
    at: places && inOrder(places),
    groupBy: groups.length > 0 ? groups : undefined,
    count: options.count ? true : undefined,
    minRows: aboveOne(options.minRows ?? (survey ? SURVEY_MIN_ROWS : 1)),
    minOwners: aboveOne(options.minOwners),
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

function keysOf(options: JobOptions, names: readonly string[]): Question["by"] {
  if (onlyCounts(options)) return [];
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

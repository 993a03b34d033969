// The options that say how one owner's file was saved. They are no part of the job.

import { basename, resolve } from "node:path";
import { InputError } from "@blindsort/errors";
import type { ReadOptions } from "@blindsort/reader";
import { type Command, InvalidArgumentError, Option } from "commander";
import { oneOf, repeated, wholeNumber } from "./arguments.ts";

const VALUED = [
  ["--encoding <name>", "character encoding, as in windows-1252", String],
  ["--delimiter <char>", "comma, semicolon, tab or one character", String],
  ["--decimal <mark>", "decimal mark: point or comma", oneOf(["point", "comma"])],
  ["--date-order <order>", "how to read 03/04/2024: dmy, mdy or ymd", oneOf(["dmy", "mdy", "ymd"])],
  ["--timezone <zone>", "zone of times that have none, as in Europe/Berlin or +02:00", String],
  ["--header-row <n>", "the header's line, or 0 for none", wholeNumber(0)],
  ["--sheet <name>", "a workbook's sheet, by name or number", String],
  ["--hidden-rows <what>", "rows that a workbook hides or filters out: keep or skip", oneOf(["keep", "skip"])],
] as const;
/** These add up when they are repeated. */
const LISTED = [
  ["--missing <text>", 'one more spelling of "no value"; repeatable'],
  ["--skip-lines <lines>", "lines or sheet rows that are not data, as in 5,40-42"],
  ["--keep-lines <lines>", "lines that are data, though they look like totals or notes"],
  ["--alias <name:other>", "the job's column NAME is called OTHER in the file; repeatable"],
  ["--relabel <column:choice:other>", "the file writes OTHER for this choice; repeatable"],
  ["--round <column>", "round to the type's places, halves away from zero; repeatable"],
  ["--fill-down <column>", "an empty cell repeats the one above it; repeatable"],
  ["--dash-zero <column>", "a lone dash is 0; repeatable"],
] as const;
/** Their values may hold "=", so what stands before it counts as a mistyped file only if it ends like one. */
const FREE_TEXT = ["--sheet", "--missing", "--alias", "--relabel", "--round", "--fill-down", "--dash-zero"];
const FILE_ENDING = /\.(?:[ct]sv|txt|xls[xm]?)$/i;

/** As the command line gives them: each value is VALUE, or FILE=VALUE for one file. */
export type ReadFlags = { [Name in Exclude<keyof ReadOptions, "header" | "edition">]?: string[] } & { header: boolean };

export function addReadOptions(command: Command, heading: string): void {
  command.optionsGroup(heading);
  for (const [flags, description] of [...VALUED, ...LISTED]) command.option(flags, description, repeated);
  command.option("--no-header", "the first line is a row");
}

/** The options for each file. A value for one file wins over a value for all, or in a list is added to it. */
export function readOptionsFor(files: readonly string[], flags: ReadFlags): ReadOptions[] {
  const given = (spelling: string): [string, Aimed[]] => {
    const option = new Option(spelling);
    const name = option.attributeName() as Exclude<keyof ReadFlags, "header">;
    return [name, (flags[name] ?? []).map((text) => aim(`${option.long}`, text, files))];
  };
  return files.map((file) => {
    const options: Record<string, unknown> = { header: flags.header };
    for (const [spelling, , parse] of VALUED) {
      const [name, all] = given(spelling);
      for (const { flag, value, only } of all) {
        const parsed = parseValue(flag, value, parse);
        if (only === undefined) options[name] ??= parsed;
        else if (only.includes(file)) options[name] = parsed;
      }
    }
    for (const [spelling] of LISTED) {
      const [name, all] = given(spelling);
      const values = all.filter(({ only }) => only?.includes(file) ?? true).map(({ value }) => value);
      if (values.length > 0) options[name] = name.endsWith("Lines") ? values.join(",") : values;
    }
    return options;
  });
}

interface Aimed {
  flag: string;
  value: string;
  /** The files that FILE=VALUE names. */
  only?: string[];
}

function aim(flag: string, text: string, files: readonly string[]): Aimed {
  const targets = Array.from(text.matchAll(/(?<=.)=(?=.)/gs), ({ index }) => text.slice(0, index));
  for (const target of targets) {
    const only = files.filter((file) => target === basename(file) || resolve(target) === resolve(file));
    if (only.length > 0) return { flag, value: text.slice(target.length + 1), only };
  }
  if (targets.some((target) => !FREE_TEXT.includes(flag) || FILE_ENDING.test(target))) {
    throw new InputError(`${flag} ${text} names no input file. Use one of: ${files.join(", ")}.`);
  }
  return { flag, value: text };
}

function parseValue(flag: string, value: string, parse: (text: string) => unknown): unknown {
  try {
    return parse(value);
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    throw new InputError(`${flag} cannot be "${value}". ${error.message}`);
  }
}

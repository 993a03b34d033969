// A study's keys are the long flags' names, and their values are read by the flags' own parsers.

import { nearestName, quote } from "@blindsort/columns";
import { QUESTION_OPTIONS } from "@blindsort/query";
import { Command, InvalidArgumentError, type Option } from "commander";
import { repeated, repeatedList } from "../arguments.ts";
import {
  addHelperOption,
  addJobOptions,
  addLinkOptions,
  addOutputOptions,
  addParticipantOptions,
  addTimeoutOption,
} from "../options.ts";
import { addReadOptions } from "../read-options.ts";
import { type Entry, LineError, type Tree } from "./yaml-tree.ts";

const BOOLEANS = new Map(Object.entries({ true: true, yes: true, false: false, no: false }));

function optionsOf(add: (command: Command) => void): Map<string, Option> {
  const command = new Command();
  add(command);
  return new Map(command.options.map((option) => [option.name(), option]));
}

const jobOptions = optionsOf((command) => {
  addJobOptions(command, "");
  addLinkOptions(command, "");
  addParticipantOptions(command);
  addHelperOption(command);
});

jobOptions.delete("study");
export const STUDY_KEYS: ReadonlyMap<string, Option> = jobOptions;

export const QUESTION_KEYS: ReadonlyMap<string, Option> = new Map(
  [...STUDY_KEYS].filter(([, option]) => QUESTION_OPTIONS.some((name) => name === option.attributeName())),
);

/** A study is passed around, so it names no file on the machine of whoever runs it, nor how that file was saved. */
const LOCAL_KEYS = [
  ...["study", "like", "out"],
  ...optionsOf((command) => {
    addOutputOptions(command, "");
    addReadOptions(command, "");
    addTimeoutOption(command);
  }).keys(),
];

export function unknownKey({ key, line, value }: Entry, known: readonly string[], place: string): LineError {
  const refusal = (remedy: string): LineError => new LineError(line, `${quote(key)} is no key of ${place}. ${remedy}`);
  if (LOCAL_KEYS.includes(key)) return refusal(`Give --${key} on the command line.`);
  if (STUDY_KEYS.has(key) && place === "a question")
    return refusal("It holds for the whole study: move it to the top.");
  const nearest = nearestName(
    key.replaceAll("-", ""),
    known.map((name) => name.replaceAll("-", "")),
  );
  const meant = known.find((name) => name.replaceAll("-", "") === nearest);
  const isBare = value.kind === "text" && value.text === "";
  if (isBare && meant !== key)
    return refusal("If it belongs to a list, put the list in brackets, as in [base, bonus].");
  return refusal(meant === undefined ? `Use one of: ${known.join(", ")}.` : `Did you mean "${meant}"?`);
}

/** What the flag would give. Undefined for a switch that is off. */
export function readValue(option: Option, { key, line, value }: Entry): unknown {
  const takesList = option.parseArg === repeated || option.parseArg === repeatedList;
  if (value.kind === "list" && takesList) {
    if (value.items.length === 0) throw new LineError(line, `The list of ${key} is empty. Fill it, or leave it out.`);
    return value.items.map((item) => textOf(item, `An item of ${key}`));
  }
  const text = textOf(value, key, line);
  if (option.isBoolean()) {
    const on = BOOLEANS.get(text.toLowerCase());
    if (on === undefined) throw new LineError(line, `${key} cannot be ${quote(text)}. Write true or false.`);
    return on || undefined;
  }
  try {
    return option.parseArg ? option.parseArg(text, undefined) : text;
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    throw new LineError(line, `${key} cannot be ${quote(text)}. ${error.message}`);
  }
}

/** `what` starts a sentence about the value. */
export function textOf(value: Tree, what: string, line: number = value.line): string {
  if (value.kind === "list")
    throw new LineError(line, `${what} takes one value, not a list. Give one, or put it in double quotes.`);
  if (value.kind === "map")
    throw new LineError(line, `${what} has a colon that YAML takes for a key's. Put the value in double quotes.`);
  if (value.text.trim() === "") throw new LineError(line, `${what} has no value. Give one, or leave it out.`);
  return value.text.trim();
}

/** `example` shows how one entry is written. */
export function entriesOf(value: Tree, what: string, example: string, line: number = value.line): Entry[] {
  if (value.kind === "map" && value.entries.length > 0) return value.entries;
  throw new LineError(line, `${what} must be lines of the form NAME: VALUE. Write them as in "${example}".`);
}

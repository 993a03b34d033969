// Parsers for the values of options.

import { splitList } from "@blindsort/query";
import { InvalidArgumentError } from "commander";

type Parser<T> = (text: string) => T;

/** Also takes a power of two, written as 2^20. */
export function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): Parser<number> {
  return (text) => {
    const [, power, digits] = /^(2\^)?(\d+)$/.exec(text.trim()) ?? [];
    const value = power ? 2 ** Number(digits) : Number(digits);
    if (value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `from ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function amount(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text.trim())) return Number(text);
  throw new InvalidArgumentError("Give a number that is not negative, with no unit.");
}

const SPREADSHEET = /\.(?:xls[xmb]?|ods)$/i;

/** Where to write. As for input, "-" is the standard stream. */
export function destination(path: string): string {
  if (path === "") throw new InvalidArgumentError("Give a path, or - for standard output.");
  if (SPREADSHEET.test(path)) throw new InvalidArgumentError("What goes here is no workbook. Give it another ending.");
  return path === "-" ? "/dev/stdout" : path;
}

/** Where to write tables, which may also be a workbook. */
export function tableDestination(path: string): string {
  if (/\.xlsx$/i.test(path)) return path;
  if (SPREADSHEET.test(path))
    throw new InvalidArgumentError("Workbooks are written as .xlsx. Name an .xlsx or .csv file.");
  return destination(path);
}

export function oneOf<T extends string>(choices: readonly T[]): Parser<T> {
  return (text) => {
    const choice = choices.find((candidate) => candidate === text.trim());
    if (choice !== undefined) return choice;
    throw new InvalidArgumentError(`Choose from ${choices.join(", ")}.`);
  };
}

/** Comma-separated. An item that holds a comma goes in double quotes, as in CSV. */
export function listOf<T>(parse: Parser<T>): Parser<T[]> {
  return (text) => {
    const items = splitList(text);
    if (items.includes("")) throw new InvalidArgumentError("Give a comma-separated list with no empty item.");
    return items.map(parse);
  };
}

/** For an option that may be given several times. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** For a list that may also be given in several parts. */
export function repeatedList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...listOf(String)(text)];
}

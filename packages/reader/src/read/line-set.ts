import { quote, shellWord } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import type { Problem, Remedy } from "../file-error.ts";

/** What a message needs to name a place in a file. */
type Source = { name: string; unit: string };

const LONGEST_PLACE = 8;
/** A longer list is no use on a command line. */
const LONGEST_LIST = 2000;

/** Lines or sheet rows, as an option names them: 5,40-42, or 40- for all from there on. */
export class LineSet {
  /** In order, and without overlap. */
  private readonly ranges: [first: number, last: number][] = [];

  constructor(flag: string, text: string) {
    const ranges = text.split(",").map((part): [number, number] => {
      const [, first, dash, last] = /^\s*(\d+)\s*(?:(-)\s*(\d*)\s*)?$/.exec(part) ?? [];
      const range: [number, number] = [Number(first), dash ? Number(last || Number.POSITIVE_INFINITY) : Number(first)];
      if (range[0] >= 1 && range[1] >= range[0]) return range;
      throw new InputError(`${flag} ${quote(text)} names no lines. Count them from 1, as in 5,40-42.`);
    });
    for (const [first, last] of ranges.sort(([one], [other]) => one - other)) {
      const before = this.ranges.at(-1);
      if (before !== undefined && first <= before[1]) before[1] = Math.max(before[1], last);
      else this.ranges.push([first, last]);
    }
  }

  has(line: number): boolean {
    let low = 0;
    for (let high = this.ranges.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.ranges[middle][1] < line) low = middle + 1;
      else high = middle;
    }
    return low < this.ranges.length && this.ranges[low][0] <= line;
  }
}

/** Rising line numbers, as `LineSet` reads them. */
export function formatLines(lines: readonly number[]): string {
  const starts = [...lines.keys()].filter((at) => lines[at - 1] !== lines[at] - 1);
  const range = (start: number, index: number): string => {
    const last = (starts[index + 1] ?? lines.length) - 1;
    return last === start ? `${lines[start]}` : `${lines[start]}-${lines[last]}`;
  };
  return starts.map(range).join(",");
}

/** Where these lines are, for the start of a message. */
export function placeOfAll({ name, unit }: Source, lines: readonly number[]): string {
  const more = lines.length > 1 ? "s" : "";
  const ranges = formatLines(lines).split(",");
  const rest = ranges.length > LONGEST_PLACE ? ` and others, ${lines.length} in all` : "";
  return `${name} ${unit}${more} ${ranges.slice(0, LONGEST_PLACE).join(",")}${rest}`;
}

/** In a run the option names its file, so that it costs no other file a row. */
export function lineRemedy(source: Source, flag: string, lines: string, word: (option: string) => string): Remedy {
  if (lines.length > LONGEST_LIST) return {};
  const aimed = source.name === "standard input" ? `-=${lines}` : `${source.name}=${lines}`;
  return { author: word(`${flag} ${shellWord(aimed)}`), owner: word(`${flag} ${lines}`) };
}

/** The end of a problem that skipping these lines settles, after the `others`. */
export function offerSkip(source: Source, lines: readonly number[], ...others: Remedy[]): Omit<Problem, "text"> {
  const value = formatLines(lines);
  const them = lines.length > 1 ? "they are" : "it is";
  const skip = lineRemedy(source, "--skip-lines", value, (option) => `give ${option} if ${them} not data`);
  return { remedies: [...others, skip], choice: { option: "skipLines", values: [value] } };
}

/** The end of a note on a row that is kept. */
export function hintSkip(source: Source, line: number): string {
  const hint = (option: string): string => `Give ${option} if it is not data.`;
  return lineRemedy(source, "--skip-lines", `${line}`, hint).author ?? "";
}

// The parts that the command's messages share.

import { columnOption, quote, shellWord, showControls } from "@blindsort/columns";
import type { Cell, Place } from "./facts.ts";

const LONGEST_PLACE = 8;
/** A longer list is no use on a command line. */
export const LONGEST_LIST: number = 2000;

/** An `author` sets the job (`run`, `init`). An `owner` works under a fixed job, and has the reading options only. */
export type Audience = "author" | "owner";
/** One way out, as a clause. A plain string is a change to the file, which anyone can make. */
export type Remedy = string | false | Partial<Record<Audience, string>>;
export type Message = [text: string, ...remedies: Remedy[]];

/** With no audience, it gives only the changes to the file. */
export function spell([text, ...remedies]: Message, audience?: Audience): string {
  const clauses = remedies.map((one) => (typeof one === "object" ? audience && one[audience] : one));
  const advice = clauses.filter(Boolean).join(", or ");
  return advice === "" ? text : `${text} ${advice[0].toUpperCase()}${advice.slice(1)}.`;
}

export const option = (clause: string): Remedy => ({ author: clause, owner: clause });

/** A change to the job. `wish` ends the clause "ask for a new job …". */
export const newJob = (author: string, wish: string): Remedy => ({ author, owner: `ask for a new job ${wish}` });

export const declareAs = (column: string, type: string): Remedy =>
  newJob(`declare it with ${columnOption(column, type)}`, `that gives the column the type ${type}`);

/** In a run the option names its file, so that it costs no other file a row. */
export function fileOption({ file }: Pick<Place, "file">, flag: string, value: string, condition: string): Remedy {
  const aimed = `${file === "standard input" ? "-" : file}=${value}`;
  const give = (word: string): string => `give ${flag} ${shellWord(showControls(word))} if ${condition}`;
  return value.length <= LONGEST_LIST && { author: give(aimed), owner: give(value) };
}

export const fillDown = ({ file }: Pick<Place, "file">, column: string): Remedy =>
  fileOption({ file }, "--fill-down", column, "an empty cell repeats the one above it");

export const skip = (at: Place, lines: readonly number[] = [at.line]): Remedy =>
  fileOption(at, "--skip-lines", formatLines(lines), lines.length > 1 ? "they are not data" : "it is not data");

/** Rising line numbers, as `LineSet` reads them. */
export function formatLines(lines: readonly number[]): string {
  const starts = [...lines.keys()].filter((at) => lines[at - 1] !== lines[at] - 1);
  const range = (start: number, index: number): string => {
    const last = (starts[index + 1] ?? lines.length) - 1;
    return last === start ? `${lines[start]}` : `${lines[start]}-${lines[last]}`;
  };
  return starts.map(range).join(",");
}

export function showLines({ unit }: Place, lines: readonly number[]): string {
  const ranges = formatLines(lines).split(",");
  const rest = ranges.length > LONGEST_PLACE ? ` and others, ${lines.length} in all` : "";
  return `${unit}${lines.length > 1 ? "s" : ""} ${ranges.slice(0, LONGEST_PLACE).join(",")}${rest}`;
}

export const showPlace = (at: Place, lines: readonly number[] = [at.line]): string =>
  at.line === 0 ? at.file : `${at.file} ${showLines(at, lines)}`;

export const showCell = (cell: Cell, place: string = showPlace(cell)): string =>
  `${place}, column ${quote(cell.column)}: ${cell.text === "" ? "the cell" : quote(cell.text)}` +
  (cell.shown ? ` (shown in ${cell.shown})` : "");

/** A cell, in a message about another of its column. */
export const mention = ({ text, unit, line }: Cell): string => `${quote(text)} on ${unit} ${line}`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

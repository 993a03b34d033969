// The command's list of every bad value in a file.

import { showControls } from "@blindsort/columns";
import { CELL_MESSAGES, relabelRemedies } from "./cell-messages.ts";
import { type BadValue, word } from "./facts.ts";
import { type Audience, counted, type Remedy, showCell, showPlace, spell } from "./phrases.ts";

/** A line for each value. Those with one fault in one column share a line of advice. */
export function listBadValues(values: readonly BadValue[], more: number, audience: Audience): string[] {
  const alike = ({ fault: one }: BadValue, { fault: other }: BadValue): boolean =>
    one.code === other.code && one.cell.column === other.cell.column;
  const lines = values.flatMap((value, index) => {
    const { cell } = value.fault;
    const rest = value.count > value.lines.length ? ` and ${value.count - value.lines.length} more` : "";
    const line = `${showCell(cell, `${showPlace(cell, value.lines)}${rest}`)} ${word(CELL_MESSAGES, value.fault)[0]}`;
    if (index + 1 < values.length && alike(value, values[index + 1])) return line;
    const faults = values.filter((other) => alike(value, other)).map(({ fault }) => fault);
    return [line, ` ${spell(["", ...remediesFor(faults)], audience)}`];
  });
  return [...lines, ...(more > 0 ? [`And ${counted(more, "more cell")}.`] : [])].map(showControls);
}

function remediesFor(faults: BadValue["fault"][]): Remedy[] {
  const [first] = faults;
  if (first.code === "noChoice") return relabelRemedies(faults.filter((fault) => fault.code === "noChoice"));
  // Several that have digits are values in a form that is not read, which --missing would throw away.
  if (first.code === "strayWord" && faults.filter(({ cell }) => /\d/.test(cell.text)).length > 1) {
    return ["write them plainly"];
  }
  const [, ...remedies] = word(CELL_MESSAGES, speakingForAll(faults));
  return remedies;
}

function speakingForAll(faults: BadValue["fault"][]): BadValue["fault"] {
  const [first] = faults;
  if (first.code === "misfit") return { ...first, rounds: faults.every((one) => "rounds" in one && one.rounds) };
  if (first.code !== "strayWord") return first;
  return { ...first, words: faults.flatMap((one) => ("words" in one ? one.words : [])) };
}

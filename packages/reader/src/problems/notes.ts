// The command's words for every note.

import { formatType, quote, quoteAll } from "@blindsort/columns";
import { COMPARISON_NOTES } from "./comparison-notes.ts";
import { type Convention, type Empties, type Note, type TextDoubt, type Wording, word } from "./facts.ts";
import { messageOf } from "./messages.ts";
import { counted, fileOption, fillDown, showCell, showPlace, skip, spell } from "./phrases.ts";

export const CONVENTIONS: Record<Convention, string> = {
  percentages: "Percentages are fractions: 12.5% is 0.125.",
  hoursAndMinutes: "A time in two parts, like 9:05, is hours and minutes.",
};

const NOTES: Wording<Note, string> = {
  ...COMPARISON_NOTES,
  rowNames: ({ file }) => `${file} is read as R writes tables: its first column holds the names of the rows.`,
  utf8Anyway: ({ file, encoding }) => `${file} is valid UTF-8 and is read as that, not as ${encoding}.`,
  guessedEncoding: ({ file, encoding }) => `${file} is read as ${encoding}. If that is wrong, give --encoding.`,
  chosenSheet: ({ file, sheet }) => `${file} is read from its sheet ${quote(sheet)}. Choose another with --sheet.`,
  mergedCells: ({ file, range, column }) => {
    const text = `${file} merges cells over several rows, as in ${quote(range)}. Only the first row has their value.`;
    return spell([text, column !== undefined && fillDown({ file }, column)], "author");
  },
  blankBelowLabel: ({ cell, label }) =>
    spell(
      [`${showCell(cell)} is empty, so its row is not grouped with ${quote(label)}.`, fillDown(cell, cell.column)],
      "author",
    ),
  paddedDash: ({ cell }) => {
    const zero = fileOption(cell, "--dash-zero", cell.column, "it is 0");
    const empty = fileOption(cell, "--missing", cell.text.trim(), 'it means "no value"');
    return spell([`${showCell(cell)} is taken as empty, but accounts write a zero that way.`, zero, empty], "author");
  },
  hiddenRows: ({ at, lines }) =>
    `${showPlace(at, lines)}: hidden or filtered out, and sorted like any row. ` +
    "Give --hidden-rows skip to leave such rows out, or --hidden-rows keep if they are data.",
  skippedHidden: ({ at, lines }) => `${showPlace(at, lines)}: skipped as hidden.`,
  noHeader: ({ file, names }) => `${file} has no header. Its columns are read as ${quoteAll(names)}.`,
  titleAbove: ({ at, text }) =>
    `${showPlace(at)} is the header. The title above it, from ${quote(text)}, is not sorted.`,
  skippedAsAsked: ({ at, lines, text }) => `${showPlace(at, lines)}: skipped as asked, from ${quote(text)}.`,
  footnotes: ({ at, lines, text }) => `${showPlace(at, lines)}: skipped as notes below the table, from ${quote(text)}.`,
  repeatedHeader: ({ at, lines }) => `${showPlace(at, lines)}: skipped, since the header stands there again.`,
  loneCell: ({ at, lines, text }) =>
    spell([`${showPlace(at)} holds only ${quote(text)} and is sorted like any row.`, skip(at, lines)], "author"),
  maybeTotal: ({ at, lines, text, addsUp }) => {
    const sign = addsUp ? `(${quote(text)}) adds up like a total` : `says ${quote(text)}`;
    const others = lines.length > 1 ? ", as are others of the kind" : "";
    return spell(
      [`${showPlace(at)} ${sign} and is sorted like any row${others}.`, skip(at, addsUp ? lines : [at.line])],
      "author",
    );
  },
  unusedAlias: ({ at, name, other }) =>
    `${showPlace(at)} has no column ${quote(other)}, so its own ${quote(name)} is read.`,
  renamed: ({ at, position, name, written }) =>
    `${showPlace(at)}: column ${position} is called ${quote(name)}, since ${quote(written)} is taken.`,
  key: ({ column, type, empties, convention, doubt, because }) => {
    const remark = because ? messageOf(because)[0] : doubt ? showDoubt(doubt) : convention && CONVENTIONS[convention];
    return `The column ${quote(column)} is ${formatType(type)}, with ${showEmpties(empties)}${remark ? ` ${remark}` : ""}`;
  },
  sortedAsText: ({ column, doubt }) =>
    `The job sorts ${quote(column)} as text. ${showDoubt(doubt)} If that is not meant, ask for a new job.`,
  goesAsText: ({ column, because }) =>
    `The column ${quote(column)} goes as text, as it is written. ${messageOf(because)[0]}`,
  takenAsEmpty: ({ column, empties }) => `The column ${quote(column)} has ${showEmpties(empties)}`,
};

const showEmpties = ({ count, first }: Empties): string =>
  `${counted(count, "cell")} taken as empty${first ? `, such as ${showCell(first)}` : ""}.`;

function showDoubt({ values }: TextDoubt): string {
  const sign = values
    ? `${values.count} of its cells could be ${values.kind}s, such as ${showCell(values.first)}.`
    : "Some of its cells start with numbers.";
  return `${sign} Text sorts character by character, so 10 comes before 9.`;
}

export const wordNote = (note: Note): string => word(NOTES, note);

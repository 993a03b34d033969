// The command's words for every note.

import { formatType, quote, quoteAll } from "@blindsort/columns";
import { type Convention, type Empties, type Note, type TextDoubt, type Wording, word } from "./facts.ts";
import { messageOf } from "./messages.ts";
import { counted, showCell, showPlace, skip, spell } from "./phrases.ts";

export const CONVENTIONS: Record<Convention, string> = {
  percentages: "Percentages are fractions: 12.5% is 0.125.",
  hoursAndMinutes: "A time in two parts, like 9:05, is hours and minutes.",
};

const NOTES: Wording<Note, string> = {
  rowNames: ({ file }) => `${file} is read as R writes tables: its first column holds the names of the rows.`,
  utf8Anyway: ({ file, encoding }) => `${file} is valid UTF-8 and is read as that, not as ${encoding}.`,
  guessedEncoding: ({ file, encoding }) => `${file} is read as ${encoding}. If that is wrong, give --encoding.`,
  chosenSheet: ({ file, sheet }) => `${file} is read from its sheet ${quote(sheet)}. Choose another with --sheet.`,
  mergedCells: ({ file, range }) =>
    `${file} merges cells over several rows, as in ${quote(range)}. Only the first row has their value.`,
  noHeader: ({ file, names }) => `${file} has no header. Its columns are read as ${quoteAll(names)}.`,
  titleAbove: ({ at, text }) =>
    `${showPlace(at)} is the header. The title above it, from ${quote(text)}, is not sorted.`,
  skippedAsAsked: ({ at, lines, text }) => `${showPlace(at, lines)}: skipped as asked, from ${quote(text)}.`,
  footnotes: ({ at, lines, text }) => `${showPlace(at, lines)}: skipped as notes below the table, from ${quote(text)}.`,
  repeatedHeader: ({ at, lines }) => `${showPlace(at, lines)}: skipped, since the header stands there again.`,
  loneCell: ({ at, text }) =>
    spell([`${showPlace(at)} holds only ${quote(text)} and is sorted like any row.`, skip(at)], "author"),
  maybeTotal: ({ at, text, addsUp, more }) => {
    const sign = addsUp ? `(${quote(text)}) adds up like a total` : `says ${quote(text)}`;
    const others = more ? ", as are others of the kind" : "";
    return spell([`${showPlace(at)} ${sign} and is sorted like any row${others}.`, skip(at)], "author");
  },
  unusedAlias: ({ at, name, other }) =>
    `${showPlace(at)} has no column ${quote(other)}, so its own ${quote(name)} is read.`,
  renamed: ({ at, position, name, written }) =>
    `${showPlace(at)}: column ${position} is called ${quote(name)}, since ${quote(written)} is taken.`,
  key: ({ column, type, empties, convention, doubt, because }) => {
    const remark = because ? messageOf(because)[0] : doubt ? showDoubt(doubt) : convention && CONVENTIONS[convention];
    return `The key ${quote(column)} is ${formatType(type)}, with ${showEmpties(empties)}${remark ? ` ${remark}` : ""}`;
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

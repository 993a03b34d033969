// The page's words for what the reader finds in a file. Its reader has no flags and knows no type names.

import { formatDay, quote, quoteAll } from "@blindsort/columns";
import {
  type Cell,
  COMPARISON_NOTES,
  CONVENTIONS,
  type Empties,
  MESSAGES,
  type Note,
  type Place,
  type Problem,
  showLines,
  spell,
  type Table,
  type Wording,
  word,
} from "@blindsort/reader";
import { counted, describeType, SETTINGS } from "./wording.ts";

const TELL = "tell whoever sent you this page";
const TELL_IF_RIGHT = `${TELL} if it is right as it is`;

/** The command's sentence serves. Of its remedies, the page gives the changes to the file, and a question for the rest. */
const SHARED = [
  ...(["notATable", "lockFile", "damagedWorkbook", "overLimit", "sheetTooLarge", "tooManyRows"] as const),
  ...(["noSuchSheet", "severalSheets", "emptyHeaderLine", "headerLikeData", "dataAboveHeader", "badZone"] as const),
  ...(["openQuote", "shortRow", "longRow", "totalRows", "uncalculated", "strayWord", "otherKind", "hasUnit"] as const),
  ...(["otherCurrency", "noPercentSign", "strayPercentage", "otherMark", "unknownZone"] as const),
  ...(["noZone", "clocksChanged", "outsideYears", "noYear", "shortYear", "otherOrder", "tooFine"] as const),
  ...(["negativeQuantities", "timeTooLong", "unclearPair", "noChoice"] as const),
  // Only a job's author meets these, or someone who types a flag.
  ...(["dottedMonth", "monthName", "weekdayName", "strayCode", "codeOrPower", "markAmongCodes", "noValues"] as const),
  ...(["noExactType", "unclearUnit", "declaredTwice", "headersDisagree", "badDelimiter", "badEncoding"] as const),
  ...(["badAlias", "badHiddenRows"] as const),
  ...(["badCells", "badRelabel", "relabelTwice", "relabelNoChoice", "idleOption"] as const),
];

const PROBLEMS: typeof MESSAGES = {
  ...(Object.fromEntries(SHARED.map((code) => [code, MESSAGES[code]])) as Pick<
    typeof MESSAGES,
    (typeof SHARED)[number]
  >),
  needsValue: ({ cell }) => [
    `${cell.text === "" ? "is empty" : "counts as empty"}, but this column needs a value in every row.`,
    "fill it in",
    TELL_IF_RIGHT,
  ],
  misfit: ({ type }) => [`does not fit. The column takes ${describeType(type)}.`, "correct it", TELL_IF_RIGHT],
  outOfRange: ({ type }) => [`is out of range. The column takes ${describeType(type)}.`, "correct it", TELL_IF_RIGHT],
  textTooLong: ({ type }) => [`is too long. The column takes ${describeType(type)}.`, "shorten it", TELL_IF_RIGHT],
  cellTooLong: () => ["is too long.", "shorten it"],
  roundedByFloat: () => ["has too many digits to be kept exactly.", "round it to 15 digits"],
  hasTimeOfDay: () => ["has a time of day, but this column takes only dates.", "remove the time", TELL_IF_RIGHT],
  unclearMark: ({ point, comma }) => [`may be ${Number(point)} or ${Number(comma)}.`],
  unclearOrder: ({ dmy, mdy }) => [`may be ${formatDay(dmy)} or ${formatDay(mdy)}.`],
  wrongGuess: ({ kind }) => [`is a ${kind}, but the survey expects words here, and would put 10 before 9.`, TELL],
  notUtf8: () => ["has letters that cannot be read.", "retype it, or save the file as “CSV UTF-8”"],
  headerNotUtf8: ({ name }) => [`The heading ${quote(name)} has letters that cannot be read.`, "retype it"],
  noSuchColumn: ({ wanted }) => [`Your file has no heading ${quote(wanted)}.`, "if the column is missing, add it"],
  overRowLimit: ({ rows, limit }) => [`You have ${counted(rows, "row")}, and the survey takes up to ${limit}.`, TELL],
  tooManyBytes: ({ rows }) => [`Your ${counted(rows, "row")} are more than can be sealed.`, TELL],
  badHeaderRow: () => ["The line of the headings must be a whole number, or 0 if there are none."],
  badLines: ({ value }) => [`Your answer ${quote(value)} names no lines. Count them from 1, as in 5,40-42.`],
  aliasTwice: () => ["One of your columns is chosen twice. Choose a different one for each."],
};

const notesFor = (table: Table): Wording<Note, string> => ({
  // But for the next, only someone who holds several files meets these.
  ...COMPARISON_NOTES,
  mayBeThousands: ({ cell }) => `${cellOf(cell, table)} may have decimals, or be in thousands.`,
  rowNames: () => "The first column has no heading, and is taken for the names of the rows.",
  utf8Anyway: () => "The file turns out to be in Unicode, and is read as that.",
  guessedEncoding: () => `The file's alphabet had to be guessed. If letters look wrong, open “${SETTINGS}”.`,
  chosenSheet: ({ sheet, rivals }) =>
    rivals.length > 0
      ? "Several sheets have the headings that are asked for."
      : `The rows come from the sheet ${quote(sheet)}. For another, open “${SETTINGS}”.`,
  mergedCells: ({ range }) => `Cells are merged over several rows, as in ${range}. Only the first row has their value.`,
  blankBelowLabel: ({ cell, label }) => `${cellOf(cell, table)} is empty, below ${quote(label)}.`,
  paddedDash: ({ cell }) => `${cellOf(cell, table)} is how accounts write a zero.`,
  hiddenRows: ({ at, lines }) => `Hidden or filtered out: ${showLines(at, lines)}.`,
  skippedHidden: ({ at, lines }) => `Left out, as hidden: ${showLines(at, lines)}.`,
  noHeader: ({ names }) => `The file has no headings. Its columns are taken to be ${quoteAll(names)}.`,
  titleAbove: ({ at, text }) => `The headings are on ${at.unit} ${at.line}. The title, ${quote(text)}, is left out.`,
  skippedAsAsked: ({ at, lines, text }) => `Left out, as you asked: ${showLines(at, lines)}, from ${quote(text)}.`,
  footnotes: ({ at, lines, text }) => `Left out, as notes: ${showLines(at, lines)}, from ${quote(text)}.`,
  repeatedHeader: ({ at, lines }) => `Left out, as repeated headings: ${showLines(at, lines)}.`,
  loneCell: ({ at, lines, text }) => `${lineOf(at)} holds only ${quote(text)}${likewise(at, lines)}.`,
  maybeTotal: ({ at, lines, text, addsUp }) =>
    `${lineOf(at)} (${quote(text)}) may be a total of other rows${addsUp ? likewise(at, lines) : ""}.`,
  unusedAlias: ({ name, other }) => `The file has no column ${quote(other)}, so its own ${quote(name)} is read.`,
  renamed: ({ position, name, written }) => `${quote(written)} is taken, so column ${position} is ${quote(name)} here.`,
  key: ({ column, empties, convention }) =>
    [empties.first && takenAsEmpty(headingOf(column, table), empties), convention && CONVENTIONS[convention]]
      .filter(Boolean)
      .join(" "),
  takenAsEmpty: ({ column, empties }) => takenAsEmpty(headingOf(column, table), empties),
  sortedAsText: ({ column }) =>
    `The survey takes ${quote(column)} as words, so 10 comes before 9. If it should not, ${TELL}.`,
  goesAsText: ({ column }) => `The column ${quote(column)} is taken as it is written.`,
});

const lineOf = (at: Place, lines = [at.line]): string =>
  `${at.unit === "row" ? "R" : "L"}${showLines(at, lines).slice(1)}`;
const likewise = (at: Place, lines: number[]): string =>
  lines.length > 1 ? `, like ${showLines(at, lines.slice(1))}` : "";
/** The column goes by the heading that the file has for it. */
export const headingOf = (column: string, table?: Table): string =>
  table?.ownHeader[table.header.indexOf(column)] ?? column;
const cellOf = (cell: Cell, table?: Table, lines?: number[]): string =>
  `${lineOf(cell, lines)}, under ${quote(headingOf(cell.column, table))}: ${cell.text === "" ? "the cell" : quote(cell.text)}`;
const takenAsEmpty = (column: string, { count, first }: Empties): string =>
  `The column ${quote(column)} has ${counted(count, "cell")} with no value` +
  `${first ? `, such as ${quote(first.text)} on ${first.unit} ${first.line}` : ""}.`;

/** What is wrong, and then the same with what to change in the file. */
export function wordProblem(problem: Problem, table?: Table, lines?: number[]): { fault: string; advised: string } {
  const [text, ...remedies] = word(PROBLEMS, problem);
  const fault = "cell" in problem ? `${cellOf(problem.cell, table, lines)} ${text}` : text;
  return { fault, advised: spell([fault, ...remedies]) };
}

export const wordNote = (note: Note, table: Table): string => word(notesFor(table), note);

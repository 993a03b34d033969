// The command's words for what is wrong with a cell. Each text finishes a sentence that starts with the cell.

import {
  type ColumnType,
  columnOption,
  formatDay,
  formatType,
  MAX_ROW_BYTES,
  quote,
  quoteAll,
  rangeOf,
  shellWord,
  showType,
  tidyLabel,
} from "@blindsort/columns";
import type { Cell, Evidence, Fault, Mark, Undecoded, Wording } from "./facts.ts";
import {
  declareAs,
  fileOption,
  fillDown,
  type Message,
  mention,
  newJob,
  option,
  type Remedy,
  showCell,
  skip,
} from "./phrases.ts";

const ROUND = "round it to 15 digits in the file";
const PLAIN_NUMBERS = "write plain numbers, on the same scale in every file";
const PERCENT_SIGNS = "write every percentage with its sign";
const CORRECT_OR_EMPTY = "correct it or leave it empty";
const BY_ALPHABET = "and as text these sort by the alphabet.";
const FIRST = { dmy: "the day", mdy: "the month", ymd: "the year" };
const EXAMPLES = {
  number: "a number",
  date: "a date like 2024-01-31",
  timestamp: "a time like 2024-01-31 09:30:00",
  time: "a time like 09:30 or 101:15:00",
};

export const CELL_MESSAGES: Wording<Fault & { cell: Cell }, Message> = {
  uncalculated: () => [
    "is a formula that was never calculated.",
    "open the workbook in a spreadsheet program and save it again",
  ],
  notUtf8: ({ why }) => ["is not UTF-8.", ...decodeIt(why)],
  needsValue: ({ cell, type, wider = { ...type, nullable: true } }) => [
    `${cell.text === "" ? "is empty" : "counts as empty"}, which ${showType(type)} does not allow.`,
    "fill it in",
    cell.text === "" && (type.kind === "text" || type.kind === "choice") && fillDown(cell, cell.column),
    showType(wider) === formatType(wider)
      ? declareAs(cell.column, formatType(wider))
      : newJob("put a ? after its type", "that allows empty cells"),
  ],
  misfit: ({ cell, type, wider, thousands, rounds }) => [
    `does not fit ${formatType(type)}.`,
    thousands !== undefined && otherMark(cell, thousands)[0],
    wider === undefined ? ROUND : widen(cell, wider),
    rounds && option(`round it with --round ${shellWord(cell.column)}`),
  ],
  outOfRange: ({ cell, type, wider, thousands }) => [
    `is outside ${formatType(type)}.`,
    thousands !== undefined && otherMark(cell, thousands)[0],
    "correct it",
    wider !== undefined && widen(cell, wider),
  ],
  noChoice: (fault) => [
    fault.nearest === undefined
      ? `is none of the choices ${quoteAll(fault.labels)}.`
      : `is none of the choices. The nearest is ${quote(fault.nearest)}.`,
    ...relabelRemedies([fault]),
  ],
  roundedByFloat: () => ["would be rounded by float64.", ROUND, newJob("declare an exact type", "with an exact type")],
  textTooLong: ({ cell, bytes, type, wider = type }) => [
    `has ${bytes} bytes and does not fit ${formatType(type)}.`,
    { owner: "shorten it" },
    declareAs(cell.column, formatType(wider)),
  ],
  cellTooLong: ({ bytes }) => [
    `has ${bytes} bytes, and a row may have ${MAX_ROW_BYTES}.`,
    "shorten it",
    newJob("leave the column out with --select", "without the column"),
  ],
  // Sorting as text is no remedy for numbers: it would put 10 before 9.
  strayWord: ({ cell, kind, words, most, remark = false, names = false }) => [
    most ? `is not a ${kind}, unlike ${most.count} of the column's ${most.of} values.` : `is not ${EXAMPLES[kind]}.`,
    words.length === 0 ? "write the number without its mark" : "correct it",
    words.length > 0 &&
      option(`if ${words.length === 1 ? "it means" : "such cells mean"} "no value", say so with ${missing(words)}`),
    remark && skip(cell),
    names && { author: `if the column holds names, sort it with --by ${shellWord(`${cell.column}:alpha`)}` },
  ],
  otherKind: ({ kind, most }) => [
    `is not a ${kind}${most ? `, unlike ${most.count} of the column's ${most.of} values` : ""}.`,
    CORRECT_OR_EMPTY,
  ],

  hasUnit: ({ unit }) => [`has the unit ${quote(unit)}.`, PLAIN_NUMBERS],
  otherCurrency: ({ other }) => [
    `is in another currency than ${showCell(other)}.`,
    "convert the column to one currency",
  ],
  noPercentSign: ({ other }) => [`has no percent sign, unlike ${showCell(other)}.`, PERCENT_SIGNS],
  strayPercentage: ({ other }) => [`is a percentage, unlike ${showCell(other)}.`, PERCENT_SIGNS],
  unclearMark: ({ point, comma }) => [
    `is ${point} with a decimal point and ${comma} with a decimal comma, and nothing in the file settles which.`,
    option("say which with --decimal point or --decimal comma"),
  ],
  otherMark: ({ mark, because }) => [
    `is not a number with a decimal ${mark}, ${which(because)}.`,
    "correct the cell",
    option("give the right --decimal"),
  ],

  hasTimeOfDay: ({ cell, type, wider = type }) => [
    "has a time of day, which a date would cut off.",
    declareAs(cell.column, formatType(wider)),
  ],
  tooFine: ({ kind }) => [`is finer than the microseconds of a ${kind}.`, "round it to six places in the file"],
  unknownZone: () => ["has a zone that is unknown or means several things.", "write it as an offset, like +05:30"],
  noZone: ({ other }) => [
    `has no time zone, unlike ${showCell(other)}.`,
    option("say which zone it is in, as in --timezone UTC or --timezone Europe/Berlin"),
  ],
  clocksChanged: ({ zone }) => [
    `came twice or never in ${zone}, as the clocks changed.`,
    "add its offset, like +01:00",
  ],
  outsideYears: () => ["lies outside the years 1 to 9999 in UTC.", CORRECT_OR_EMPTY],
  noYear: () => ["has no year.", "add it, in four digits"],
  shortYear: () => [
    "has a two-digit year.",
    "save it with four digits",
    option("give --date-order dmy, mdy or ymd to read such years as 1930 to 2029"),
  ],
  unclearOrder: ({ dmy, mdy }) => [
    `is ${formatDay(dmy)} with the day first and ${formatDay(mdy)} with the month first, and nothing in the file settles which.`,
    option("say which with --date-order dmy or --date-order mdy"),
  ],
  otherOrder: ({ order, because }) => [
    `is not a date with ${FIRST[order]} first, ${which(because)}.`,
    "correct it",
    option("give the right --date-order"),
  ],
  timeTooLong: () => ["is longer than the 71 years that a time holds.", "write plain numbers"],
  unclearPair: ({ cell, other }) => [
    `may be hours and minutes, or minutes and seconds, beside ${(other.file === cell.file ? mention : showCell)(other)}.`,
    "write every time with hours, minutes and seconds, as in 0:59:30",
  ],

  wrongGuess: ({ kind }) => [
    `is a ${kind}, but the job would sort it as text, with 10 before 9. Its sample had only words in this column.`,
    newJob("declare the column's type with --column", "that declares the column's type"),
  ],
  dottedMonth: () => ["looks like a month, but would not sort by its year.", "write the months as 2025-02 or 02/2025"],
  monthName: () => [`is a month without a year, ${BY_ALPHABET}`, "add the year, or write the months as numbers"],
  weekdayName: () => [`is a day of the week, ${BY_ALPHABET}`, "write them as dates or as numbers"],
  strayCode: ({ cell, most, whole }) => [
    `starts as a code does, unlike ${most.count} of the column's ${most.of} numbers.`,
    "remove its leading zero or plus sign",
    { author: asNumbers(cell, whole) },
  ],
  codeOrPower: ({ cell, whole }) => [
    "may be a code or a power of ten.",
    "write the number out",
    { author: asNumbers(cell, whole) },
  ],
  markAmongCodes: ({ cell, other, words, whole }) => [
    `is not a number, and ${showCell(other)} starts as a code does.`,
    "among codes, leave such cells empty",
    { author: `${asNumbers(cell, whole)} ${missing(words)}` },
  ],
  noExactType: ({ cell, nullable, doubles, codeLength }) => [
    "would be rounded by float64, and no integer or decimal type holds the whole column.",
    ROUND,
    doubles && { author: `take the nearest doubles with ${declare(cell, "float64", nullable)}` },
    codeLength !== undefined && {
      author: `keep the digits of such codes with ${declare(cell, `text(${codeLength})`, nullable)}`,
    },
  ],
  unclearUnit: ({ cell, nullable }) => [
    "has a unit that may mean several things.",
    PLAIN_NUMBERS,
    { author: `if they are durations, declare them with ${declare(cell, "time", nullable)}` },
  ],
};

const missing = (words: readonly string[]): string => words.map((word) => `--missing ${shellWord(word)}`).join(" ");
const declare = ({ column }: Cell, type: string, nullable: boolean): string =>
  columnOption(column, nullable ? `${type}?` : type);
const asNumbers = (cell: Cell, whole: boolean): string =>
  `read the column as numbers with ${declare(cell, whole ? "int64" : "float64", true)}`;

/** The ends of a range that fits a file are its owner's own values, which are not for the job's author. */
function widen({ column }: Cell, wider: ColumnType): Remedy {
  if (rangeOf(wider) === undefined) return declareAs(column, formatType(wider));
  return newJob(`declare it with ${columnOption(column, formatType(wider))}`, "whose type and range allow it");
}

/** For a `mark` that was read as a decimal one: first the option that reads it otherwise, and then the one that confirms it. */
export function otherMark(cell: Cell, mark: Mark): Remedy[] {
  return [
    fileOption(cell, "--decimal", mark === "point" ? "comma" : "point", `the ${mark} groups thousands`),
    fileOption(cell, "--decimal", mark, "it does not"),
  ];
}

/** For cells of one column. The option names the file, since another owner's "RN" may mean something else. */
export function relabelRemedies(faults: readonly (Fault & { code: "noChoice"; cell: Cell })[]): Remedy[] {
  const { file, column } = faults[0].cell;
  const blanks = faults.filter(({ mayBeEmpty }) => mayBeEmpty).map(({ cell }) => cell.text);
  const others = faults.filter(({ mayBeEmpty }) => !mayBeEmpty || blanks.length === faults.length);
  const say = (aim: string): string => {
    const flags = others.map(({ cell, nearest = "CHOICE" }) =>
      shellWord(`${aim}${column}:${tidyLabel(nearest)}:${tidyLabel(cell.text)}`),
    );
    return `say which choice is meant, as in --relabel ${flags.join(" --relabel ")}`;
  };
  return [
    "correct it",
    { author: say(`${file === "standard input" ? "-" : file}=`), owner: say("") },
    blanks.length > 0 && option(`if it means "no value", say so with ${missing(blanks)}`),
    newJob("add it to the choices", "that lists it"),
  ];
}

function which(evidence: Evidence): string {
  if (evidence === "asked") return "which was asked for";
  if (evidence === "usual") return "which is usual in such a file";
  if (evidence === "name") return "which its name implies";
  return `which ${"sibling" in evidence ? `the column ${quote(evidence.sibling)}` : mention(evidence)} implies`;
}

export function decodeIt(why: Undecoded): Remedy[] {
  if (why === "mixed") return ["retype it", option("name the file's code page with --encoding")];
  if (why !== "unknown") return [`nor is it ${why.tried}. Retype it`, option("give the right --encoding")];
  const pages =
    "for Western Europe and the Americas, or one like windows-1250, windows-1251, macintosh, shift_jis, gbk";
  return ["save the file as UTF-8", option(`name its code page: --encoding windows-1252 ${pages}`)];
}

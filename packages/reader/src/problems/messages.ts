// The command's words for every problem.

import {
  columnOption,
  MAX_ROWS,
  misuseOf,
  quote,
  quoteAll,
  shellWord,
  showControls,
  showType,
} from "@blindsort/columns";
import { LIMITS, type Limit } from "../read/limits.ts";
import { CELL_MESSAGES, decodeIt } from "./cell-messages.ts";
import { type Problem, type Wording, word } from "./facts.ts";
import {
  counted,
  fileOption,
  formatLines,
  type Message,
  newJob,
  option,
  showCell,
  showPlace,
  skip,
} from "./phrases.ts";

/** For more rows than this, the remedy keeps all lines from the first to the last. */
const MOST_KEPT = 9;

const AS_CSV = "save the sheet as CSV";
const MiB = (bytes: number): string => `${bytes / 2 ** 20} MiB`;
const grouped = (count: number): string => count.toLocaleString("en");
const OVER_LIMIT: Record<Limit, (most: number) => [excess: string, remedy: string]> = {
  unpacked: (most) => [`unpacks to more than ${MiB(most)}`, AS_CSV],
  packing: (most) => [`is too large to read: it unpacks to more than ${most} times its size`, AS_CSV],
  sheets: (most) => [`has more than ${grouped(most)} sheets`, AS_CSV],
  sheetRows: (most) => [`has a sheet of more than ${grouped(most)} rows`, AS_CSV],
  values: (most) => [`has more than ${grouped(most)} cells with a value`, AS_CSV],
  text: (most) => [`has a sheet with more than ${grouped(most)} characters, too large to read`, AS_CSV],
  columns: (most) => [`has a row of more than ${grouped(most)} cells`, "delete the columns that the job does not need"],
  line: (most) => [`has a row of more than ${MiB(most)}`, "shorten its cells"],
};

export const MESSAGES: Wording<Problem, Message> = {
  ...CELL_MESSAGES,
  badCells: ({ file, faults, more }) => {
    const cells = faults.reduce((sum, { count }) => sum + count, more);
    return [`${file} has ${cells} cells that cannot be used.`];
  },
  badRelabel: ({ value }) => [
    `--relabel ${quote(value)} is not three names. Write COLUMN:CHOICE:OTHER, where OTHER is the file's word for CHOICE.`,
  ],
  relabelTwice: ({ value }) => [
    `--relabel ${quote(value)} names a word that another --relabel gives to another choice. Keep one of them.`,
  ],
  relabelNoChoice: ({ value, labels, nearest }) => [
    `--relabel ${quote(value)} names none of the choices ${quoteAll(labels)}.` +
      `${nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`} Write COLUMN:CHOICE:OTHER, with the job's word first.`,
  ],
  idleOption: ({ flag, column, type }) => [
    `--${flag} is for ${flag === "round" ? "numbers" : "choices"}, and ${quote(column)} is ${showType(type)}.`,
    option("leave the option out"),
    flag === "relabel" && { author: `declare the column with ${columnOption(column, "choice(A,B,…)")}` },
  ],
  notATable: ({ file, format }) => [`${file} is ${format}.`, "save the table as CSV or as a plain .xlsx workbook"],
  lockFile: ({ file }) => [`${file} is Excel's lock on an open workbook.`, "leave it out"],
  damagedWorkbook: ({ file }) => [`${file} is damaged, or not an .xlsx workbook.`, "save it again as .xlsx or CSV"],
  overLimit: ({ file, limit }) => {
    const [excess, remedy] = OVER_LIMIT[limit](LIMITS[limit]);
    return [`${file} ${excess}.`, remedy];
  },
  sheetTooLarge: ({ file, rows, columns }) => [
    `${file} has a sheet of at least ${rows} rows by ${columns} columns, too large to read.`,
    "delete any cells far outside the table, or save the sheet as CSV",
  ],
  tooManyRows: ({ file }) => [
    `${file} has more than ${MAX_ROWS.toLocaleString("en")} rows, the limit for a job.`,
    "sort fewer rows",
  ],
  overRowLimit: ({ file, rows, limit, padded }) => [
    `${file} has ${rows} rows, and this job takes at most ${limit} from one owner.`,
    "take some out",
    newJob(`raise ${padded ? "--pad-rows" : "--max-rows"}`, "that takes more"),
  ],
  negativeQuantities: ({ at, column, lines }) => [
    `${showPlace(at, lines)}: a quantity under ${quote(column)} is negative.`,
    "give quantities from 0",
  ],
  tooManyBytes: ({ file, rows, rowBytes }) => [
    `${file} has ${rows} rows of ${rowBytes} bytes, more than the 1 GiB that a job may hold.`,
    "sort fewer rows",
    newJob("reveal fewer columns with --select", "with fewer columns"),
  ],
  noSuchSheet: ({ file, sheet, sheets }) => [
    `${file} has no sheet ${quote(sheet)} with cells.`,
    option(`give --sheet one of ${quoteAll(sheets)}`),
  ],
  severalSheets: ({ file, sheets }) => [
    `${file} has several sheets that could hold the table: ${quoteAll(sheets)}.`,
    option("choose one with --sheet"),
  ],

  emptyHeaderLine: ({ at }) => [
    `${at.file} has nothing on ${at.unit} ${at.line}.`,
    option("give --header-row the header's number"),
  ],
  headerLikeData: ({ at, names, oneNumber }) => [
    `${showPlace(at)} looks like data, not a header: ${quoteAll(names)}.`,
    "add a header",
    option(`give --header-row ${at.line} if it is one, or give --no-header`),
    oneNumber && option("give --decimal comma or --decimal point if each line is one number"),
  ],
  dataAboveHeader: ({ at }) => [
    `${showPlace(at)} looks like the header, but the ${at.unit}s above it look like data.`,
    "move the header to the top",
    option(`skip them with --header-row ${at.line}`),
  ],
  headerNotUtf8: ({ at, name, why }) => [
    `${showPlace(at)}: the column name ${quote(name)} is not UTF-8.`,
    ...decodeIt(why),
  ],
  noSuchColumn: ({ at, wanted, header, nearest }) => {
    const text = `There is no column ${quote(wanted)} in ${showPlace(at)}. Its columns are ${quoteAll(header)}.`;
    const misuse = misuseOf(wanted, header);
    if (misuse !== undefined) return [`${text} ${misuse}`];
    const alias = shellWord(showControls(`${wanted}:${nearest ?? "OTHER"}`));
    return [
      nearest === undefined ? text : `${text} Did you mean ${quote(nearest)}?`,
      "check the name",
      option(`give --alias ${alias} if the file has its own name for it`),
    ];
  },

  openQuote: ({ at, position, closes }) => [
    `${showPlace(at)}, column ${position}: a quote opens here and ${closes ? "does not close at the end of a cell" : "never closes"}.`,
    'close it, and write each quote inside a quoted cell as ""',
    option("give the right --delimiter"),
  ],
  shortRow: ({ at, lines, column, text, cells, headerLine, width }) => [
    `${showPlace(at)}, column ${quote(column)}: the row that starts ${quote(text)} ends after ` +
      `${counted(cells, "cell")}, but ${norm(headerLine)} has ${width}.`,
    "complete the row",
    skip(at, lines),
  ],
  longRow: ({ at, lines, text, cells, headerLine, width, nameLacking }) => [
    `${showPlace(at)}, column ${cells}: the row has ${cells} cells, up to ${quote(text)}, but ${norm(headerLine)} has ${width}.`,
    "put quotes around cells that hold the delimiter",
    nameLacking && "add the name that the header lacks",
    option("give the right --delimiter or --header-row"),
    skip(at, lines),
  ],
  totalRows: ({ at, lines, text, column }) => {
    const many = lines.length > 1;
    const kept = lines.length > MOST_KEPT ? `${lines[0]}-${lines.at(-1)}` : formatLines(lines);
    return [
      `${showPlace(at)}${column === undefined ? "" : `, column ${quote(column)}`}: the row ${quote(text)} is a total ` +
        `or an average of other rows${many ? `, like ${counted(lines.length - 1, "more row")}` : ""}.`,
      many ? "delete them" : "delete it",
      skip(at, lines),
      fileOption(at, "--keep-lines", kept, many ? "they are data" : "it is data"),
    ];
  },

  badDelimiter: ({ value }) => [
    `--delimiter ${quote(value)} cannot separate cells. Give comma, semicolon, tab or one ASCII character.`,
  ],
  badHeaderRow: ({ value }) => [`--header-row ${value} is not a line. Give the header's line, from 1, or 0 for none.`],
  badHiddenRows: ({ value }) => [`--hidden-rows cannot be ${quote(value)}. Give keep or skip.`],
  badLines: ({ option, value }) => [
    `--${option}-lines ${quote(value)} names no lines. Count them from 1, as in 5,40-42.`,
  ],
  badAlias: ({ value }) => [`--alias ${quote(value)} is not two names. Write NAME:OTHER, with the job's name first.`],
  aliasTwice: ({ value }) => [`--alias ${quote(value)} names a column that another --alias names. Keep one of them.`],
  badEncoding: ({ value }) => [
    `--encoding ${quote(value)} is unknown. Give one like utf-8, utf-16le, windows-1252 or shift_jis.`,
  ],
  badZone: ({ value }) => [
    `${quote(value)} is not a time zone.`,
    option(`replace --timezone ${quote(value)} with one like Europe/Berlin, UTC or +05:30`),
  ],

  declaredTwice: ({ column }) => [`${quote(column)} is declared twice. Keep one --column for it.`],
  noValues: ({ column }) => [
    `There are no values to tell the type of ${quote(column)} from.`,
    { author: `declare it, as in ${columnOption(column, "int64?")}, or give --like a file that has some` },
  ],
  headersDisagree: ({ file, column, other, nearest, alias }) => [
    `The headers disagree: ${file} has a column ${quote(column)} and ${other} does not` +
      (nearest === undefined
        ? ". Give the files the same columns, or name those that they share with --select."
        : `, though it has ${quote(nearest)}. If they are one column, say so with --alias ${shellWord(alias)}. ` +
          "Or name the columns that the files share with --select."),
  ],
};

const norm = (headerLine: number): string => (headerLine === 0 ? "the first row" : `the header on line ${headerLine}`);

export function messageOf(problem: Problem): Message {
  const [text, ...remedies] = word(MESSAGES, problem);
  return ["cell" in problem ? `${showCell(problem.cell)} ${text}` : text, ...remedies];
}

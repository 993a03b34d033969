import { bytesOf } from "@blindsort/columns";
import { FileError } from "../file-error.ts";
import { openZone } from "../values/zone.ts";
import { LineSet } from "./line-set.ts";

/** How one owner's file was saved. Whatever is left out is detected, or asked for if the file does not settle it. */
export interface ReadOptions {
  encoding?: string;
  delimiter?: string;
  decimal?: "point" | "comma";
  dateOrder?: "dmy" | "mdy" | "ymd";
  timezone?: string;
  /** The header's line or sheet row, from 1. 0 means that there is no header. */
  headerRow?: number;
  header?: boolean;
  /** A name, or a position from 1. */
  sheet?: string;
  /** More spellings of "no value". */
  missing?: readonly string[];
  /** Lines or sheet rows that are not data, as in "5,40-42". */
  skipLines?: string;
  /** Lines or sheet rows that are data, though they look like totals or notes. */
  keepLines?: string;
  /** Each is NAME:OTHER, and says that the job's column NAME is called OTHER in this file. */
  alias?: readonly string[];
  /** Each is COLUMN:CHOICE:OTHER, and says that this file writes OTHER for that choice. */
  relabel?: readonly string[];
  /** Columns whose numbers are rounded to their type's places, halves away from zero. */
  round?: readonly string[];
  /** Columns in which an empty cell repeats the one above it. */
  fillDown?: readonly string[];
  /** Columns in which a lone dash is 0. */
  dashZero?: readonly string[];
  /** Rows that a workbook hides or filters out. By default they are kept, with a note. */
  hiddenRows?: "keep" | "skip";
  /** Reads by the rules under which receipts of version 1 were written, since their files must give the same rows. */
  edition?: 1;
}

const DELIMITER_NAMES = new Map<string, string>(
  Object.entries({ tab: "\t", "\\t": "\t", comma: ",", semicolon: ";", pipe: "|", space: " " }),
);

/** Refuses bad options before a file is opened. The result has a one-byte `delimiter`, and `header` in `headerRow`. */
export function checkOptions(options: ReadOptions): ReadOptions {
  const { headerRow, timezone } = options;
  const delimiter = DELIMITER_NAMES.get(options.delimiter?.toLowerCase() ?? "") ?? options.delimiter;
  if (delimiter !== undefined && (bytesOf(delimiter).length !== 1 || /["\r\n]/.test(delimiter))) {
    throw new FileError({ code: "badDelimiter", value: delimiter });
  }
  if (headerRow !== undefined && !(Number.isInteger(headerRow) && headerRow >= 0)) {
    throw new FileError({ code: "badHeaderRow", value: `${headerRow}` });
  }
  if (![undefined, "keep", "skip"].includes(options.hiddenRows)) {
    throw new FileError({ code: "badHiddenRows", value: `${options.hiddenRows}` });
  }
  skippedLines(options);
  keptLines(options);
  const malformed = options.alias?.find((alias) => !/.:./s.test(alias));
  if (malformed !== undefined) throw new FileError({ code: "badAlias", value: malformed });
  if (timezone !== undefined) openZone(timezone);
  return { ...options, delimiter, headerRow: headerRow ?? (options.header === false ? 0 : undefined) };
}

export function skippedLines({ skipLines }: ReadOptions): LineSet | undefined {
  return skipLines === undefined ? undefined : new LineSet("skip", skipLines);
}

export function keptLines({ keepLines }: ReadOptions): LineSet | undefined {
  return keepLines === undefined ? undefined : new LineSet("keep", keepLines);
}

// What can be wrong with a file, or worth telling about it: a code and its facts, in plain JSON. Facts quote the file,
// so they never go to a peer. The command's words are beside this file, and the page has its own.

import type { ColumnType } from "@blindsort/columns";
import type { Limit } from "../read/limits.ts";

/** Line 0 stands for a header that the file lacks. */
export type Place = { file: string; unit: "line" | "row"; line: number };
/** A workbook has `shown` a stored number with this currency or percent sign. */
export type Cell = Place & { column: string; text: string; shown?: string };
export type Mark = "point" | "comma";
export type Noun = "number" | "date" | "time";
/** How a column's convention is known: from an option, the kind of file, its name, a cell or another column. */
export type Evidence = "asked" | "usual" | "name" | Cell | { sibling: string };
/** Why a file is left with bytes that are not UTF-8. */
export type Undecoded = "mixed" | "unknown" | { tried: string };
/** So many of the column's values are of its main kind. */
type Majority = { count: number; of: number };

/** What is wrong with one cell. */
export type Fault =
  | { code: "uncalculated" | "roundedByFloat" | "unknownZone" | "shortYear" | "noYear" | "outsideYears" }
  | { code: "timeTooLong" | "dottedMonth" | "monthName" | "weekdayName" }
  | { code: "notUtf8"; why: Undecoded }
  /** `wider` is a type that holds the file's whole column. */
  | { code: "needsValue" | "hasTimeOfDay"; type: ColumnType; wider?: ColumnType }
  | { code: "noChoice"; labels: readonly string[]; nearest?: string; mayBeEmpty: boolean }
  /** `thousands` is a mark that was read as a decimal one, and may group thousands. */
  | { code: "outOfRange"; type: ColumnType; wider?: ColumnType; thousands?: Mark }
  | { code: "tooFine"; kind: "time" | "timestamp" }
  /** With `rounds`, the value fits once it is rounded. */
  | { code: "misfit"; type: ColumnType; wider?: ColumnType; thousands?: Mark; rounds: boolean }
  | { code: "textTooLong"; bytes: number; type: ColumnType; wider?: ColumnType }
  | { code: "cellTooLong"; bytes: number }
  /** `words` may mean "no value". The cell may also be in a row of remarks, or its column one of names. */
  | { code: "strayWord"; kind: Noun | "timestamp"; words: string[]; most?: Majority; remark?: boolean; names?: boolean }
  | { code: "otherKind"; kind: Noun; most?: Majority }
  | { code: "hasUnit"; unit: string }
  | { code: "otherCurrency" | "noPercentSign" | "strayPercentage" | "noZone" | "unclearPair"; other: Cell }
  | { code: "unclearMark"; point?: string; comma?: string }
  | { code: "otherMark"; mark: "point" | "comma"; because: Evidence }
  | { code: "unclearOrder"; dmy: number; mdy: number }
  | { code: "otherOrder"; order: "dmy" | "mdy" | "ymd"; because: Evidence }
  | { code: "clocksChanged"; zone?: string }
  | { code: "wrongGuess"; kind: Noun }
  | { code: "strayCode"; most: Majority; whole: boolean }
  | { code: "codeOrPower"; whole: boolean }
  | { code: "markAmongCodes"; other: Cell; words: string[]; whole: boolean }
  | { code: "noExactType"; nullable: boolean; doubles: boolean; codeLength?: number }
  | { code: "unclearUnit"; nullable: boolean };

/** The `count` cells of a column that have one text and one fault, with the first few of their lines. */
export type BadValue = { fault: Fault & { cell: Cell }; lines: number[]; count: number };

export type Problem =
  | (Fault & { cell: Cell })
  /** Several bad cells, of which `more` are not listed. */
  | { code: "badCells"; file: string; faults: BadValue[]; more: number }
  | { code: "badRelabel" | "relabelTwice"; value: string }
  | { code: "relabelNoChoice"; value: string; labels: readonly string[]; nearest?: string }
  | { code: "idleOption"; flag: "relabel" | "round"; column: string; type: ColumnType }
  | { code: "lockFile" | "damagedWorkbook" | "tooManyRows"; file: string }
  | { code: "overLimit"; file: string; limit: Limit }
  | { code: "overRowLimit"; file: string; rows: number; limit: number; padded: boolean }
  | { code: "negativeQuantities"; at: Place; column: string; lines: number[] }
  | { code: "notATable"; file: string; format: string }
  | { code: "sheetTooLarge"; file: string; rows: number; columns: number }
  | { code: "tooManyBytes"; file: string; rows: number; rowBytes: number }
  | { code: "noSuchSheet"; file: string; sheet: string; sheets: string[] }
  | { code: "severalSheets"; file: string; sheets: string[] }
  | { code: "openQuote"; at: Place; position: number; closes: boolean }
  | { code: "emptyHeaderLine" | "dataAboveHeader"; at: Place }
  | { code: "headerLikeData"; at: Place; names: string[]; oneNumber: boolean }
  | { code: "headerNotUtf8"; at: Place; name: string; why: Undecoded }
  | { code: "noSuchColumn"; at: Place; wanted: string; header: readonly string[]; nearest?: string }
  | ({ code: "shortRow"; column: string } & Ragged)
  | ({ code: "longRow"; nameLacking: boolean } & Ragged)
  | { code: "totalRows"; at: Place; lines: number[]; text: string; column?: string }
  | { code: "badDelimiter" | "badHeaderRow" | "badAlias" | "aliasTwice" | "badEncoding" | "badZone"; value: string }
  | { code: "badHiddenRows"; value: string }
  | { code: "badLines"; option: "skip" | "keep"; value: string }
  | { code: "declaredTwice" | "noValues"; column: string }
  | { code: "headersDisagree"; file: string; column: string; other: string; nearest?: string; alias: string };

/** `lines` are skipped together. `text` is a short row's first cell, or a long row's last. */
type Ragged = { at: Place; lines: number[]; cells: number; text: string; width: number; headerLine: number };

/** The cells without a value, and the first that is a word such as NA. */
export type Empties = { count: number; first?: Cell };
/** Why a key that sorts as text may not come in the order expected. Without `values`, cells only start with numbers. */
export type TextDoubt = { values?: { count: number; kind: Noun; first: Cell } };
export type Convention = "percentages" | "hoursAndMinutes";
type Remarks = { convention?: Convention; doubt?: TextDoubt; because?: Problem };

/** What a look at a whole column, or at several files, has shown. */
export type ComparisonNote =
  /** Some of the `count` labels that have several spellings. */
  | {
      code: "joinedLabels";
      column: string;
      groups: { text: string; spellings: string[] }[];
      count: number;
      text: ColumnType;
    }
  | { code: "mayBeOneLabel"; cell: Cell; other: Cell; more: number }
  | { code: "equalAsNumbers"; cell: Cell; other: Cell; text: ColumnType }
  | { code: "tooManyLabels" | "roundsNothing"; column: string }
  | { code: "offeredChoice"; column: string; type: ColumnType }
  | { code: "mayBeThousands"; cell: Cell; mark: Mark; other?: Cell }
  | { code: "unitsClash"; because: Problem }
  | { code: "otherScale"; cell: Cell; other: Cell }
  | { code: "sameRows"; files: string[] };

export type Note =
  | ComparisonNote
  | { code: "rowNames"; file: string }
  | { code: "utf8Anyway" | "guessedEncoding"; file: string; encoding: string }
  /** `rivals` are other sheets with some of the job's columns. */
  | { code: "chosenSheet"; file: string; sheet: string; rivals: string[] }
  /** Without a `column` of amounts, the merged cells are a heading. */
  | { code: "mergedCells"; file: string; range: string; column?: string }
  | { code: "blankBelowLabel"; cell: Cell; label: string }
  | { code: "paddedDash"; cell: Cell }
  | { code: "noHeader"; file: string; names: string[] }
  | { code: "titleAbove"; at: Place; text: string }
  | { code: "skippedAsAsked" | "footnotes" | "loneCell"; at: Place; lines: number[]; text: string }
  | { code: "repeatedHeader" | "hiddenRows" | "skippedHidden"; at: Place; lines: number[] }
  | { code: "maybeTotal"; at: Place; lines: number[]; text: string; addsUp: boolean }
  | { code: "unusedAlias"; at: Place; name: string; other: string }
  | { code: "renamed"; at: Place; position: number; name: string; written: string }
  | ({ code: "key"; column: string; type: ColumnType; empties: Empties } & Remarks)
  | { code: "sortedAsText"; column: string; doubt: TextDoubt }
  | { code: "goesAsText"; column: string; because: Problem }
  | { code: "takenAsEmpty"; column: string; empties: Empties };

/** An entry for every code, so that a new one does not compile until each audience has words for it. */
export type Wording<Facts extends { code: string }, Words> = {
  [Code in Facts["code"]]: (facts: Facts & { code: Code }) => Words;
};

export function word<Facts extends { code: string }, Words>(wording: Wording<Facts, Words>, facts: Facts): Words {
  return wording[facts.code as Facts["code"]](facts);
}

// What can be wrong with a file, or worth telling about it: a code and its facts, in plain JSON. Facts quote the file,
// so they never go to a peer. The command's words are beside this file, and the page has its own.

import type { ColumnType } from "@blindsort/columns";
import type { Limit } from "../read/limits.ts";

/** Line 0 stands for a header that the file lacks. */
export type Place = { file: string; unit: "line" | "row"; line: number };
/** A workbook has `shown` a stored number with this currency or percent sign. */
export type Cell = Place & { column: string; text: string; shown?: string };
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
  | { code: "needsValue" | "hasTimeOfDay" | "outOfRange"; type: ColumnType }
  | { code: "noChoice"; labels: readonly string[] }
  | { code: "tooFine"; kind: "time" | "timestamp" }
  | { code: "misfit"; type: ColumnType; wider?: ColumnType }
  | { code: "textTooLong"; bytes: number; type: ColumnType; wider: ColumnType }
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

export type Problem =
  | (Fault & { cell: Cell })
  | { code: "lockFile" | "damagedWorkbook" | "tooManyRows"; file: string }
  | { code: "overLimit"; file: string; limit: Limit }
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

export type Note =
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

import type { Note, Place, Undecoded } from "./problems/facts.ts";
import type { ReadOptions } from "./read/options.ts";
import type { Records } from "./read/records.ts";

/** What a file's format and its owner's options say about the cells in it. */
export interface Source {
  name: string;
  /** What messages call a position in the file. */
  unit: "line" | "row";
  records: Records;
  options: ReadOptions;
  /** Semicolons come from places that write a decimal comma, where 1.234 may be a thousand and more. */
  semicolons: boolean;
  /** Set if the bytes are not all UTF-8, which matters once the job needs a cell that is not. */
  undecoded?: Undecoded;
  merges?: Merge[];
  /** The rows that a workbook hides. */
  hidden?: ReadonlySet<number>;
}

/** Cells that a workbook merges over several rows, such as A2:A5. */
export type Merge = { range: string; position: number; top: number; bottom: number };

export interface Table {
  name: string;
  /** The names that the job sees: after --alias, and with repeats numbered. */
  header: string[];
  /** The names as the file has them. */
  ownHeader: string[];
  rowCount: number;
  /** What the owner should be told about how the file was read. These may quote it, so they never go to a peer. */
  notes: Note[];
  source: Source;
  /** The header's line, or 0 if there is none. */
  headerLine: number;
  /** Where each column lies in a record. */
  positions: number[];
  /** The record that holds each row. */
  rows: Uint32Array;
  /** The rows before any were dropped. All of them count as evidence of how a column is spelled. */
  allRows: Uint32Array;
}

export function placeOf({ name, unit }: Source, line: number): Place {
  return { file: name, unit, line };
}

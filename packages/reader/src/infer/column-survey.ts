// What one file holds in one column. It is plain JSON.

import type { Cell, Problem } from "../problems/facts.ts";
import type { SpelledTime } from "../values/time-spelling.ts";
import type { Extent } from "./range.ts";
import type { Word } from "./words.ts";

/** A `key` needs the order that people mean, and a `label` (a group, or a key in dictionary order) only a tidy one. */
export type Role = "key" | "label" | "travelling";

/** The cells of one kind. */
export interface Kind {
  count: number;
  first?: Cell;
  /** About the first that cannot be used. */
  problem?: Problem;
}

/** The signs that say what a column's numbers count. */
export interface Units {
  currency?: { sign: string; cell: Cell };
  percentage?: Cell;
  /** The first above 1 that has no percent sign. */
  bare?: Cell;
}

export interface NumberSurvey extends Kind, Extent, Units {
  /** Those spelled like 00501, 2E5 and 2e5. */
  codes: Kind;
  capitalPowers: Kind;
  smallPowers: Kind;
  /** Some cell lies outside the extent: it fits no integer or decimal type. */
  unbounded: boolean;
  /** The first cell that a double would change. */
  inexact?: Cell;
  /** Some cell is not even a double that is written with spare digits. */
  beyondDouble: boolean;
  /** No cell has a minus sign or a decimal mark. */
  onlyDigits: boolean;
  /** Bit n is set if a cell has n bytes. */
  lengths: number;
  /** Equal to `count` if all are like 02.2025. */
  dottedMonths: number;
}

export interface DateSurvey extends Kind {
  /** Some cell has a time of day or a zone of its own. */
  times: boolean;
  zoned?: Cell;
  zoneless?: Cell;
  /** About the first that is no instant, which matters only if the column holds times. */
  timeless?: Problem;
}

export interface TimeSurvey extends Kind {
  /** The first cell of each form. */
  forms: Partial<Record<SpelledTime["form"], Cell>>;
}

export interface OtherSurvey extends Kind {
  /** Listed for a key that has not too many. */
  words?: Word[];
  /** In a key, those like <5 and 12*. */
  qualified: number;
  /** In a key, bit n is set if a cell starts with a number of n characters. */
  leadingDigits: number;
}

/** The cells without a value. */
export interface Blanks {
  empty: number;
  /** NA and the like, which are text in a text column. */
  missing: Kind;
}

export interface ColumnSurvey extends Blanks {
  /** Of the missing cells, those that are ordinary words, such as "unknown". */
  phrases: number;
  /** Of the missing cells, those that the owner has named. They are empty in a text key too. */
  named: number;
  /** Of all cells with a value or a word. */
  minBytes: number;
  maxBytes: number;
  numbers: NumberSurvey;
  dates: DateSurvey;
  times: TimeSurvey;
  others: OtherSurvey;
  /** Counts cells such as 2025-02 by their shape, 0000-00, and as "season" those of them that may be like 2010-11. */
  periods: Record<string, number>;
}

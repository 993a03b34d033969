import { TIME_BITS } from "@blindsort/columns";
import type { Cells } from "../cells.ts";
import type { Cell, Fault } from "../problems/facts.ts";
import type { Reading } from "./reading.ts";
import { parseSpelledTime, type SpelledTime, scanPlainTime } from "./time-spelling.ts";

const LONGEST_SPELLING = 60;
const MINUTE = 60e6;
const HOUR = 60 * MINUTE;
/** So many pairs that are not round show a stopwatch rather than a timetable. */
const STOPWATCH_PAIRS = 2;

/** Reads the cell under a cursor as a clock time or a duration, by the conventions of its column. */
export class TimeReader {
  /** A pair that its column shows to be minutes and seconds has the form "minutes" here. */
  time: SpelledTime = { micros: 0, form: "named" };
  private readonly cells: Cells;
  private pairs: "hours" | "minutes" | Fault | undefined;

  constructor(cells: Cells) {
    this.cells = cells;
  }

  /** On "value", the cell is in `time`. */
  read(): Reading {
    const time = spellingOf(this.cells);
    if (time === undefined) return "other";
    this.time = time;
    if (time.form === "pair") {
      this.pairs ??= settlePairs(this.cells.whole());
      if (typeof this.pairs === "object") return this.pairs;
      if (this.pairs === "minutes") this.time = { micros: time.micros / 60, form: "minutes" };
    }
    if (this.time.micros >= 2 ** (TIME_BITS - 1) || this.time.micros < -(2 ** (TIME_BITS - 1)))
      return { code: "timeTooLong" };
    return Number.isInteger(this.time.micros) ? "value" : { code: "tooFine", kind: "time" };
  }
}

/** Most text is turned away before it becomes a string. */
function spellingOf(cells: Cells): SpelledTime | undefined {
  const plain = scanPlainTime(cells.bytes, cells.start, cells.end);
  if (plain !== undefined) return cells.isNamedMissing() ? undefined : plain;
  if (cells.startsLikeWord() || cells.end - cells.start > LONGEST_SPELLING) return undefined;
  return !cells.outline().mayBeTime || cells.isNamedMissing() ? undefined : parseSpelledTime(cells.text());
}

/** A pair is hours and minutes, as in a spreadsheet, unless the column looks like the results of a race. */
function settlePairs(cells: Cells): "hours" | "minutes" | Fault {
  if (/(?<![h:])\bm+:ss\b/i.test(cells.name)) return "minutes";
  const pairs = { least: Number.POSITIVE_INFINITY, greatest: 0, unround: 0 };
  const triples = { least: Number.POSITIVE_INFINITY, greatest: 0 };
  let other: Cell | undefined;
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    const time = spellingOf(cells);
    if (time?.form === "minutes") return "minutes";
    if (time?.form !== "pair" && time?.form !== "triple") continue;
    const range = time.form === "pair" ? pairs : triples;
    range.least = Math.min(range.least, time.micros);
    range.greatest = Math.max(range.greatest, time.micros);
    if (time.form === "triple") other ??= cells.current();
    else if (time.micros % (15 * MINUTE) !== 0) pairs.unround++;
  }
  const race =
    triples.least >= HOUR &&
    triples.greatest < Math.min(pairs.least, 7 * HOUR) &&
    pairs.greatest < 60 * HOUR &&
    pairs.unround >= STOPWATCH_PAIRS;
  return race && other ? { code: "unclearPair", other } : "hours";
}

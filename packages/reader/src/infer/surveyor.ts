import { MAX_ROW_BYTES } from "@blindsort/columns";
import type { Cells } from "../cells.ts";
import { DateReader } from "../values/date-reader.ts";
import { startsLikeIsoDate } from "../values/iso-date.ts";
import { isMissingPhrase } from "../values/missing.ts";
import { NumberReader } from "../values/number-reader.ts";
import { COMMA } from "../values/numeral.ts";
import { isDigit, isLetter } from "../values/outline.ts";
import type { Reading } from "../values/reading.ts";
import { TimeReader } from "../values/time-reader.ts";
import type { Blanks, ColumnSurvey, Kind, Role } from "./column-survey.ts";
import { Range } from "./range.ts";
import { WordTally } from "./words.ts";

const CAPITAL_E = 0x45;
/** Once a travelling column has this many more words than other cells, it is text, and only its lengths matter. */
const PLAINLY_TEXT = 1000;
const PERIOD = /^(\d{4})(?:[-/M](\d\d)|[- ]?Q\d)$/;
const QUALIFIED = /^(?:[<>≤≥~≈]=? ?\p{Sc}?-?[\d.,]+ ?%?|\p{Sc}?-?[\d.,]+%? ?(?:[*†‡+]+|[([][a-z]{1,4}\.?[)\]]))$/iu;
const DOTTED_MONTH = /^(?:0?[1-9]|1[0-2])\.(?:19|20)\d\d$/;

function count(kind: Kind, cells: Cells): void {
  if (kind.count++ === 0) kind.first = cells.current();
}

export function countBlanks(cells: Cells): Blanks {
  const blanks: Blanks = { empty: 0, missing: { count: 0 } };
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    if (cells.isEmpty()) blanks.empty++;
    else if (cells.isMissing()) count(blanks.missing, cells);
  }
  return blanks;
}

/** Surveys the first `rows` rows. */
export function surveyColumn(cells: Cells, role: Role, rows: number = cells.count): ColumnSurvey {
  cells.refuseUncalculated();
  const surveyor = new Surveyor(cells, role);
  for (let row = 0; row < rows; row++) {
    cells.moveTo(row);
    surveyor.add();
  }
  return surveyor.finish();
}

class Surveyor {
  private readonly cells: Cells;
  private readonly role: Role;
  private readonly numberReader: NumberReader;
  private readonly dateReader: DateReader;
  private readonly timeReader: TimeReader;
  private readonly range = new Range();
  private readonly words = new WordTally();
  private readonly survey: ColumnSurvey = {
    empty: 0,
    missing: { count: 0 },
    phrases: 0,
    named: 0,
    minBytes: MAX_ROW_BYTES,
    maxBytes: 0,
    numbers: {
      count: 0,
      codes: { count: 0 },
      capitalPowers: { count: 0 },
      smallPowers: { count: 0 },
      unbounded: false,
      beyondDouble: false,
      onlyDigits: true,
      lengths: 0,
      dottedMonths: 0,
      ...this.range.summary(),
    },
    dates: { count: 0, times: false },
    times: { count: 0, forms: {} },
    others: { count: 0, qualified: 0, leadingDigits: 0 },
    periods: {},
  };

  /** Months and times that only travel are left as they are written, since a type would respell them for no gain. */
  constructor(cells: Cells, role: Role) {
    this.cells = cells;
    this.role = role;
    this.numberReader = new NumberReader(cells);
    this.dateReader = new DateReader(cells, role !== "travelling");
    this.timeReader = new TimeReader(cells);
  }

  /** Adds the cell under the cursor. */
  add(): void {
    const { cells, survey } = this;
    if (cells.isEmpty()) {
      survey.empty++;
      return;
    }
    const length = cells.normalLength();
    if (length > MAX_ROW_BYTES) throw cells.error({ code: "cellTooLong", bytes: length });
    if (length > survey.maxBytes) survey.maxBytes = length;
    if (this.role === "travelling" && survey.others.count > PLAINLY_TEXT + survey.numbers.count + survey.dates.count) {
      survey.others.count++;
      return;
    }

    const number = startsLikeIsoDate(cells.bytes, cells.start, cells.end) ? "other" : this.numberReader.read();
    if (number === "value") this.addNumber();
    else if (!this.tryTime() && !this.tryProblem(survey.numbers, number) && !this.tryDate()) {
      if (cells.isMissing()) {
        count(survey.missing, cells);
        if (cells.isNamedMissing()) survey.named++;
        else if (length > 1 && isMissingPhrase(cells.text())) survey.phrases++;
        return;
      }
      this.addOther();
    }
    if (length < survey.minBytes) survey.minBytes = length;
  }

  finish(): ColumnSurvey {
    const { survey } = this;
    const { currency, percentage, bare } = this.numberReader;
    return {
      ...survey,
      numbers: { ...survey.numbers, ...this.range.summary(), currency, percentage, bare },
      others: { ...survey.others, words: this.role === "key" ? this.words.list() : undefined },
    };
  }

  /** Counts the cell under `kind` if it is of that kind but unusable. */
  private tryProblem(kind: Kind, reading: Reading): boolean {
    if (typeof reading !== "object") return false;
    kind.problem ??= { ...reading, cell: this.cells.current() };
    count(kind, this.cells);
    return true;
  }

  private addNumber(): void {
    const { cells } = this;
    const { numbers } = this.survey;
    const { numeral } = this.numberReader;
    count(numbers, cells);
    if (numeral.negative || numeral.hasMark) numbers.onlyDigits = false;
    numbers.lengths |= 1 << Math.min(cells.end - cells.start, 30);
    // The first number that is no such month ends the search.
    if (numbers.dottedMonths === numbers.count - 1 && DOTTED_MONTH.test(cells.text())) numbers.dottedMonths++;
    // A stored number keeps its order as a key, whatever zeros its format adds.
    if (numeral.code && !(this.role === "key" && cells.isStoredNumber())) count(numbers.codes, cells);
    if (numeral.bareExponent !== 0 && !cells.isStoredNumber()) {
      count(numeral.bareExponent === CAPITAL_E ? numbers.capitalPowers : numbers.smallPowers, cells);
    }
    if (!this.range.add(numeral)) numbers.unbounded = true;
    if (numbers.beyondDouble || numeral.survivesDouble()) return;
    numbers.inexact ??= cells.current();
    numbers.beyondDouble = !numeral.spellsDouble();
  }

  private tryTime(): boolean {
    const { cells } = this;
    if (this.role === "travelling" || startsLikeIsoDate(cells.bytes, cells.start, cells.end)) return false;
    const { times } = this.survey;
    const reading = this.timeReader.read();
    if (reading !== "value") return this.tryProblem(times, reading);
    count(times, cells);
    times.forms[this.timeReader.time.form] ??= cells.current();
    return true;
  }

  private tryDate(): boolean {
    const { cells, dateReader } = this;
    const { dates } = this.survey;
    const reading = dateReader.read();
    if (reading !== "value") return this.tryProblem(dates, reading);
    count(dates, cells);
    const { seconds, micros, offset } = dateReader.moment;
    dates.times ||= seconds > 0 || micros > 0 || offset !== undefined;
    if (dateReader.hasZone()) dates.zoned ??= cells.current();
    else dates.zoneless ??= cells.current();
    if (this.role !== "travelling") {
      this.addPeriod();
    } else if (dateReader.hasZone()) {
      const instant = dateReader.instant();
      if (typeof instant !== "number") dates.timeless ??= { ...instant, cell: cells.current() };
    }
    return true;
  }

  private addOther(): void {
    const { cells } = this;
    const { others } = this.survey;
    count(others, cells);
    if (this.role === "travelling") return;
    this.addPeriod();
    if (this.role !== "key") return;
    this.words.add(cells);
    const { bytes, start, end } = cells;
    let first = start;
    while (first < end && !isDigit(bytes[first]) && !isLetter(bytes[first])) first++;
    let last = first;
    while (
      last < end &&
      (isDigit(bytes[last]) || (bytes[last] === COMMA && last + 1 < end && isDigit(bytes[last + 1])))
    )
      last++;
    if (last === first) return;
    others.leadingDigits |= 1 << Math.min(last - first, 30);
    const signed = first > start || !(isDigit(bytes[end - 1]) || isLetter(bytes[end - 1]));
    if (signed && QUALIFIED.test(cells.text())) others.qualified++;
  }

  private addPeriod(): void {
    const { cells } = this;
    const length = cells.end - cells.start;
    const match = (length === 6 || length === 7) && cells.outline().mayBeMonth ? PERIOD.exec(cells.text()) : null;
    if (match === null) return;
    const { periods } = this.survey;
    const shape = match[0].replace(/\d/g, "0");
    periods[shape] = (periods[shape] ?? 0) + 1;
    if ((Number(match[1]) + 1) % 100 === Number(match[2])) periods.season = (periods.season ?? 0) + 1;
  }
}

import { DAY_SECONDS, formatDay, LAST_DAY } from "@blindsort/columns";
import type { Cells } from "../cells.ts";
import { edit, option, type Problem } from "../file-error.ts";
import { type DateOrder, parseSpelledDate, type SpelledDate } from "./date-spelling.ts";
import { type Moment, scanIsoDate } from "./iso-date.ts";
import { isDayWithoutYear, parseMonth } from "./month-spelling.ts";
import type { Reading, Settled } from "./reading.ts";
import { settleBySiblings } from "./siblings.ts";
import { openZone, type Zone } from "./zone.ts";

const SHORTEST_SPELLING = "1/2/24".length;
const LONGEST_SPELLING = 80;
const SHORTEST_MONTH = "1-Feb".length;
const LONGEST_MONTH = 20;
/** How far a sibling is searched for a contradiction, and how many other cells show that it holds no such dates. */
const SIBLING_ROWS = 1000;
const SIBLING_STRAYS = 20;
const ORDER_NAMES: Record<DateOrder, string> = { dmy: "the day", mdy: "the month", ymd: "the year" };
const SHORT_YEAR: Problem = {
  text: "has a two-digit year.",
  remedies: [
    edit("save it with four digits"),
    option("give --date-order dmy, mdy or ymd to read such years as 1930 to 2029"),
  ],
  choice: { option: "dateOrder", values: ["dmy", "mdy", "ymd"] },
};

/** Reads the cell under a cursor as a date or a time, by the conventions of its column. */
export class DateReader {
  readonly moment: Moment = { day: 0, seconds: 0, micros: 0, offset: undefined };
  private readonly cells: Cells;
  private readonly zone: Zone | undefined;
  private readonly months: boolean;
  private order: Settled<DateOrder> | undefined;

  /** With `months`, a month or a quarter is read as its first day. */
  constructor(cells: Cells, months: boolean) {
    const { timezone } = cells.source.options;
    this.cells = cells;
    this.months = months;
    this.zone = timezone === undefined ? undefined : openZone(timezone);
  }

  /** On "value", the cell is in `moment`, as local time. */
  read(): Reading {
    const { cells, moment } = this;
    if (cells.isNamedMissing()) return "other";
    if (scanIsoDate(cells.bytes, cells.start, cells.end, moment)) return "value";
    const spelled = spellingOf(cells);
    if (spelled === undefined) return this.months ? this.readMonth() : "other";
    if (Number.isNaN(spelled.offset)) {
      return {
        text: "has a zone that is unknown or means several things.",
        remedies: [edit("write it as an offset, like +05:30")],
      };
    }
    if (!Number.isInteger(spelled.micros)) {
      return {
        text: "is finer than the microseconds of a timestamp.",
        remedies: [edit("round it to six places in the file")],
      };
    }
    if (spelled.shortYear && cells.source.options.dateOrder === undefined) return SHORT_YEAR;
    const day = spelled.day ?? this.dayInOrder(spelled);
    if (typeof day !== "number") return day;
    moment.day = day;
    moment.seconds = spelled.seconds;
    moment.micros = spelled.micros;
    moment.offset = spelled.offset;
    return "value";
  }

  /** Whether the cell just read, or --timezone, says which zone it is in. */
  hasZone(): boolean {
    return this.moment.offset !== undefined || this.zone !== undefined;
  }

  /** The cell just read, in seconds since 0001-01-01T00:00Z. A time with no zone at all counts as UTC. */
  instant(): number | Problem {
    const { day, seconds } = this.moment;
    const offset = this.moment.offset ?? (this.zone === undefined ? 0 : this.zone(day, seconds));
    if (offset === undefined) {
      return {
        text: `came twice or never in ${this.cells.source.options.timezone}, as the clocks changed.`,
        remedies: [edit("add its offset, like +01:00")],
      };
    }
    const instant = day * DAY_SECONDS + seconds - offset;
    if (instant >= 0 && instant < (LAST_DAY + 1) * DAY_SECONDS) return instant;
    return { text: "lies outside the years 1 to 9999 in UTC.", remedies: [edit("correct it or leave it empty")] };
  }

  private readMonth(): Reading {
    const { cells, moment } = this;
    const length = cells.end - cells.start;
    if (length < SHORTEST_MONTH || length > LONGEST_MONTH || !cells.outline().mayBeMonth) return "other";
    const text = cells.text();
    const month = parseMonth(text);
    if (month === undefined) {
      return isDayWithoutYear(text) ? { text: "has no year.", remedies: [edit("add it, in four digits")] } : "other";
    }
    if (month.shortYear && cells.source.options.dateOrder === undefined) return SHORT_YEAR;
    moment.day = month.day;
    moment.seconds = 0;
    moment.micros = 0;
    moment.offset = undefined;
    return "value";
  }

  private dayInOrder({ byOrder }: SpelledDate): number | Problem {
    this.order ??= settleOrder(this.cells.whole(), separatorOf(this.cells));
    const { choice, because } = this.order;
    if (choice === undefined) {
      return {
        text:
          `is ${formatDay(byOrder.dmy ?? 0)} with the day first and ${formatDay(byOrder.mdy ?? 0)} with the month ` +
          "first, and nothing in the file settles which.",
        remedies: [option("say which with --date-order dmy or --date-order mdy")],
        choice: { option: "dateOrder", values: ["dmy", "mdy"] },
      };
    }
    return (
      byOrder[choice] ?? {
        text: `is not a date with ${ORDER_NAMES[choice]} first, ${because}.`,
        remedies: [edit("correct it"), option("give the right --date-order")],
      }
    );
  }
}

export function missingZone(zonedCell: string): Problem {
  return {
    text: `has no time zone, unlike ${zonedCell}.`,
    remedies: [option("say which zone it is in, as in --timezone UTC or --timezone Europe/Berlin")],
    choice: { option: "timezone", values: [] },
  };
}

/** Most text is turned away before it becomes a string. */
function spellingOf(cells: Cells): SpelledDate | undefined {
  const length = cells.end - cells.start;
  if (length < SHORTEST_SPELLING || length > LONGEST_SPELLING) return undefined;
  return cells.outline().mayBeDate ? parseSpelledDate(cells.text()) : undefined;
}

function separatorOf(cells: Cells): string | undefined {
  return /\d([-/.])/.exec(cells.text())?.[1];
}

/** The order of the cell under the cursor, if it can be read in only one. */
function onlyOrder(spelled: SpelledDate | undefined): DateOrder | undefined {
  if (spelled === undefined || spelled.shortYear) return undefined;
  const { dmy, mdy } = spelled.byOrder;
  return (dmy === undefined) === (mdy === undefined) ? undefined : dmy === undefined ? "mdy" : "dmy";
}

/**
 * The first cell that can be read in only one order decides, and a later one that disagrees is reported as it is read.
 * Failing that, the file's other dates decide, but not those with another separator, which another program wrote.
 */
function settleOrder(cells: Cells, separator: string | undefined): Settled<DateOrder> {
  const { dateOrder } = cells.source.options;
  if (dateOrder !== undefined) return { choice: dateOrder, because: "which was asked for" };
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    const choice = cells.isNamedMissing() ? undefined : onlyOrder(spellingOf(cells));
    if (choice !== undefined) return { choice, because: `which ${cells.mention()} implies` };
  }
  return settleBySiblings(cells, (sibling) => siblingOrder(sibling, separator)) ?? { choice: undefined, because: "" };
}

function siblingOrder(cells: Cells, separator: string | undefined): DateOrder | undefined {
  let settled: DateOrder | undefined;
  let strays = 0;
  for (let row = 0; row < Math.min(cells.count, settled === undefined ? cells.count : SIBLING_ROWS); row++) {
    cells.moveTo(row);
    if (cells.isMissing()) continue;
    const spelled = spellingOf(cells);
    if ((spelled === undefined || separatorOf(cells) !== separator) && ++strays > SIBLING_STRAYS) break;
    const order = separatorOf(cells) === separator ? onlyOrder(spelled) : undefined;
    settled ??= order;
    if (order !== undefined && order !== settled) return undefined;
  }
  return settled;
}

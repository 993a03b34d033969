import { DAY_SECONDS, LAST_DAY } from "@blindsort/columns";
import type { Cells } from "../cells.ts";
import type { Fault } from "../problems/facts.ts";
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
    if (Number.isNaN(spelled.offset)) return { code: "unknownZone" };
    if (!Number.isInteger(spelled.micros)) return { code: "tooFine", kind: "timestamp" };
    if (spelled.shortYear && cells.source.options.dateOrder === undefined) return { code: "shortYear" };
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
  instant(): number | Fault {
    const { day, seconds } = this.moment;
    const offset = this.moment.offset ?? (this.zone === undefined ? 0 : this.zone(day, seconds));
    if (offset === undefined) return { code: "clocksChanged", zone: this.cells.source.options.timezone };
    const instant = day * DAY_SECONDS + seconds - offset;
    return instant >= 0 && instant < (LAST_DAY + 1) * DAY_SECONDS ? instant : { code: "outsideYears" };
  }

  private readMonth(): Reading {
    const { cells, moment } = this;
    const length = cells.end - cells.start;
    if (length < SHORTEST_MONTH || length > LONGEST_MONTH || !cells.outline().mayBeMonth) return "other";
    const text = cells.text();
    const month = parseMonth(text);
    if (month === undefined) return isDayWithoutYear(text) ? { code: "noYear" } : "other";
    if (month.shortYear && cells.source.options.dateOrder === undefined) return { code: "shortYear" };
    moment.day = month.day;
    moment.seconds = 0;
    moment.micros = 0;
    moment.offset = undefined;
    return "value";
  }

  private dayInOrder({ byOrder }: SpelledDate): number | Fault {
    this.order ??= settleOrder(this.cells.whole(), separatorOf(this.cells));
    const { choice, because } = this.order;
    if (choice === undefined) return { code: "unclearOrder", dmy: byOrder.dmy ?? 0, mdy: byOrder.mdy ?? 0 };
    return byOrder[choice] ?? { code: "otherOrder", order: choice, because };
  }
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
  if (dateOrder !== undefined) return { choice: dateOrder, because: "asked" };
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    const choice = cells.isNamedMissing() ? undefined : onlyOrder(spellingOf(cells));
    if (choice !== undefined) return { choice, because: cells.current() };
  }
  return (
    settleBySiblings(cells, (sibling) => siblingOrder(sibling, separator)) ?? { choice: undefined, because: "usual" }
  );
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

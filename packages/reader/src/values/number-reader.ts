import type { Cells } from "../cells.ts";
import type { Cell, Fault, Mark } from "../problems/facts.ts";
import type { NumberFormat } from "../read/records.ts";
import { settleMark, spelledNumber } from "./decimal-mark.ts";
import type { SpelledNumber } from "./number-spelling.ts";
import { COMMA, Numeral, POINT } from "./numeral.ts";
import type { Reading, Settled } from "./reading.ts";

const INFINITY = /^[-+]?(?:inf|infinity|∞)$/i;
/** The places by which a sign moves the decimal point. */
const FRACTIONS: Record<string, number> = { "%": 2, "‰": 3 };

/** Reads the cell under a cursor as a number, by the conventions of its column. */
export class NumberReader {
  readonly numeral: Numeral = new Numeral();
  /** The column's first currency sign, with the cell that has it. */
  currency: { sign: string; cell: Cell } | undefined;
  /** The column's first cell with a percent sign. */
  percentage: Cell | undefined;
  /** The column's first number above 1 that has none. Beside 12%, a bare 0.15 is a fraction, but 15 may be either. */
  bare: Cell | undefined;
  private readonly cells: Cells;
  private mark: Settled<Mark> | undefined;

  constructor(cells: Cells) {
    this.cells = cells;
  }

  /** On "value", the number is in `numeral`. */
  read(): Reading {
    const { cells, numeral } = this;
    if (cells.isNamedMissing()) return "other";
    const format = cells.format();
    if (format !== undefined) return this.readStored(format);
    const comma = this.mark?.choice === "comma";
    if (numeral.scan(cells.bytes, cells.start, cells.end, comma ? COMMA : POINT)) {
      if (!numeral.hasMark || comma || this.settledMark().choice === "point") return this.acceptBare();
    }
    return this.readSpelled();
  }

  /** Whether the cells read so far mean what they would in plain notation. */
  usesPoint(): boolean {
    return this.mark === undefined || this.mark.choice === "point";
  }

  private readStored({ display, currency, mask }: NumberFormat): Reading {
    const { cells, numeral } = this;
    if (!numeral.scan(cells.bytes, cells.start, cells.end, POINT)) {
      if (mask === undefined || !numeral.scanText(cells.text().replace(/\D/g, ""))) return "other";
      numeral.code = true;
    }
    if (display !== "percent") return this.refuseCurrency(currency) ?? this.acceptBare();
    return cells.source.options.edition === 1 ? "value" : this.acceptPercentage();
  }

  private refuseCurrency(sign: string | undefined): Fault | undefined {
    if (sign === undefined) return undefined;
    this.currency ??= { sign, cell: this.cells.current() };
    return sign === this.currency.sign ? undefined : { code: "otherCurrency", other: this.currency.cell };
  }

  private acceptPercentage(): Reading {
    this.percentage ??= this.cells.current();
    return this.bare === undefined ? "value" : { code: "strayPercentage", other: this.bare };
  }

  private acceptBare(): Reading {
    if (this.bare !== undefined || !this.numeral.exceedsOne()) return "value";
    this.bare = this.cells.current();
    return this.percentage === undefined ? "value" : { code: "noPercentSign", other: this.percentage };
  }

  private readSpelled(): Reading {
    const { cells, numeral } = this;
    const spelled = spelledNumber(cells);
    if (spelled === undefined) {
      if (!mayBeInfinity(cells) || !INFINITY.test(cells.text())) return "other";
      numeral.setInfinite(cells.text().startsWith("-"));
      return "value";
    }
    const { unit, currency } = spelled;
    if (unit !== undefined && !(unit in FRACTIONS)) return { code: "hasUnit", unit };
    const plain = this.refuseCurrency(currency) ?? this.plainForm(spelled);
    if (typeof plain !== "string") return plain;
    if (unit === undefined) return numeral.scanText(plain) ? this.acceptBare() : "other";

    const [digits, power = "0"] = plain.split(/e/i);
    if (!numeral.scanText(`${digits}e${Number(power) - FRACTIONS[unit]}`)) return "other";
    numeral.code = false;
    return this.acceptPercentage();
  }

  private plainForm({ point, comma }: SpelledNumber): string | Fault {
    if (point !== undefined && point === comma) return point;
    const { choice, because } = this.settledMark();
    if (choice === undefined) return { code: "unclearMark", point, comma };
    return (choice === "point" ? point : comma) ?? { code: "otherMark", mark: choice, because };
  }

  private settledMark(): Settled<Mark> {
    this.mark ??= settleMark(this.cells.whole());
    return this.mark;
  }
}

function mayBeInfinity({ bytes, start, end }: Cells): boolean {
  const last = bytes[end - 1];
  return end - start <= "-infinity".length && ((last | 0x20) === 0x66 || (last | 0x20) === 0x79 || last === 0x9e);
}

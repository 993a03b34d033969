// Where cells lie on an axis. The arithmetic is exact, since two 64-bit numbers or two instants can be one double.

import { ticks } from "d3-array";

const NUMBER = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/;
const INSTANT = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d)(?:\.(\d{1,6}))?Z)?$/;
const TIME = /^(-?)(\d+):(\d\d):(\d\d)(?:\.(\d{1,6}))?$/;
/** Every double is a whole number of units of 10^-400, as it prints. */
const PLACES = 400;
/** At 360 px, ticks with this many characters in all stay apart. */
const AXIS_CHARACTERS = 32;

export interface Scale {
  /** How far along the axis a cell lies, in per cent. Undefined for one that has no place, such as Infinity. */
  place(cell: string): number | undefined;
  /** As a cell would print. */
  ticks: string[];
}

/** A number in units of its own, or a date or a time in microseconds. */
function magnitudeOf(cell: string): bigint | undefined {
  const number = NUMBER.exec(cell);
  if (number) {
    const [, whole, fraction = "", exponent = "0"] = number;
    const power = PLACES + Number(exponent) - fraction.length;
    return power < 0 ? undefined : BigInt(whole + fraction) * 10n ** BigInt(power);
  }
  const instant = INSTANT.exec(cell);
  if (instant) {
    const [, day, clock = "00:00:00", fraction] = instant;
    const milliseconds = Date.parse(`${day}T${clock}Z`);
    return Number.isNaN(milliseconds) ? undefined : BigInt(milliseconds) * 1000n + microseconds(fraction);
  }
  const time = TIME.exec(cell);
  if (!time) return undefined;
  const [, sign, hours, minutes, seconds, fraction] = time;
  const span = ((BigInt(hours) * 60n + BigInt(minutes)) * 60n + BigInt(seconds)) * 1_000_000n + microseconds(fraction);
  return sign === "-" ? -span : span;
}

function microseconds(fraction = ""): bigint {
  return BigInt(fraction.padEnd(6, "0"));
}

/** From the least cell to the greatest. */
export function tightScale(cells: readonly string[]): Scale {
  const sorted = cells
    .flatMap((cell) => {
      const magnitude = magnitudeOf(cell);
      return magnitude === undefined ? [] : { cell, magnitude };
    })
    .sort((a, b) => Number(a.magnitude - b.magnitude));
  if (sorted.length === 0) return { place: () => undefined, ticks: [] };
  const [least, greatest] = [sorted[0], sorted[sorted.length - 1]];
  const span = greatest.magnitude - least.magnitude;
  return {
    place(cell) {
      const magnitude = magnitudeOf(cell);
      if (magnitude === undefined) return undefined;
      return span === 0n ? 50 : Number(((magnitude - least.magnitude) * 10_000n) / span) / 100;
    },
    ticks: span === 0n ? [least.cell] : [least.cell, greatest.cell],
  };
}

/** The same with round ticks, if those are short. Otherwise the ticks are the outermost cells, so none is ever rounded. */
export function roundScale(cells: readonly string[]): Scale {
  const tight = tightScale(cells);
  const [low, high] = tight.ticks.map(Number);
  if (!(low < high && Number.isFinite(high - low))) return tight;
  const whole = cells.every((cell) => !cell.includes("."));
  const round = [5, 4, 3, 2]
    .map((count) =>
      ticks(low, high, count)
        .filter((tick) => !whole || Number.isInteger(tick))
        .map(String),
    )
    .find((texts) => texts.every(({ length }) => Math.max(length, 3) * (texts.length + 1) <= AXIS_CHARACTERS));
  return round && round.length > 1 ? { place: tight.place, ticks: round } : tight;
}

/** Writes numbers with every digit. Thousands get commas only if some have five digits, so that a year gets none. */
export function notationFor(cells: readonly string[]): (cell: string) => string {
  if (!cells.some((cell) => /^-?\d{5,}(\.\d+)?$/.test(cell))) return (cell) => cell;
  return (cell) => cell.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

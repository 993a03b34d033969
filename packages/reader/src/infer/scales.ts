// Owners whose numbers are on different scales. Each file reads well alone, so only a comparison can tell.

import { type ColumnType, scalingOf } from "@blindsort/columns";
import type { Cells } from "../cells.ts";
import type { Cell, Mark, Note, Problem } from "../problems/facts.ts";
import { NumberReader } from "../values/number-reader.ts";
import type { Units } from "./column-survey.ts";
import { firstOf } from "./totals.ts";

/** The sizes of some numbers other than 0, whatever their sign. */
interface Sizes {
  count: number;
  least: number;
  most: number;
  middle: number;
  /** The cell of the middle one. */
  cell: Cell;
}

/** Of a sample of one file's column. */
export interface ScaleSurvey extends Units {
  all: Sizes;
  fractions: boolean;
  /** The cells like 48.500, if no other cell and no option shows that this `mark` is a decimal one. */
  thousands?: Sizes & { mark: Mark };
  /** All but those. */
  plain?: Sizes;
}

const SAMPLE_ROWS = 500;
const MAY_BE_GROUPED = /^[^\d.,]*[1-9]\d{0,2}([.,])\d{3}[^\d.,%‰]*$/;
/** Beyond √1000, the reading that is a thousand times larger is the nearer one. */
const THOUSANDS_RATIO = 32;
/** Percent against fractions and cents against units make 100, thousands 1000, and years against hours 2000. */
const SCALE_RATIO = 50;
/** Honest samples of one quantity do not leave such a gap between them. */
const SCALE_GAP = 10;

/** Undefined if the sample has no number but 0. */
export function surveyScale(cells: Cells): ScaleSurvey | undefined {
  const reader = new NumberReader(cells);
  const sample: { row: number; size: number; grouping?: string }[] = [];
  const step = Math.ceil(cells.count / SAMPLE_ROWS);
  for (let row = 0; row < cells.count; row += step) {
    cells.moveTo(row);
    if (cells.isEmpty() || reader.read() !== "value") continue;
    const size = Math.abs(reader.numeral.toDouble());
    const grouping = size < 1000 && !cells.isStoredNumber() ? MAY_BE_GROUPED.exec(cells.text())?.[1] : undefined;
    if (size > 0 && Number.isFinite(size)) sample.push({ row, size, grouping });
  }
  if (sample.length === 0) return undefined;

  sample.sort((one, other) => one.size - other.size);
  const sizesOf = (some: typeof sample): Sizes => {
    const { row, size: middle } = some[some.length >> 1];
    cells.moveTo(row);
    return { count: some.length, least: some[0].size, most: some[some.length - 1].size, middle, cell: cells.current() };
  };
  const fractional = sample.filter(({ size }) => !Number.isInteger(size));
  const settled = cells.source.options.decimal !== undefined || fractional.some(({ grouping }) => !grouping);
  const grouped = settled ? [] : sample.filter(({ grouping }) => grouping);
  const plain = settled ? sample : sample.filter(({ grouping }) => !grouping);
  const { currency, percentage, bare } = reader;
  return {
    ...{ currency, percentage, bare, all: sizesOf(sample), fractions: fractional.length > 0 },
    ...(grouped.length > 0 && {
      thousands: { ...sizesOf(grouped), mark: grouped[0].grouping === "." ? "point" : "comma" },
    }),
    ...(plain.length > 0 && { plain: sizesOf(plain) }),
  };
}

/** Two currencies, or percentages beside bare numbers. */
export function unitsClash(files: readonly Units[]): Problem | undefined {
  const [currency, ...currencies] = files.flatMap((file) => file.currency ?? []);
  const foreign = currencies.find(({ sign }) => sign !== currency.sign);
  if (foreign !== undefined) return { code: "otherCurrency", cell: foreign.cell, other: currency.cell };
  const [percentage, bare] = [firstOf(files, "percentage"), firstOf(files, "bare")];
  return percentage && bare && { code: "noPercentSign", cell: bare, other: percentage };
}

/** `declared` is the column's type, if the files did not decide it. */
export function scaleNotes(files: readonly ScaleSurvey[], declared?: ColumnType): Note[] {
  const clash = unitsClash(files);
  if (clash !== undefined) return [{ code: "unitsClash", because: clash }];

  // Nobody writes three places in a column that is meant to have fewer.
  const fewPlaces = declared !== undefined && (scalingOf(declared)?.places ?? 3) < 3;
  const largest = files.flatMap(({ plain }) => plain ?? []).sort((one, other) => other.middle - one.middle)[0];
  const grouped = files.flatMap(({ thousands }): Note | [] => {
    if (thousands === undefined) return [];
    const dwarfed = largest !== undefined && largest.middle >= Math.max(1000, THOUSANDS_RATIO * thousands.middle);
    if (!dwarfed && !fewPlaces) return [];
    return {
      code: "mayBeThousands",
      cell: thousands.cell,
      mark: thousands.mark,
      other: dwarfed ? largest.cell : undefined,
    };
  });
  if (grouped.length > 0) return grouped;

  // Whole numbers that lie far apart may be ids or counts. A change of unit leaves fractions on the smaller side.
  const bySize = files.filter(({ all }) => all.count > 1).sort((one, other) => one.all.middle - other.all.middle);
  const gap = bySize.findIndex(({ all, fractions }, index) => {
    const next = bySize[index + 1]?.all;
    return fractions && next?.middle >= SCALE_RATIO * all.middle && next.least >= SCALE_GAP * all.most;
  });
  return gap < 0 ? [] : [{ code: "otherScale", cell: bySize[gap].all.cell, other: bySize[gap + 1].all.cell }];
}

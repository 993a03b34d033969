// The fields that leave the parties. Reveal releases these and no other bit, and the result is decoded from them. So
// the words for what a job reveals are made from them too. No width depends on the number of rows.

import { type ColumnType, codesOf, MAX_ROWS } from "@blindsort/columns";
import { commonFractions } from "./fractions.ts";
import { scaling } from "./outputs.ts";
import {
  type Cell,
  cellsOf,
  isWhole,
  type Measure,
  neededToPlace,
  type Output,
  type Placed,
  type Query,
} from "./query.ts";

/** A mean has two more places than its column. */
export const MEAN_SCALE = 100n;

export type Content =
  | { kind: "group"; cell: Placed }
  | Measure
  /** `set` tells the quantiles of one record apart. */
  | { kind: "cell"; cell: Cell; set: number }
  /** The code of the quantile, times the quantiles' common denominator. */
  | { kind: "interpolated"; cell: Placed; set: number; denominator: bigint }
  /** What an owner gets, in units of the quantity's last place. */
  | { kind: "filled"; cell: Placed; amount: bigint }
  /** Where the number of records is secret, all that there could be are sent. This bit marks the real ones. */
  | { kind: "present" };

export type RecordField = Content & { offset: number; bits: number };

/** A group's quantiles lie in one record, which does not show whether two of them are one row. */
export function setsOf(query: Query, output: Output): number {
  return "quantiles" in output.pick && !isWhole(query, output) ? output.pick.quantiles.length : 1;
}

/** From bit 0. */
export function recordOf(query: Query, output: Output): RecordField[] {
  const sets = Array.from({ length: setsOf(query, output) }, (_, set) => set);
  const contents: Content[] = [
    ...output.groups.map((cell): Content => ({ kind: "group", cell })),
    ...sets.flatMap((set) => picked(output, set)),
    ...output.measures,
  ];
  if (!isWhole(query, output) || neededToPlace(output).length > 0) contents.push({ kind: "present" });
  let end = 0;
  return contents.map((content) => {
    const bits = widthOf(content);
    end += bits;
    return { ...content, offset: end - bits, bits };
  });
}

export function recordBits(query: Query, output: Output): number {
  return recordOf(query, output).reduce((sum, { bits }) => sum + bits, 0);
}

function picked({ pick }: Output, set: number): Content[] {
  if (pick.kind === "interpolated") {
    return [{ kind: "interpolated", cell: pick.key, set, denominator: commonFractions(pick.quantiles).denominator }];
  }
  const cells = cellsOf(pick).map((cell): Content => ({ kind: "cell", cell, set }));
  return pick.kind === "fill" ? [...cells, { kind: "filled", cell: pick.quantity, amount: pick.amount }] : cells;
}

/** The greatest code of a number. */
export function mostCode({ column }: Placed): bigint {
  return codesOf(column.type as Exclude<ColumnType, { kind: "text" }>).most;
}

/** A sum is in two's complement, and a mean is a code times `MEAN_SCALE`. The top bit of each says that it has a value. */
function widthOf(content: Content): number {
  const bitsFor = (most: bigint | number): number => most.toString(2).length;
  switch (content.kind) {
    case "group":
    case "cell":
      return content.cell.bits;
    case "count":
    case "owners":
      return bitsFor(MAX_ROWS);
    case "sum": {
      const { offset } = scaling(content.field);
      const ends = [-offset, offset + mostCode(content.field)].filter((end) => end >= 0n);
      return Math.max(...ends.map((end) => bitsFor(end * BigInt(MAX_ROWS)))) + 2;
    }
    case "mean":
      return bitsFor(mostCode(content.field) * MEAN_SCALE) + 1;
    case "interpolated":
      return bitsFor(mostCode(content.cell) * content.denominator);
    case "filled":
      return bitsFor(content.amount);
    case "present":
      return 1;
  }
}

/** The bits of a rank, or of the size beside it, among this many rows. Replies depend on it. */
export function countBits(rows: number): number {
  return Math.max(1, 32 - Math.clz32(rows));
}

/** An owner learns a rank from 1, or 0 in a withheld group, and above it the group's size if the output counts. */
export function rankBits({ measures }: Output, rows: number): number {
  return countBits(rows) * (1 + measures.length);
}

// Counting and summing within groups, whose rows stand together. Each figure is right in its group's last row.

import {
  all,
  and,
  bitsFor,
  type Column,
  constant,
  equals,
  exceeds,
  multiply,
  not,
  ONE,
  or,
  subtract,
  type Wire,
  type Wires,
} from "@blindsort/protocol";
import { fractionOf, type Minimums, mostCode, type Placed } from "@blindsort/query";
import { map, type Read } from "./operators/map.ts";
import { scan } from "./operators/scan.ts";
import type { Segments } from "./operators/segment.ts";
import { lastRows } from "./owners.ts";
import type { Plan } from "./plan.ts";

/** Of a group's rows, or of those of its cells in one column that are not empty. */
export interface Census {
  size: Column;
  /** No bit unless it was asked for. */
  owners: Column;
  /** For each share that was asked for, whether one owner has more. */
  crowded: Map<string, Column>;
}

export interface Total {
  sum: Column;
  census: Census;
}

export interface Totals {
  /** In every row: how many rows of its group come before it. */
  before: Column;
  rows: Census;
  /** A column that has no empty cell has the census of the rows. */
  cells: Map<Placed, Total>;
}

export interface Counting {
  groups: Segments;
  /** One row of each owner in each group. For shares and for cells, that is the first of a run of its rows. */
  ownerStarts: Column;
  shares: readonly string[];
  cells: readonly { field: Placed; summed: Column; empty: Column }[];
}

/** The rows of each group, or those of its cells in one column that are not empty. */
interface Population {
  /** Which rows belong to it. */
  member: Column;
  size: Column;
  /** How many of its owner's in its group there are up to this row. */
  ofOwner: Column;
}

export function count(plan: Plan, counting: Counting): Totals {
  const { groups, ownerStarts, shares, cells } = counting;
  const { starts } = groups;
  const bits = bitsFor(plan.rows);
  const ownerBits = bitsFor(lastRows(plan).length);
  const byOwner = ownerStarts.length > 0;
  const partial = cells.filter(({ empty }) => empty.length > 0);

  const { place, everyRow, filled } = map(
    plan,
    "each row's place, and which cells count",
    ({ read, number, keep }) => ({
      place: keep(number(bits, (row) => row)),
      everyRow: keep(shares.length > 0 ? [ONE] : []),
      filled: partial.map(({ empty }) => keep(read(empty).map(not))),
    }),
  );
  const { first, owners, ofOwner, sums, ofCells } = scan(plan, "counts and sums within groups", ({ spread, sum }) => ({
    first: spread(starts, place),
    owners: sum(starts, ownerStarts, ownerBits),
    ofOwner: sum(ownerStarts, everyRow, bits),
    sums: cells.map(({ field, summed }) => sum(starts, summed, bitsFor(mostCode(field) * BigInt(plan.rows)))),
    ofCells: filled.map((member): Population => {
      return { member, size: sum(starts, member, bits), ofOwner: sum(ownerStarts, byOwner ? member : [], bits) };
    }),
  }));
  const { before, size, ownersFirst } = map(plan, "each row's place in its group", ({ read, number, keep }) => ({
    before: keep(subtract(read(place), read(first), bits)),
    size: keep(
      subtract(
        number(bits, (row) => row + 1),
        read(first),
        bits,
      ),
    ),
    ownersFirst: ofCells.map((cell) =>
      keep(byOwner ? [and(read(cell.member)[0], equals(read(cell.ofOwner), [ONE]))] : []),
    ),
  }));

  const [rowExcesses, ...cellExcesses] = markExcesses(plan, counting, [
    { member: everyRow, size, ofOwner },
    ...ofCells,
  ]);
  return scan(plan, "owners and shares within groups", ({ spread, sum }) => {
    const crowdedBy = (excesses: readonly Excess[] = []): Census["crowded"] =>
      new Map(excesses.map(({ share, marks, excess }) => [share, spread(marks, excess)]));
    const rows = { size, owners, crowded: crowdedBy(rowExcesses) };
    const censuses = ofCells.map((cell, index): Census => {
      return {
        size: cell.size,
        owners: sum(starts, ownersFirst[index], ownerBits),
        crowded: crowdedBy(cellExcesses[index]),
      };
    });
    const totalOf = (index: number): Total => ({
      sum: sums[index],
      census: censuses[partial.indexOf(cells[index])] ?? rows,
    });
    return { before, rows, cells: new Map(cells.map(({ field }, index) => [field, totalOf(index)])) };
  });
}

/** `excess` is set where an owner has passed the share. Spread from `marks`, it stays set to its group's end. */
type Excess = { share: string; marks: Column; excess: Column };

function markExcesses(plan: Plan, { groups, shares }: Counting, populations: readonly Population[]): Excess[][] {
  if (shares.length === 0) return [];
  const sizes = scan(
    plan,
    "each group's size, in all its rows",
    ({ spread }) => populations.map(({ size }) => spread(groups.ends, size)),
    "backward",
  );
  return map(plan, "where an owner passes a share", ({ read, keep }) =>
    populations.map(({ ofOwner }, index) =>
      shares.map((share) => {
        const [a, b] = fractionOf(share);
        const times = (column: Column, factor: bigint): Wires =>
          multiply(read(column), constant(factor), column.length + bitsFor(b));
        const excess = exceeds(times(ofOwner, b), times(sizes[index], a), "ripple");
        return { share, marks: keep([or(excess, read(groups.starts)[0])]), excess: keep([excess]) };
      }),
    ),
  );
}

/** In a group's last row. No census meets the minimums with a size of 0. */
export function meets(read: Read, { size, owners, crowded }: Census, minimums: Minimums): Wire {
  return all([
    exceeds(read(size), constant(minimums.rows - 1)),
    minimums.owners > 1 ? exceeds(read(owners), constant(minimums.owners - 1)) : ONE,
    minimums.share === undefined ? ONE : not(read(crowded.get(minimums.share) as Column)[0]),
  ]);
}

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

export interface Totals {
  /** In every row: how many rows of its group come before it. */
  before: Column;
  rows: Census;
  /** A column that has no empty cell has the census of the rows. */
  cells: Map<Placed, { sum: Column; census: Census }>;
}

export interface Counting {
  groups: Segments;
  /** One row of each owner in each group. For shares and for cells, that is the first of a run of its rows. */
  ownerStarts: Column;
  shares: readonly string[];
  cells: readonly { field: Placed; summed: Column; empty: Column }[];
}

export function count(plan: Plan, { groups, ownerStarts, shares, cells }: Counting): Totals {
  const { starts, ends } = groups;
  const bits = bitsFor(plan.rows);
  const ownerBits = bitsFor(lastRows(plan).length);
  const byOwner = ownerStarts.length > 0;
  const partial = cells.filter(({ empty }) => empty.length > 0);

  // The rows are the first population, and each column with empty cells is another.
  const { place, counted } = map(plan, "each row's place, and which cells count", ({ read, number, keep }) => ({
    place: keep(number(bits, (row) => row)),
    counted: [keep(shares.length > 0 ? [ONE] : []), ...partial.map(({ empty }) => keep(read(empty).map(not)))],
  }));
  const running = scan(plan, "counts and sums within groups", ({ spread, sum }) => ({
    first: spread(starts, place),
    owners: byOwner ? sum(starts, ownerStarts, ownerBits) : [],
    sums: cells.map(({ field, summed }) =>
      summed.length > 0 ? sum(starts, summed, bitsFor(mostCode(field) * BigInt(plan.rows))) : [],
    ),
    sizes: counted.slice(1).map((flag) => sum(starts, flag, bits)),
    ofOwner: counted.map((flag) => (byOwner && flag.length > 0 ? sum(ownerStarts, flag, bits) : [])),
  }));
  const { before, sizes, firstCells } = map(plan, "each row's place in its group", ({ read, number, keep }) => {
    const first = read(running.first);
    const isOwnersFirst = (flag: Column, own: Column): Wire => and(read(flag)[0], equals(read(own), [ONE]));
    return {
      before: keep(subtract(read(place), first, bits)),
      sizes: [
        keep(
          subtract(
            number(bits, (row) => row + 1),
            first,
            bits,
          ),
        ),
        ...running.sizes,
      ],
      firstCells: counted
        .slice(1)
        .map((flag, index) => keep(byOwner ? [isOwnersFirst(flag, running.ofOwner[index + 1])] : [])),
    };
  });

  const everywhere = scan(
    plan,
    "each group's size, in all its rows",
    ({ spread }) => (shares.length > 0 ? sizes.map((size) => spread(ends, size)) : []),
    "backward",
  );
  const excesses = map(plan, "where an owner passes a share", ({ read, keep }) =>
    everywhere.map((size, population) =>
      shares.map((share) => {
        const [a, b] = fractionOf(share);
        const times = (column: Column, factor: bigint): Wires =>
          multiply(read(column), constant(factor), bits + bitsFor(b));
        const excess = exceeds(times(running.ofOwner[population], b), times(size, a), "ripple");
        return { marks: keep([or(excess, read(starts)[0])]), excess: keep([excess]) };
      }),
    ),
  );
  const [rows, ...ofCells] = scan(plan, "owners and shares within groups", ({ spread, sum }) =>
    sizes.map((size, population): Census => {
      const crowded = excesses[population]?.map(
        ({ marks, excess }, index) => [shares[index], spread(marks, excess)] as const,
      );
      const owners = population > 0 && byOwner ? sum(starts, firstCells[population - 1], ownerBits) : running.owners;
      return { size, owners, crowded: new Map(crowded) };
    }),
  );
  const totals = cells.map(
    (cell, index) =>
      [cell.field, { sum: running.sums[index], census: ofCells[partial.indexOf(cell)] ?? rows }] as const,
  );
  return { before, rows, cells: new Map(totals) };
}

/** In a group's last row. No census meets the minimums with a size of 0. */
export function meets(read: Read, { size, owners, crowded }: Census, minimums: Minimums): Wire {
  return all([
    exceeds(read(size), constant(minimums.rows - 1)),
    minimums.owners > 1 ? exceeds(read(owners), constant(minimums.owners - 1)) : ONE,
    minimums.share === undefined ? ONE : not(read(crowded.get(minimums.share) as Column)[0]),
  ]);
}

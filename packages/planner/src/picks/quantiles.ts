// Quantiles within groups. For each, the rows up to the wanted one are marked, and a scan carries the cells of the last
// of those to the group's end. All quantiles go side by side, so their number adds no round.

import { bitsFor, type Column, constant, exceeds, multiply, not, ONE, subtract, type Wires } from "@blindsort/protocol";
import { commonFractions, fractionOf, type RowPick } from "@blindsort/query";
import { between } from "../figures.ts";
import { map } from "../operators/map.ts";
import { scan } from "../operators/scan.ts";
import type { Ordered } from "../orders.ts";
import type { Plan } from "../plan.ts";
import { cellSource } from "../release.ts";
import type { Groups, Picked } from "./picked.ts";

function sizeInEveryRow(plan: Plan, { ends, rows }: Groups): Column {
  return scan(plan, "each group's size, in all its rows", ({ spread }) => spread(ends, rows.size), "backward");
}

/** Quantile a/b of m rows is the first row r, from 1, with r·b ≥ a·m. That is the last with (r − 1)·b < a·m. */
export function pickQuantiles(
  plan: Plan,
  groups: Groups,
  ordered: Ordered,
  { cells, quantiles }: Extract<RowPick, { kind: "quantiles" }>,
): Picked {
  const wanted = cells.length > 0 ? quantiles.map(fractionOf) : [];
  const sizes = sizeInEveryRow(plan, groups);
  const marks = map(plan, "the rows up to each quantile", ({ read, keep }) => {
    const [size, before] = [read(sizes), read(groups.before)];
    return wanted.map(([a, b]) => {
      const times = (x: Wires, factor: bigint): Wires => multiply(x, constant(factor), x.length + bitsFor(b - 1n));
      return a === 0n ? groups.starts : keep([exceeds(times(size, a), times(before, b), "ripple")]);
    });
  });
  const carried = scan(plan, "each quantile's cells, at its group's end", ({ spread }) =>
    marks.map((mark) => cells.map((cell) => spread(mark, ordered.cell(cell)))),
  );
  return {
    marks: (read) => read(groups.ends)[0],
    each: 1,
    sourceOf: (field) =>
      cellSource(plan, field.cell, carried["set" in field ? field.set : 0][cells.indexOf(field.cell)]),
  };
}

/** As PERCENTILE.INC: with (m − 1)·a = r·b + part, quantile a/b lies part/b of the way from row r, from 0, to the next. */
export function pickInterpolated(
  plan: Plan,
  groups: Groups,
  ordered: Ordered,
  { key, quantiles }: Extract<RowPick, { kind: "interpolated" }>,
): Picked {
  const { numerators, denominator } = commonFractions(quantiles);
  const partBits = bitsFor(denominator - 1n);
  const low = ordered.code(key);
  const sizes = sizeInEveryRow(plan, groups);
  const { high, tests } = map(plan, "the rows up to each quantile", ({ read, keep }) => {
    const signed = sizes.length + partBits + 1;
    const last = subtract(read(sizes), [ONE], sizes.length);
    const reached = multiply(read(groups.before), constant(denominator), signed);
    return {
      // At a group's last row the part is 0, so the next group's row does not count.
      high: keep(read(low, (row) => Math.min(row + 1, plan.rows - 1))),
      tests: numerators.map((a) => {
        const rest = subtract(multiply(last, constant(a), signed), reached, signed);
        return { marks: keep([not(rest[signed - 1])]), part: keep(rest.slice(0, partBits)) };
      }),
    };
  });
  const carried = scan(plan, "each quantile's two rows, at its group's end", ({ spread }) =>
    tests.map(({ marks, part }) => [low, high, part].map((column) => spread(marks, column))),
  );
  return {
    marks: (read) => read(groups.ends)[0],
    each: 1,
    sourceOf: (field) => ({
      columns: carried["set" in field ? field.set : 0],
      finish: (from, to, part) => between(from, to, part, denominator, field.bits),
    }),
  };
}

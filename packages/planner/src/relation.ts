// The rows that a question is asked of, as columns of shared tables.

import { valueBits } from "@blindsort/columns";
import { any, type BitRange, bitsFor, type Column } from "@blindsort/protocol";
import { type Cell, canBeEmpty, hasMinimum, type Output, type Placed, type Query, showsOwners } from "@blindsort/query";
import { clamp } from "./clamp.ts";
import { input } from "./operators/input.ts";
import { map } from "./operators/map.ts";
import { numberOwners } from "./owners.ts";
import type { Plan } from "./plan.ts";

export interface Relation {
  cells: ReadonlyMap<Placed, Column>;
  trimmed: ReadonlyMap<Placed, Column>;
  /** A secret bit that is set in rows which take no part. No bit if all rows do. */
  absent: Column;
  /** Each of these has no bit unless a question needs it: the owner's number, and the row's place in the joint table. */
  owner: Column;
  origin: Column;
  /** The bits that an owner's row has for an output's tie-break. */
  tieBreaks: ReadonlyMap<Output, Column>;
}

/** Whether it takes more than the public row counts to find a group's owners. */
export function asksOfOwners({ minimums, measures }: Pick<Output, "minimums" | "measures">): boolean {
  return hasMinimum({ ...minimums, rows: 1 }) || measures.some(({ kind }) => kind === "owners");
}

export function enterRows(plan: Plan, query: Query, numbersOwners: boolean): Relation {
  const { row, clamped, outputs } = query;
  const shared = input(plan, row.bits);
  const bitsAt = ({ offset, bits }: BitRange): Column => shared.slice(offset, offset + bits);
  const cells = map(
    plan,
    "each value within its type",
    ({ read, keep }) =>
      row.fields.map((field): [Placed, Column] => {
        if (!clamped) return [field, bitsAt(field)];
        const given = read(bitsAt(field));
        const valid = clamp(field, given);
        return [field, valid === given ? bitsAt(field) : keep(valid)];
      }),
    { step: "share" },
  );
  const ranks = outputs.some(({ pick }) => pick.kind === "ranks");
  const placeBits = ranks ? bitsFor(Math.max(0, plan.rows - 1)) : 0;
  return {
    cells: new Map(cells),
    trimmed: new Map(),
    absent: row.padding === undefined ? [] : [shared[row.padding]],
    owner: numbersOwners || showsOwners(query) ? numberOwners(plan) : [],
    origin: map(plan, "each row's place", ({ number, keep }) => keep(number(placeBits, (place) => place))),
    tieBreaks: new Map(outputs.flatMap((output) => (output.tieBreak ? [[output, bitsAt(output.tieBreak)]] : []))),
  };
}

export function columnOf({ cells, owner }: Relation, cell: Cell): Column {
  return "owner" in cell ? owner : (cells.get(cell) as Column);
}

/** A number's code. It is zeros in an empty cell. */
export function codeIn(cells: Column, field: Placed): Column {
  return cells.slice(0, valueBits(field.column.type));
}

/** The flag of an empty cell, if the column has one. */
export function emptyIn(cells: Column, field: Placed): Column {
  return canBeEmpty(field) ? cells.slice(-1) : [];
}

/** A column as sums and quantiles count it: a study's trim may have emptied some cells. */
export function figuresOf(relation: Relation, field: Placed): Column {
  return relation.trimmed.get(field) ?? columnOf(relation, field);
}

/** One bit that is set where any of these is, or no bit if there are none. */
export function anyOf(plan: Plan, computes: string, flags: Column): Column {
  return flags.length < 2 ? flags : map(plan, computes, ({ read, keep }) => keep([any(read(flags))]));
}

// The rows that a question is asked of, as columns of shared tables.

import { valueBits } from "@blindsort/columns";
import { any, bitsFor, type Column } from "@blindsort/protocol";
import { type Cell, canBeEmpty, hasMinimum, type Output, type Placed, type Query, showsOwners } from "@blindsort/query";
import { clamp } from "./clamp.ts";
import { input } from "./operators/input.ts";
import { map } from "./operators/map.ts";
import { numberOwners } from "./owners.ts";
import type { Plan } from "./plan.ts";

export interface Relation {
  cells: ReadonlyMap<Placed, Column>;
  /** A secret bit that is set in rows which take no part. No bit if all rows do. */
  absent: Column;
  /** Each of these has no bit unless a question needs it: the owner's number, and the row's place in the joint table. */
  owner: Column;
  origin: Column;
  /** The bits that an owner's row has for a tie-break. */
  tieBreak: Column;
}

/** Whether it takes more than the public row counts to find a group's owners. */
export function asksOfOwners({ minimums, measures }: Pick<Output, "minimums" | "measures">): boolean {
  return hasMinimum({ ...minimums, rows: 1 }) || measures.some(({ kind }) => kind === "owners");
}

export function enterRows(plan: Plan, query: Query, numbersOwners: boolean): Relation {
  const { row, clamped, outputs } = query;
  const shared = input(plan, row.bits);
  const bitsAt = ({ offset = 0, bits = 0 } = {}): Column => shared.slice(offset, offset + bits);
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
    absent: row.padding === undefined ? [] : [shared[row.padding]],
    owner: numbersOwners || showsOwners(query) ? numberOwners(plan) : [],
    origin: map(plan, "each row's place", ({ number, keep }) => keep(number(placeBits, (place) => place))),
    tieBreak: bitsAt(row.tieBreak),
  };
}

export function columnOf({ cells, owner }: Relation, cell: Cell): Column {
  return "owner" in cell ? owner : (cells.get(cell) as Column);
}

/** A number's code. It is zeros in an empty cell. */
export function codeOf(relation: Relation, field: Placed): Column {
  return columnOf(relation, field).slice(0, valueBits(field.column.type));
}

/** The flag of an empty cell, if the column has one. */
export function emptyOf(relation: Relation, field: Placed): Column {
  return canBeEmpty(field) ? columnOf(relation, field).slice(-1) : [];
}

/** The bits of a cell as a key. Text has its fold above it, which decides first only under `alpha`. */
export function keyOf(relation: Relation, field: Placed, alpha = false): Column {
  const [bits, code, empty] = [columnOf(relation, field), codeOf(relation, field), emptyOf(relation, field)];
  return alpha ? bits : [...bits.slice(code.length, bits.length - empty.length), ...code, ...empty];
}

/** One bit that is set where any of these is, or no bit if there are none. */
export function anyOf(plan: Plan, computes: string, flags: Column): Column {
  return flags.length < 2 ? flags : map(plan, computes, ({ read, keep }) => keep([any(read(flags))]));
}

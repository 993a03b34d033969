// The sort that some outputs share: its key, what breaks its ties, what it carries, and its short cuts.

import type { Column } from "@blindsort/protocol";
import {
  type Cell,
  cellsOf,
  neededToPlace,
  type Output,
  othersOf,
  type Placed,
  type Query,
  TIE_BREAK_BITS,
  tiesOf,
} from "@blindsort/query";
import { checkOrder } from "./operators/check-order.ts";
import { random } from "./operators/random.ts";
import { sort } from "./operators/sort.ts";
import { lastRows } from "./owners.ts";
import { type Moved, type Plan, stack } from "./plan.ts";
import { anyOf, codeIn, columnOf, emptyIn, type Relation } from "./relation.ts";

/** `merge` joins at most this many sorted runs. For more, merging would save little over Batcher's sort. */
const MAX_RUNS = 3;

/** A relation's columns, once its rows are in order. */
export interface Ordered {
  moved: Moved;
  cell(cell: Cell): Column;
  code(field: Placed): Column;
  /** The groups and the keys. */
  key: Column;
  /** Set in rows that take no place, if there can be any. */
  keyless: Column;
  origin: Column;
}

export function ordered(relation: Relation, moved: Moved, parts: Partial<Ordered> = {}): Ordered {
  return {
    moved,
    cell: (cell) => moved(columnOf(relation, cell)),
    code: (field) => moved(codeIn(columnOf(relation, field), field)),
    key: [],
    keyless: [],
    origin: [],
    ...parts,
  };
}

type TieBreak = "none" | "shuffle" | "random" | "hash" | "columns";

function tieBreakOf({ setting }: Plan, output: Output): TieBreak {
  const canShuffle = setting.parties === 3;
  switch (tiesOf(output)) {
    case "alike":
      return "none";
    case "chance":
      return canShuffle ? "shuffle" : "random";
    case "content":
      if (output.tieBreak?.kind === "hash") return "hash";
      // A receiver that gets every row can put the ties in order itself.
      return canShuffle && output.pick.kind === "every" && setting.method.schedule !== "merge" ? "shuffle" : "columns";
  }
}

/** Equal for outputs that can share a sort, if they have the same groups. */
export function orderOf(plan: Plan, output: Output): string {
  const tieBreak = tieBreakOf(plan, output);
  return JSON.stringify([
    output.order.map(({ field, descending }) => [field.offset, descending]),
    neededToPlace(output).length,
    tieBreak,
    output.tieBreak?.offset,
    tieBreak === "columns" ? othersOf(output).map(({ column }) => column.name) : [],
  ]);
}

export interface Ordering {
  /** They have one `orderOf`. */
  outputs: readonly Output[];
  groupKey: Column;
  /** Besides what the outputs pick. */
  carried?: Column;
  /** The bits by which each owner must have ordered its rows, whether or not they are merged. */
  vouched?: Column;
  /** If none is wanted, nothing is sorted. */
  wanted?: Uint32Array;
}

export function sortFor(plan: Plan, query: Query, relation: Relation, ordering: Ordering): Ordered {
  const { outputs, groupKey, carried = [], wanted } = ordering;
  if (wanted?.length === 0) return ordered(relation, (column) => column);
  const [first] = outputs;
  const tieBreak = tieBreakOf(plan, first);
  const keys = first.order.map(({ field }) => columnOf(relation, field));
  const flags = neededToPlace(first).flatMap((field) => emptyIn(columnOf(relation, field), field));
  const keyless = anyOf(plan, "which rows lack a key", flags);
  const leading = stack(groupKey, keyless, ...keys);
  const key = stack(leading, tieBreakColumn(plan, relation, first, tieBreak));
  // The flag of an empty cell is never reversed, so that such rows come last either way.
  const reversed = first.order.flatMap(({ field, descending }) =>
    descending === field.descending
      ? []
      : columnOf(relation, field).slice(0, field.bits - emptyIn(columnOf(relation, field), field).length),
  );

  const runs = lastRows(plan).map(({ rows }) => rows);
  const ownersSorted = query.ordered && tieBreak !== "shuffle" && tieBreak !== "random";
  const sortedAsShared = keyless.every((flag) => flag === keys[0].at(-1));
  const merges = plan.setting.method.schedule === "merge" && ownersSorted && sortedAsShared && runs.length <= MAX_RUNS;
  // An unsorted run would spoil a merge in a way that depends on the others' keys.
  const vouched = merges && query.untrusted ? key : (ordering.vouched ?? []);
  if (vouched.length > 0 && plan.rows > 0) checkOrder(plan, vouched);

  const origin = outputs.some(({ pick }) => pick.kind === "ranks") ? relation.origin : [];
  const picked = outputs.flatMap(({ pick }) => [...cellsOf(pick), ...(pick.kind === "fill" ? [pick.quantity] : [])]);
  const moved = sort(plan, {
    by:
      [...first.groups, ...first.order.map(({ field }) => field)].map(({ column }) => column.name).join(", ") ||
      "presence",
    key,
    reversed,
    carried: stack(...picked.map((cell) => columnOf(relation, cell)), carried, origin),
    shuffled: tieBreak === "shuffle",
    wanted,
    runs: merges ? (runs.length > 0 ? runs : [0]) : undefined,
    lastUse: query.outputs.length === 1,
  });
  return ordered(relation, moved, { key: moved(leading), keyless: moved(keyless), origin: moved(origin) });
}

function tieBreakColumn(plan: Plan, relation: Relation, output: Output, tieBreak: TieBreak): Column {
  const room = relation.tieBreaks.get(output);
  switch (tieBreak) {
    case "none":
    case "shuffle":
      return [];
    case "random":
      return random(plan, TIE_BREAK_BITS, room);
    case "hash":
      return room as Column;
    case "columns":
      return stack(...othersOf(output).map((cell) => columnOf(relation, cell)));
  }
}

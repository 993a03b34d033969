// Bringing each group's rows together, and taking their census.

import type { Column } from "@blindsort/protocol";
import type { Minimums, Placed } from "@blindsort/query";
import { count } from "./census.ts";
import { segment } from "./operators/segment.ts";
import { sort } from "./operators/sort.ts";
import type { Groups } from "./picks/picked.ts";
import { type Moved, type Plan, stack } from "./plan.ts";
import { anyOf, codeIn, columnOf, emptyIn, figuresOf, type Relation } from "./relation.ts";

export interface Grouping {
  relation: Relation;
  absent: Column;
  /** `absent` and then the groups. */
  key: Column;
  /** The columns whose cells are counted, and those of them that are summed. */
  counted: readonly Placed[];
  summed: readonly Placed[];
  minimums: readonly Minimums[];
}

/** A row takes no part if a column that is required is empty in it. */
export function groupKeyOf(
  plan: Plan,
  relation: Relation,
  groups: readonly Placed[],
  requires: readonly Placed[],
): Pick<Grouping, "relation" | "absent" | "key"> {
  const flags = [...relation.absent, ...requires.flatMap((field) => emptyIn(figuresOf(relation, field), field))];
  const absent = anyOf(plan, "which rows take no part", flags);
  return { relation, absent, key: stack(absent, ...groups.map((field) => columnOf(relation, field))) };
}

/** By group, and within each by owner if `owner` has bits. With no groups, the joint table stands like that already. */
export function sortByGroup(plan: Plan, key: Column, owner: Column, carried: Column): Moved {
  if (key.length === 0) return (column) => column;
  return sort(plan, { by: owner.length > 0 ? "group and owner" : "group", key: stack(key, owner), carried });
}

/** `moved` has brought the groups together. In that order, `ownerStarts` marks one row of each owner in each group. */
export function takeCensus(plan: Plan, grouping: Grouping, moved: Moved, ownerStarts: Column): Groups {
  const { relation, counted, summed, minimums } = grouping;
  const key = moved(grouping.key);
  const groups = segment(plan, "the groups", key);
  const totals = count(plan, {
    groups,
    ownerStarts,
    shares: [...new Set(minimums.flatMap(({ share }) => share ?? []))],
    cells: counted.map((field) => ({
      field,
      summed: summed.includes(field) ? moved(codeIn(figuresOf(relation, field), field)) : [],
      empty: moved(emptyIn(figuresOf(relation, field), field)),
    })),
  });
  return { ...groups, ...totals, key, absent: moved(grouping.absent) };
}

export function startsOfOwners(plan: Plan, key: Column, owner: Column, moved: Moved): Column {
  return owner.length > 0 ? segment(plan, "each owner's rows in each group", moved(stack(key, owner))).starts : [];
}

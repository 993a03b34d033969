// From a query to its plan. Everything here is public, so all parties make the same one.

import { type Column, groupBy } from "@blindsort/protocol";
import { cellsOf, isWhole, type Output, type Placed, type Query, rankBits, recordOf, summedIn } from "@blindsort/query";
import { groupKeyOf, sortByGroup, startsOfOwners, takeCensus } from "./groups.ts";
import { reveal, revealRanks } from "./operators/reveal.ts";
import { segment } from "./operators/segment.ts";
import { type Ordered, ordered, orderOf, sortFor } from "./orders.ts";
import { beginsOwner } from "./owners.ts";
import { revealGroups } from "./picks/grouped.ts";
import type { Groups } from "./picks/picked.ts";
import { tellRanks } from "./picks/ranks.ts";
import { isWithheld, revealWhole, wantedBy } from "./picks/whole.ts";
import { Plan, type Setting, stack } from "./plan.ts";
import { asksOfOwners, columnOf, enterRows, type Relation } from "./relation.ts";
import { trimRows } from "./trim.ts";

export function makePlan(query: Query, setting: Setting): Plan {
  const plan = new Plan(setting);
  const { outputs, trim } = query;
  const sortsByOwner = !query.ordered && outputs.some((output) => !isWhole(query, output) && asksOfOwners(output));
  const all = enterRows(plan, query, sortsByOwner);
  const answer = (relation: Relation, some: readonly Output[]): void => {
    const grouping = ({ groups, requires }: Output): string => JSON.stringify([groups, requires].map(offsetsOf));
    for (const alike of groupBy(some, grouping)) plan.scope(alike, () => answerAlike(plan, query, relation, alike));
  };

  answer(
    all,
    outputs.filter(({ over }) => over === "all"),
  );
  if (trim) {
    const trimmed = outputs.filter(({ over }) => over === "kept");
    plan.scope(trimmed, () => {
      const { kept, dropped } = trimRows(plan, all, trim, [...new Set(trimmed.flatMap(fieldsOf))]);
      answer(kept, trimmed);
      if (trim.tally) answer(dropped, [trim.tally]);
    });
  }
  return plan;
}

function offsetsOf(fields: readonly Placed[]): number[] {
  return fields.map(({ offset }) => offset);
}

function fieldsOf(output: Output): Placed[] {
  const cells = cellsOf(output.pick).flatMap((cell) => ("owner" in cell ? [] : cell));
  return [...output.groups, ...output.order.map(({ field }) => field), ...summedIn(output), ...cells];
}

/** Outputs with the same groups share one census, and those with the same order share their sort. */
function answerAlike(plan: Plan, query: Query, relation: Relation, alike: readonly Output[]): void {
  const whole = (output: Output): boolean => isWhole(query, output);
  const withheld = alike.filter((output) => whole(output) && isWithheld(plan, output));
  for (const output of withheld) {
    if (output.pick.kind === "ranks") revealRanks(plan, rankBits(output, plan.rows), []);
    else reveal(plan, output, recordOf(query, output), [], 0);
  }
  const outputs = alike.filter((output) => !withheld.includes(output));
  const secret = outputs.filter((output) => !whole(output));
  const summed = [...new Set(secret.flatMap(summedIn))];
  const { groups: groupFields, requires } = alike[0];
  const minimums = secret.map((output) => output.minimums);
  const grouping = { ...groupKeyOf(plan, relation, groupFields, requires), counted: summed, summed, minimums };
  const { key } = grouping;

  // Owners that have ordered their rows by group are marked at once. Otherwise it takes a sort by group and owner.
  const countsOwners = secret.some(asksOfOwners);
  const marks =
    countsOwners && query.ordered
      ? segment(plan, "each owner's rows in each group", key, beginsOwner(plan)).starts
      : [];
  const owner = countsOwners && !query.ordered ? relation.owner : [];
  const forCensus = stack(...summed.map((field) => columnOf(relation, field)), marks);
  const sorted = (some: readonly Output[], carried: Column): Ordered => {
    const wanted = some.every(whole) ? wantedBy(plan, some) : undefined;
    if (wanted?.length === 0) return ordered(relation, (column) => column);
    return sortFor(plan, query, relation, {
      outputs: some,
      groupKey: key,
      carried,
      wanted,
      vouched: marks.length > 0 ? key : [],
    });
  };
  const answer = (some: readonly Output[], rows: Ordered, groups?: Groups): void => {
    for (const output of some) {
      plan.scope([output], () => {
        if (groups && !whole(output)) revealGroups(plan, query, output, groups, rows);
        else if (output.pick.kind === "ranks") tellRanks(plan, output, rows);
        else revealWhole(plan, query, output, rows);
      });
    }
  };

  // The census is taken in the first order that there is anyway, unless it needs one of its own.
  const unordered = outputs.filter(({ order }) => order.length === 0);
  const orders = groupBy(
    outputs.filter(({ order }) => order.length > 0),
    (output) => orderOf(plan, query, output),
  );
  const shares = key.length > 0 && owner.length === 0 && (orders.length > 0 || query.ordered);
  const first = shares ? (orders.shift() ?? []) : [];
  const rows = shares
    ? sorted([...first, ...unordered], forCensus)
    : ordered(relation, sortByGroup(plan, key, owner, forCensus));
  const ownerStarts = [...rows.moved(marks), ...startsOfOwners(plan, key, owner, rows.moved)];
  const groups = secret.length > 0 ? takeCensus(plan, grouping, rows.moved, ownerStarts) : undefined;
  answer([...unordered, ...first], rows, groups);
  for (const some of orders) plan.scope(some, () => answer(some, sorted(some, []), groups));
}

// From a query to its plan. Everything here is public, so all parties make the same one.

import { type Column, groupBy } from "@blindsort/protocol";
import { fieldsOf, isWhole, type Output, type Placed, type Query, summedIn } from "@blindsort/query";
import { type Grouping, groupKeyOf, sortByGroup, startsOfOwners, takeCensus } from "./groups.ts";
import { segment } from "./operators/segment.ts";
import { type Ordered, ordered, orderOf, sortFor } from "./orders.ts";
import { beginsOwner } from "./owners.ts";
import { revealGroups } from "./picks/grouped.ts";
import { revealWhole, wantedBy } from "./picks/whole.ts";
import { Plan, type Setting, stack } from "./plan.ts";
import { asksOfOwners, enterRows, figuresOf, type Relation } from "./relation.ts";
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

/**
 * Outputs with the same groups share one census, and those with the same order share their sort. The order in which
 * they are answered follows from the query alone, since the orchestrator does not know each contributor's size.
 */
function answerAlike(plan: Plan, query: Query, relation: Relation, outputs: readonly Output[]): void {
  const secret = outputs.filter((output) => !isWhole(query, output));
  const summed = [...new Set(secret.flatMap(summedIn))];
  const [{ groups: fields, requires }] = outputs;
  const minimums = secret.map((output) => output.minimums);
  const grouping = { ...groupKeyOf(plan, relation, fields, requires), counted: summed, summed, minimums };
  const unordered = outputs.filter(({ order }) => order.length === 0);
  const [firstOrder = [], ...otherOrders] = groupBy(
    outputs.filter(({ order }) => order.length > 0),
    (output) => orderOf(plan, output),
  );

  const { rows, ownerStarts, isFirstOrder } = gatherGroups(
    plan,
    query,
    grouping,
    [...firstOrder, ...unordered],
    secret,
  );
  const groups = secret.length > 0 ? takeCensus(plan, grouping, rows.moved, ownerStarts) : undefined;
  const answer = (some: readonly Output[], inOrder: Ordered): void => {
    for (const output of some) {
      plan.scope([output], () =>
        groups && secret.includes(output)
          ? revealGroups(plan, query, output, groups, inOrder)
          : revealWhole(plan, query, output, inOrder),
      );
    }
  };
  answer(isFirstOrder ? [...unordered, ...firstOrder] : unordered, rows);
  for (const some of isFirstOrder || firstOrder.length === 0 ? otherOrders : [firstOrder, ...otherOrders]) {
    const wanted = some.some((output) => secret.includes(output)) ? undefined : wantedBy(plan, some);
    plan.scope(some, () =>
      answer(some, sortFor(plan, query, relation, { outputs: some, groupKey: grouping.key, wanted })),
    );
  }
}

/** Brings each group's rows together for the census. If it can, it uses the sort that `first` needs anyway. */
function gatherGroups(
  plan: Plan,
  query: Query,
  { relation, key, summed }: Grouping,
  first: readonly Output[],
  secret: readonly Output[],
): { rows: Ordered; ownerStarts: Column; isFirstOrder: boolean } {
  const carried = stack(...summed.map((field) => figuresOf(relation, field)));
  const countsOwners = secret.some(asksOfOwners);
  const ordering = { outputs: first, groupKey: key, carried };

  // Owners have put their rows in order, so each one's first row in a group can be marked before the sort.
  if (countsOwners && query.ordered) {
    const { starts } = segment(plan, "each owner's rows in each group", key, beginsOwner(plan));
    const rows = sortFor(plan, query, relation, { ...ordering, carried: stack(carried, starts), vouched: key });
    return { rows, ownerStarts: rows.moved(starts), isFirstOrder: true };
  }
  if (!countsOwners && key.length > 0) {
    return { rows: sortFor(plan, query, relation, ordering), ownerStarts: [], isFirstOrder: true };
  }
  const owner = countsOwners ? relation.owner : [];
  const moved = sortByGroup(plan, key, owner, carried);
  return { rows: ordered(relation, moved), ownerStarts: startsOfOwners(plan, key, owner, moved), isFirstOrder: false };
}

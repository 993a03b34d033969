// An auction: rows are filled in the order of their key until the amount is gone, and those at the last key share what
// is left in proportion, each rounded down. Only each owner's total and that key go on, so no running sum is opened.

import {
  add,
  all,
  any,
  bitsFor,
  choose,
  constant,
  divide,
  exceeds,
  multiply,
  not,
  or,
  resize,
  subtract,
  type Wires,
  where,
} from "@blindsort/protocol";
import { type Placed, type RowPick, scaling } from "@blindsort/query";
import { map } from "../operators/map.ts";
import { scan } from "../operators/scan.ts";
import { segment } from "../operators/segment.ts";
import { sort } from "../operators/sort.ts";
import type { Ordered } from "../orders.ts";
import { lastRows } from "../owners.ts";
import { type Plan, stack } from "../plan.ts";
import { cellSource } from "../release.ts";
import type { Groups, Picked } from "./picked.ts";

export function pickWinners(
  plan: Plan,
  groups: Groups,
  ordered: Ordered,
  pick: Extract<RowPick, { kind: "fill" }>,
): Picked {
  const { amount } = pick;
  const [bits, totalBits] = [bitsFor(amount), bitsFor(amount * BigInt(plan.rows))];
  const [key, owner] = [ordered.cell(pick.key), ordered.cell(pick.owner)];

  const level = segment(plan, "the rows with one key", stack(groups.key, key));
  const quantity = map(plan, "each quantity, from 0 to the amount", ({ read, keep }) =>
    keep(withinAmount(read(ordered.code(pick.quantity)), pick.quantity, amount)),
  );
  const [running, atKey] = scan(plan, "what is bid up to each key, and at it", ({ sum }) =>
    [groups, level].map(({ starts }) => sum(starts, quantity, totalBits)),
  );
  const granted = map(plan, "what each key gets", ({ read, keep }) => {
    const asked = read(atKey);
    const gone = subtract(read(running), asked, totalBits);
    const left = where(exceeds(constant(amount), gone, "ripple"), subtract(constant(amount), gone, bits));
    return keep(resize(choose(exceeds(left, asked), asked, left), bits));
  });
  const [given, asked] = scan(
    plan,
    "both, in all rows with that key",
    ({ spread }) => [granted, atKey].map((column) => spread(level.ends, column)),
    "backward",
  );
  const { filled, marks } = map(plan, "each row's share", ({ read, keep }) => {
    const [part, whole] = [read(given), read(asked)];
    const share = divide(multiply(read(quantity), part, 2 * bits), whole, bits);
    return { filled: keep(where(any(part), share)), marks: keep([or(any(part), read(groups.starts)[0])]) };
  });
  const lastKey = scan(plan, "the last key that gets any", ({ spread }) => spread(marks, key));
  const clearing = scan(
    plan,
    "that key, in all rows of its group",
    ({ spread }) => spread(groups.ends, lastKey),
    "backward",
  );

  const holder = stack(groups.key, owner);
  const byOwner = sort(plan, { by: "group and owner", key: holder, carried: filled });
  const holdings = segment(plan, "each owner's rows", byOwner(holder));
  const total = scan(plan, "each owner's total", ({ sum }) => sum(holdings.starts, byOwner(filled), bits));
  return {
    marks: (read) => all([...read(holdings.ends), any(read(total))]),
    each: lastRows(plan).length,
    sourceOf: ({ kind, cell }) => {
      if (kind === "filled") return { columns: [total] };
      return cellSource(plan, cell, "owner" in cell ? byOwner(owner) : clearing);
    },
  };
}

/** An honest owner has no negative quantity. One in a crafted file counts as 0. */
function withinAmount(code: Wires, quantity: Placed, amount: bigint): Wires {
  const { offset } = scaling(quantity);
  const bits = bitsFor(amount);
  if (offset >= amount) return constant(amount);
  const value = add(code, constant(offset, bits), bits);
  const capped = choose(exceeds(code, constant(amount - offset)), constant(amount), value);
  return offset < 0n ? where(not(exceeds(constant(-offset), code)), capped) : capped;
}

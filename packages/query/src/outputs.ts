// From a stored question to an output. This is the only place that works out which kind of question it is.

import { type Column, fieldBits, scalingOf } from "@blindsort/columns";
import { fractionOf } from "./fractions.ts";
import { measures, type Question } from "./inquiry.ts";
import {
  type Cell,
  canBeEmpty,
  type Measure,
  type Output,
  type OwnerCell,
  type Placed,
  type RowPick,
} from "./query.ts";

export interface Sources {
  fields: readonly Placed[];
  /** The longest name that an owner can have. */
  ownerBytes: number;
  /** Whether rows without a key are sure to have been left out. */
  keyed: boolean;
}

export function outputOf(question: Question & { name?: string }, { fields, ownerBytes, keyed }: Sources): Output {
  const { name, by, groupBy = [], sum = [], mean = [], minRows = 1, minOwners = 1, maxShare } = question;
  const alphabetic = by.flatMap(({ column, alpha }) => (alpha ? column : []));
  const own = fields.filter(({ column, alpha = false }) => alpha === alphabetic.includes(column.name));
  const byName = new Map(own.map((field) => [field.column.name, field]));
  const field = (name: string): Placed => byName.get(name) as Placed;
  const column: Column = { name: "owner", type: { kind: "text", maxBytes: ownerBytes, nullable: false } };
  const owner: OwnerCell = { owner: true, column, descending: false, bits: fieldBits({ column }) };

  const pick = pickOf(question, field, owner);
  const keys = by.map(({ column }) => field(column));
  const required = pick.kind === "fill" ? [...keys, pick.quantity] : question.quantiles && !keyed ? keys : [];
  return {
    name,
    groups: groupBy.map(field),
    order: by.map(({ column, descending }) => ({ field: field(column), descending })),
    measures: [
      ...(question.count ? [{ kind: "count" } as const] : []),
      ...(question.countOwners ? [{ kind: "owners" } as const] : []),
      ...sum.map((name): Measure => ({ kind: "sum", field: field(name) })),
      ...mean.map((name): Measure => ({ kind: "mean", field: field(name) })),
    ],
    pick,
    minimums: { rows: minRows, owners: minOwners, share: maxShare },
    over: "all",
    requires: [...new Set(required)].filter(canBeEmpty),
  };
}

function pickOf(question: Question, field: (name: string) => Placed, owner: OwnerCell): RowPick {
  const { by, select, top, at, quantiles, interpolate, ranks, fill } = question;
  const cell = (name: string): Cell => field(name) ?? owner;
  const cells = select.map(cell);
  if (ranks) return { kind: "ranks" };
  if (fill) {
    const quantity = field(fill.column);
    return { kind: "fill", key: field(by[0].column), quantity, amount: unitsOf(fill.amount, quantity), owner };
  }
  if (quantiles && interpolate) return { kind: "interpolated", key: field(by[0].column), quantiles };
  if (quantiles) return { kind: "quantiles", cells, quantiles };
  if (at) {
    return { kind: "at", cells, places: at.map(({ position, columns }) => ({ position, shown: columns.map(cell) })) };
  }
  if (top !== undefined) return { kind: "top", cells, count: top };
  return measures(question) ? { kind: "none" } : { kind: "every", cells };
}

/** Of a column that the rules have found to hold whole numbers or decimals: value · 10^places = code + offset. */
export function scaling({ column }: { column: Column }): { places: number; offset: bigint } {
  const found = scalingOf(column.type);
  if (found) return found;
  throw new TypeError(`"${column.name}" has no arithmetic`);
}

function unitsOf(amount: string, quantity: Placed): bigint {
  const [numerator, denominator] = fractionOf(amount);
  return (numerator * 10n ** BigInt(scaling(quantity).places)) / denominator;
}

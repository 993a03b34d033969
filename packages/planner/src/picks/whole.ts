// An output over all rows as one group. Its size, its owners and its positions are public, so it takes few gates or none.

import { bitsFor, type Column, constant, not } from "@blindsort/protocol";
import { commonFractions, fractionOf, type Output, type Query, type RecordField, rankBits } from "@blindsort/query";
import { between } from "../figures.ts";
import { filter } from "../operators/filter.ts";
import { map } from "../operators/map.ts";
import { pick } from "../operators/pick.ts";
import { revealRanks } from "../operators/reveal.ts";
import type { Ordered } from "../orders.ts";
import { lastRows } from "../owners.ts";
import type { Plan } from "../plan.ts";
import { cellSource, release, type Source } from "../release.ts";
import { tellRanks } from "./ranks.ts";

function isWithheld(plan: Plan, { minimums }: Output): boolean {
  const owners = lastRows(plan);
  const [a, b] = fractionOf(minimums.share ?? "1");
  const crowded = owners.some(({ rows }) => BigInt(rows) * b > a * BigInt(plan.rows));
  return plan.rows < minimums.rows || owners.length < minimums.owners || crowded;
}

/** The rows at the front, or else the position from 0 of each record's row. */
type Positions = { first: number } | { each: number[]; next?: number[]; parts?: bigint[] };

function positionsOf(plan: Plan, output: Output): Positions {
  const [{ rows }, { pick }] = [plan, output];
  const last = BigInt(rows - 1);
  if (isWithheld(plan, output)) return { first: 0 };
  switch (pick.kind) {
    case "none":
      return { first: 1 };
    case "every":
    case "ranks":
    case "fill":
      return { first: rows };
    case "top":
      return { first: Math.min(pick.count, rows) };
    case "at":
      return { each: pick.places.flatMap(({ position }) => (position <= rows ? position - 1 : [])) };
    case "quantiles":
      // Quantile p is at max(1, ⌈p·n⌉), counted from 1.
      return {
        each: pick.quantiles.map(fractionOf).map(([a, b]) => Math.max(1, Number((a * BigInt(rows) + b - 1n) / b)) - 1),
      };
    case "interpolated": {
      const { numerators, denominator } = commonFractions(pick.quantiles);
      return {
        each: numerators.map((a) => Number((a * last) / denominator)),
        next: numerators.map((a) => Number((a * last + denominator - 1n) / denominator)),
        parts: numerators.map((a) => (a * last) % denominator),
      };
    }
  }
}

/** The positions that must get the right rows for these outputs, if that is not all of them. */
export function wantedBy(plan: Plan, outputs: readonly Output[]): Uint32Array | undefined {
  const wanted = new Set<number>();
  for (const positions of outputs.map((output) => positionsOf(plan, output))) {
    if ("first" in positions && positions.first === plan.rows && plan.rows > 0) return undefined;
    if ("first" in positions) for (let row = 0; row < positions.first; row++) wanted.add(row);
    else for (const row of [...positions.each, ...(positions.next ?? [])]) wanted.add(row);
  }
  return wanted.size < plan.rows || plan.rows === 0 ? Uint32Array.from(wanted).sort() : undefined;
}

export function revealWhole(plan: Plan, query: Query, output: Output, ordered: Ordered): void {
  const positions = positionsOf(plan, output);
  const count = "first" in positions ? positions.first : positions.each.length;
  if (output.pick.kind === "ranks") {
    if (count > 0) tellRanks(plan, output, ordered);
    else revealRanks(plan, rankBits(output, plan.rows), []);
    return;
  }
  const picked = (column: Column, shows = (_line: number): boolean => true): Column =>
    "first" in positions
      ? column
      : pick(
          plan,
          column,
          positions.each.map((row, line) => (shows(line) ? row : undefined)),
        );
  const keyless = count > 0 && ordered.keyless.length > 0 ? picked(ordered.keyless) : [];
  const present = map(plan, "which rows have a key", ({ read, keep }) => keep(read(keyless).map(not)), { rows: count });

  const sourceOf = (field: RecordField): Source => {
    switch (field.kind) {
      case "cell": {
        const { pick } = output;
        const shows = (line: number): boolean => pick.kind !== "at" || pick.places[line].shown.includes(field.cell);
        return cellSource(plan, field.cell, picked(ordered.cell(field.cell), shows));
      }
      case "interpolated": {
        const { next = [], parts = [] } = "each" in positions ? positions : {};
        const code = ordered.code(field.cell);
        const partBits = bitsFor(field.denominator - 1n);
        const part = map(
          plan,
          "how far each quantile lies between its rows",
          ({ number, keep }) => keep(number(partBits, (line) => parts[line])),
          { rows: count },
        );
        return {
          columns: [picked(code), pick(plan, code, next), part],
          finish: (low, high, way) => between(low, high, way, field.denominator, field.bits),
        };
      }
      case "count":
        return { columns: [], finish: () => constant(plan.rows) };
      case "owners":
        return { columns: [], finish: () => constant(lastRows(plan).length) };
      case "present":
        return { columns: [present] };
      case "group":
      case "sum":
      case "mean":
      case "filled":
        throw new RangeError(`A ${field.kind} takes a count on shares`);
    }
  };
  release(
    plan,
    query,
    output,
    count,
    sourceOf,
    present.length > 0 ? (columns) => filter(plan, present, columns, count) : undefined,
  );
}

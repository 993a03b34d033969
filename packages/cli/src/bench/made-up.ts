// Made-up rows: a random key, cut into columns of at most 32 bits, text that repeats it, the row's number, and a group.

import { randomFillSync } from "node:crypto";
import { countBits, type JobOptions, onlyMeasures } from "@blindsort/query";
import type { GridFlags } from "./flags.ts";

/** For `plan --group-by` without `--groups`. Only the width of the column matters there. */
const DEFAULT_GROUPS = 200;

export interface MadeUpColumn {
  name: string;
  role: "group" | "key" | "payload" | "id";
  /** A payload's bytes, and otherwise the number of values, from 0 on. */
  size: number;
}

export function madeUpColumns(
  { groups, groupBy = groups ? ["group"] : [] }: GridFlags,
  rows: number,
  { keyBits, payloadBytes }: { keyBits: number; payloadBytes: number },
): MadeUpColumn[] {
  const columns = groupBy.map((name): MadeUpColumn => ({ name, role: "group", size: groups ?? DEFAULT_GROUPS }));
  for (let bit = 0; bit < keyBits; bit += 32) {
    columns.push({ name: `key${bit / 32}`, role: "key", size: 2 ** Math.min(32, keyBits - bit) });
  }
  if (payloadBytes > 0) columns.push({ name: "payload", role: "payload", size: payloadBytes });
  return [...columns, { name: "id", role: "id", size: rows }];
}

/** Completes a question for these columns. The id is revealed only on request. */
export function askOf(asked: JobOptions, columns: readonly MadeUpColumn[], hiddenKey = false): JobOptions {
  const named = (...roles: string[]): string[] =>
    columns.flatMap(({ name, role }) => (roles.includes(role) ? name : []));
  const usual = asked.quantiles ? named("key") : named("key", "payload");
  const chosen = hiddenKey ? named("payload", "id") : asked.select;
  const shown = chosen ?? usual;
  const implied = asked.ranks || asked.fill || onlyMeasures(asked) ? chosen : shown;
  const showsId =
    [...shown, ...(asked.sum ?? []), ...(asked.mean ?? [])].includes("id") ||
    asked.at?.some((text) => /[:,]\s*id\s*(,|$)/.test(text));
  return {
    ...asked,
    by: asked.by ?? (onlyMeasures(asked) ? undefined : named("key")),
    column: columns
      .filter(({ role }) => role !== "id" || showsId)
      .map(({ name, role, size }) => `${name}:${role === "payload" ? `text(${size})` : `uint${countBits(size - 1)}`}`),
    groupBy: named("group").length > 0 ? named("group") : undefined,
    select: asked.at ? undefined : implied,
    at: asked.at?.map((text) => (text.includes(":") ? text : `${text}:${shown.join(",")}`)),
  };
}

/** Rows are known by their number. All group columns agree, and rows with equal keys differ in their id at most. */
export class MadeUpTable {
  readonly #columns: ReadonlyMap<string, MadeUpColumn>;
  readonly #groups: Uint32Array;
  readonly #keys: ReadonlyMap<string, Uint32Array>;
  readonly #keyList: readonly Uint32Array[];

  constructor(columns: readonly MadeUpColumn[], rows: number) {
    const draw = (size: number): Uint32Array => randomFillSync(new Uint32Array(rows)).map((word) => word % size);
    this.#columns = new Map(columns.map((column) => [column.name, column]));
    this.#groups = draw(columns.find(({ role }) => role === "group")?.size ?? 1);
    this.#keys = new Map(columns.flatMap(({ name, role, size }) => (role === "key" ? [[name, draw(size)]] : [])));
    this.#keyList = [...this.#keys.values()];
  }

  groupOf(row: number): number {
    return this.#groups[row];
  }

  /** By group, then by key. */
  compare(a: number, b: number): number {
    let order = this.#groups[a] - this.#groups[b];
    for (let k = 0; order === 0 && k < this.#keyList.length; k++) order = this.#keyList[k][a] - this.#keyList[k][b];
    return order;
  }

  cell(name: string, row: number): number | string {
    const { role, size } = this.#columns.get(name) as MadeUpColumn;
    if (role === "payload") return "".padEnd(size, `x${this.#keyList.map((key) => key[row]).join("y")}`);
    return role === "id" ? row : (this.#keys.get(name) ?? this.#groups)[row];
  }
}

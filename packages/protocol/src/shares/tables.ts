// Names for secret bits. A plan is made of these before there is any share, and a party then keeps its shares in a store.

import type { Engine } from "../engines/engine.ts";
import { type BitRange, SharedRows } from "./shared-rows.ts";

/** One bit of every row of a table. */
export interface Place {
  readonly table: Table;
  readonly bit: number;
}

/** Some bits of every row, the lowest first. They may lie in several tables, whose rows then belong together. */
export type Column = readonly Place[];

export class Table {
  readonly rows: number;
  readonly all: Column;

  constructor(rows: number, bits: number) {
    this.rows = rows;
    this.all = Array.from({ length: bits }, (_, bit) => ({ table: this, bit }));
  }
}

/** The column as runs of neighbouring bits. `at` is where each begins in the column. */
export function stretchesOf(column: Column): (BitRange & { table: Table; at: number })[] {
  const stretches: ReturnType<typeof stretchesOf> = [];
  for (const [at, { table, bit }] of column.entries()) {
    const last = stretches.at(-1);
    if (last?.table === table && last.offset + last.bits === bit) last.bits++;
    else stretches.push({ table, offset: bit, bits: 1, at });
  }
  return stretches;
}

/** One party's shares of the tables that have been made. */
export class Store {
  readonly engine: Engine;
  readonly #shares = new Map<Table, SharedRows>();

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** All zeros. It lives until the scope ends. */
  make(table: Table): SharedRows {
    const shares = new SharedRows(this.engine, table.rows, table.all.length);
    this.#shares.set(table, shares);
    return shares;
  }

  of(table: Table): SharedRows {
    const shares = this.#shares.get(table);
    if (!shares) throw new RangeError("A table was read outside the scope in which it was made");
    return shares;
  }

  async scope(work: () => Promise<void>): Promise<void> {
    const kept = this.#shares.size;
    await this.engine.workspace.scope(work);
    for (const table of [...this.#shares.keys()].slice(kept)) this.#shares.delete(table);
  }
}

// Sort: the rows in the order of a key, by the job's schedule. It opens the schedule's seed, and for each attempt
// whether it sorted. Three parties may sort only keys with their positions, and fetch wide rows afterwards through a
// shuffle. They then open those positions too, which the shuffle has made a uniform permutation.

import {
  type Bill,
  bitsFor,
  type Column,
  constant,
  fetchCost,
  fetchRows,
  openingCost,
  Pass,
  priceSort,
  type Sort,
  type Store,
  shuffleCost,
  shuffleRows,
  sortRows,
  stretchesOf,
  Table,
  tossCost,
} from "@blindsort/protocol";
import type { ScheduleSpec } from "@blindsort/schedule";
import { type Charge, type Moved, movedTo, type Party, type Plan, stack } from "../plan.ts";

export const SORT_OPENS = "the seed, and whether each attempt sorted";

export interface Sorting {
  by: string;
  key: Column;
  /** Those bits of the key that count the other way round. */
  reversed?: Column;
  carried?: Column;
  /** Whether three parties shuffle first, so that ties go by chance. */
  shuffled?: boolean;
  /** The only positions that must get the right rows. */
  wanted?: Uint32Array;
  /** The lengths of the stretches that are in order already. */
  runs?: number[];
  /** Whether nothing reads the rows as they stood, so that a whole table can be sorted where it is. */
  lastUse?: boolean;
}

export function sort(plan: Plan, sorting: Sorting): Moved {
  const { by, key, reversed = [], carried = [], shuffled = false, wanted, runs, lastUse } = sorting;
  const { rows: count, security } = plan;
  const columns = stack(key, carried);
  const inPlace = lastUse && isWholeTable(columns);
  const table = inPlace ? columns[0].table : new Table(count, columns.length);
  const moved = movedTo(columns, table.all);
  const spec: ScheduleSpec = { ...(runs ? { name: "merge", rows: count, runs } : unmerged(plan)), wanted };

  const indexBits = bitsFor(Math.max(0, count - 1));
  const moves = ({ model: { rowBits } }: Sort): Charge[] => [
    ...(shuffled ? [plan.charge("shuffle", shuffleCost({ count, bits: rowBits, security }))] : []),
    ...(rowBits < columns.length
      ? [plan.charge("shuffle", fetchCost({ count, bits: columns.length, indexBits, security }))]
      : []),
  ];
  const carrying = sortOf(plan, spec, key.length, columns.length);
  const fetching = sortOf(plan, spec, key.length, key.length + indexBits);
  const measure = plan.setting.method.optimize === "bytes" ? "bytes" : "seconds";
  const effort = (way: Sort): number =>
    moves(way).reduce((sum, move) => sum + move[measure], priceSort(way).layers[measure]);
  const fetches = canFetch(plan, columns.length, fetching.model.rowBits) && effort(fetching) < effort(carrying);
  const chosen = fetches ? fetching : carrying;

  const order = async (party: Party, rows: Table): Promise<void> => {
    party.ledger.enter("shuffle");
    if (shuffled) await shuffleRows(party.store.engine, party.store.of(rows));
    await runSort(plan, party, rows, chosen);
  };
  const orderByKeys = ({ store, ledger }: Party, sortKeys: (keys: Table) => Promise<void>): Promise<void> =>
    store.scope(async () => {
      const keys = new Table(count, chosen.model.rowBits);
      store.make(keys);
      copy(store, moved(key), keys, indexBits);
      const numbering = new Pass(count);
      await numbering
        .add(
          keys.all,
          numbering.number(indexBits, (row) => row),
        )
        .run(store);
      await sortKeys(keys);
      ledger.enter("shuffle");
      await fetchRows(store.engine, store.of(keys), { offset: 0, bits: indexBits }, store.of(table));
    });

  plan.add({
    name: "Sort",
    computes: `by ${by}: ${key.length} of ${columns.length} bits, ${spec.name}${wanted ? ", pruned" : ""}${shuffled ? ", shuffled first" : ""}`,
    rows: count,
    opens: fetches ? `${SORT_OPENS}, and a uniform permutation` : SORT_OPENS,
    step: "shuffle",
    makes: inPlace ? [] : [table],
    sort: chosen,
    async run(party) {
      const reverse = new Pass(reversed.length > 0 ? count : 0).add(moved(reversed), constant(-1, reversed.length));
      if (!inPlace) copy(party.store, columns, table);
      await reverse.run(party.store);
      await (fetches ? orderByKeys(party, (keys) => order(party, keys)) : order(party, table));
      await reverse.run(party.store);
    },
    price: async (bill) => [...moves(chosen), ...chargeSort(plan, chosen, bill)],
  });
  return moved;
}

function isWholeTable(columns: Column): boolean {
  return stretchesOf(columns).length === 1 && columns.length === columns[0].table.all.length;
}

/** Two parts of both tables must leave room in a workspace, which holds 4 GiB. */
function canFetch({ rows, setting }: Plan, tableBits: number, sortedBits: number): boolean {
  return setting.parties === 3 && sortedBits < tableBits && (2 * rows * (tableBits + sortedBits)) / 8 < 2.5 * 2 ** 30;
}

/** The job's schedule for rows in no order. Odd-even merging from runs of one row is Batcher's sort. */
export function unmerged({ rows, setting }: Plan): ScheduleSpec {
  const { schedule, repetitions, cleanup } = setting.method;
  return { name: schedule === "merge" ? "batcher" : schedule, rows, repetitions, cleanup };
}

export function sortOf({ tariff, setting }: Plan, spec: ScheduleSpec, keyBits: number, rowBits: number): Sort {
  return { spec, model: { ...tariff, optimize: setting.method.optimize, keyBits, rowBits } };
}

export function runSort({ setting }: Plan, { store, ledger }: Party, table: Table, how: Sort): Promise<void> {
  ledger.startSort();
  return sortRows(store.engine, store.of(table), how, ledger, setting.method.seed);
}

export function chargeSort(plan: Plan, how: Sort, bill: Bill): Charge[] {
  const { security, setting } = plan;
  const { layers, check } = priceSort(how, bill);
  return [
    ...(setting.method.seed === undefined ? [plan.charge("setup", tossCost(setting.parties, security))] : []),
    { step: "sort", ...layers },
    { step: "verify", ...check },
    plan.charge("verify", openingCost({ count: check.rounds > 0 ? 1 : 0, bits: 1, security }, setting.parties)),
  ];
}

/** XORs the column into a table, from bit `offset` on. */
export function copy(store: Store, column: Column, into: Table, offset = 0): void {
  for (const stretch of stretchesOf(column))
    store.of(into).copyField(store.of(stretch.table), stretch, offset + stretch.at);
}

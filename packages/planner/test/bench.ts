// Runs a few operators between parties in memory, and holds each one's price to the messages that it sent.

import { MESSAGE_HEADER_BYTES, openRows, Store, stretchesOf } from "@blindsort/protocol";
import { expect } from "vitest";
import { deal, fromPlainRows, range, toPlainRows } from "../../protocol/test/clear.ts";
import { NAMES } from "../../protocol/test/network.ts";
import { World } from "../../protocol/test/world.ts";
import { input } from "../src/operators/input.ts";
import { Plan, runPlan } from "../src/plan.ts";
import { priceOf, totalOf } from "../src/price.ts";

export const ENGINES = [
  ["three parties", 3, undefined],
  ["a cheater", 3, "malicious"],
  ["two parties", 2, undefined],
];

const DEAF = { enter() {}, startSort() {}, onStep() {}, onAttempt() {}, onLayer() {} };

export async function benchOf(parties, security) {
  const world = await World.start(parties, { security });

  /**
   * `rows` are lists of numbers, of these widths. `build` gets the plan and a column for each, and returns the columns
   * to read afterwards. Those come back as lists of numbers.
   */
  return async (rows, widths, build, { counts = deal(rows.length, parties), receivers = [], ...method } = {}) => {
    const owners = counts.map((count, party) => ({ name: NAMES[party], rows: count }));
    const plan = new Plan({
      method: { schedule: "batcher", optimize: "rounds", rtt: 0, security, ...method },
      owners,
      parties,
      receivers: { reader: false, parties: receivers },
    });
    const offsets = widths.map((_, index) => widths.slice(0, index).reduce((sum, width) => sum + width, 0));
    const bits = offsets.at(-1) + widths.at(-1);
    const all = input(plan, bits);
    const wanted = build(plan, ...widths.map((width, index) => all.slice(offsets[index], offsets[index] + width)));
    const packed = rows.map((cells) =>
      cells.reduce((row, cell, index) => row + (BigInt(cell) << BigInt(offsets[index])), 0n),
    );

    const spent = plan.root.parts.map(() => ({ rounds: 0, bytes: 0 }));
    const { network } = world;
    const results = await world.run(async (engine) => {
      const { self } = engine.seat;
      const meter = () => {
        const sent = network.sent({ from: self }).reduce((sum, { length }) => sum + length + MESSAGE_HEADER_BYTES, 0);
        const checks = engine.guard?.traffic ?? { rounds: 0, bytes: 0 };
        return { rounds: network.rounds[self] - checks.rounds, bytes: sent - checks.bytes };
      };
      const first = counts.slice(0, self).reduce((sum, count) => sum + count, 0);
      const taken = [];
      const party = {
        store: new Store(engine),
        ledger: DEAF,
        own: toPlainRows(packed.slice(first, first + counts[self]), bits),
        enterSealed() {},
        receivers: { parties: receivers },
        beforeReveal: async () => {},
        takeRecords: (_, records) => taken.push(fromPlainRows(records)),
        takeRanks: async (ranks) => taken.push(fromPlainRows(ranks)),
      };
      for (const [index, part] of plan.root.parts.entries()) {
        const before = meter();
        await runPlan({ root: { parts: [part] } }, party);
        spent[index].bytes += meter().bytes - before.bytes;
        spent[index].rounds = Math.max(spent[index].rounds, meter().rounds - before.rounds);
      }
      const columns = [];
      for (const column of wanted) columns.push(await open(party.store, column));
      return { columns, taken };
    });

    const { charges } = await priceOf(plan);
    for (const [index, { name }] of plan.operators.entries()) {
      const { rounds, bytes } = totalOf(charges[index]);
      expect(spent[index].bytes, `the bytes of ${name}`).toBe(bytes);
      // A party that had less to wait for in the operator before may still be a round behind, or may catch up.
      expect(Math.abs(spent[index].rounds - rounds), `the rounds of ${name}`).toBeLessThanOrEqual(
        name === "Reveal" ? parties : 1,
      );
    }
    return Object.assign(results[0].columns, { taken: results.map(({ taken }) => taken), plan });
  };
}

async function open(store, column) {
  const count = Math.min(...column.map(({ table }) => table.rows));
  const values = Array(count).fill(0n);
  for (const stretch of stretchesOf(column)) {
    const part = await openRows(store.engine, store.of(stretch.table), Uint32Array.from(range(count)), stretch);
    for (const [row, value] of fromPlainRows(part).entries()) values[row] += value << BigInt(stretch.at);
  }
  return values.map((value) => (value < 2n ** 53n ? Number(value) : value));
}

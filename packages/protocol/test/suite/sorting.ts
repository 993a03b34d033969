import { createSchedule } from "@blindsort/schedule";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { CheckError, MESSAGE_HEADER_BYTES } from "../../src/channel.ts";
import { Bill, chooseComparison } from "../../src/cost.ts";
import { batchLanes } from "../../src/shares/batches.ts";
import { SharedRows } from "../../src/shares/shared-rows.ts";
import { billCheck } from "../../src/steps/order-check.ts";
import { ascending, noiseRows, range } from "../clear.ts";
import { NAMES } from "../network.ts";
import { failingAtFirst, NO_LAYERS, oneLayer } from "../plans.ts";
import { shareTable, sortTable } from "../world.ts";

const counting = (rows) => range(rows).map(BigInt);

export function sorting(world, parties) {
  test("keys come out in order, each with its whole row", async () => {
    const cases = fc.record({
      counts: fc.array(fc.nat(6), { minLength: parties, maxLength: parties }),
      keyBits: fc.integer({ min: 1, max: 7 }),
      carried: fc.nat(70),
      name: fc.constantFrom("shellsort", "batcher"),
      circuit: fc.constantFrom("ripple", "tree"),
    });
    await fc.assert(
      fc.asyncProperty(cases, async ({ carried, ...plan }) => {
        const bits = plan.keyBits + carried;
        const values = noiseRows(
          bits,
          plan.counts.reduce((a, b) => a + b),
          bits,
        );
        const keys = (rows) => rows.map((row) => row >> BigInt(carried));
        const sorted = await world().sort(values, bits, { ...plan, seed: "fixed" });
        expect(keys(sorted)).toEqual(ascending(keys(values)));
        expect(ascending(sorted)).toEqual(ascending(values));
      }),
      { seed: 2, numRuns: 6 },
    );
  });

  test.each([[[]], [[5n]], [[5n, 2n]], [[2n, 5n]], [[3n, 3n, 3n]]])("the tiny table [%s] sorts", async (values) => {
    expect(await world().sort(values, 3, { name: "shellsort" })).toEqual(ascending(values));
  });

  test("rows of 4 KiB and a tie-break travel whole", async () => {
    const bits = 8 * 4096 + 64;
    const values = noiseRows("wide", 3, bits);
    expect(await world().sort(values, bits, { keyBits: 16, circuit: "tree" })).toEqual(ascending(values));
  });

  test("addresses above 2³¹ work", async () => {
    const values = noiseRows("high", 5, 70);
    const sorted = await world().reveal({ count: 5, bits: 70 }, async (engine) => {
      engine.workspace.allocate(2 ** 31); // Never touched, so it takes no memory.
      return sortTable(engine, await shareTable(engine, values, 70), { name: "shellsort", circuit: "tree" });
    });
    expect(sorted).toEqual(ascending(values));
  });

  test.each(["batcher", "shellsort-swiss"])(
    "under %s, several batches give the result that one gives",
    async (name) => {
      const values = noiseRows("batches", 20, 5);
      expect(await world().sort(values, 5, { name })).toEqual(ascending(values));
      const unbatched = world().network.messages.length;
      vi.mocked(batchLanes).mockReturnValue(8);
      expect(await world().sort(values, 5, { name })).toEqual(ascending(values));
      expect(world().network.messages.length).toBeGreaterThan(unbatched);
    },
  );

  test.each([undefined, "fixed"])(
    "with seed %s, a failed attempt is retried afresh and never revealed",
    async (seed) => {
      const seeds = [];
      const observer = { onAttempt: (used) => seeds.push(used) };
      const revealed = await world().sort(counting(10), 4, { seed, observer, schedule: failingAtFirst(10, 2) });
      expect(revealed).toEqual(counting(10));
      expect(seeds).toHaveLength(3);
      expect(new Set(seeds).size).toBe(3);
      if (seed) expect(seeds[0]).toBe(seed);
    },
  );

  test("the check catches a single pair out of order, at either end or between batches", async () => {
    vi.mocked(batchLanes).mockReturnValue(8);
    for (const at of [0, 7, 8, 16]) {
      const values = counting(18)
        .with(at, BigInt(at + 1))
        .with(at + 1, BigInt(at));
      const schedule = (seed) => (seed === "first" ? NO_LAYERS : oneLayer([[at, at + 1]]));
      expect(await world().sort(values, 5, { seed: "first", schedule })).toEqual(counting(18));
    }
  });

  test.each(["shellsort", "shellsort-swiss", "shellsort-paper", "batcher"])(
    "pruned, %s fills the wanted positions",
    async (name) => {
      const values = noiseRows(name, 12, 4);
      const wanted = Uint32Array.of(0, 1, 6);
      const schedule = (seed) => createSchedule({ name, rows: 12, wanted }, seed);
      const rows = await world().sort(values, 4, { wanted, schedule, seed: "fixed", attempts: 1, circuit: "tree" });
      expect([...wanted].map((at) => rows[at])).toEqual([...wanted].map((at) => ascending(values)[at]));
      expect(ascending(rows)).toEqual(ascending(values));
    },
  );

  test("a pruned network that fails is caught and retried, exactly when a row is on the wrong side", async () => {
    const wanted = Uint32Array.of(2, 3, 6);
    for (const low of range(9)) {
      for (const high of range(9).slice(low + 1)) {
        const seeds = [];
        // The first attempt trades two rows of a sorted table, and the second trades them back.
        const schedule = (seed) => oneLayer([seed === "first" ? [high, low] : [low, high]]);
        const observer = { onAttempt: (seed) => seeds.push(seed) };
        const rows = await world().sort(counting(9), 4, { wanted, seed: "first", schedule, observer, circuit: "tree" });
        expect(seeds).toHaveLength(wanted.some((at) => low <= at && at <= high) ? 2 : 1);
        expect([rows[2], rows[3], rows[6]]).toEqual([2n, 3n, 6n]);
      }
    }
  });

  test("the check passes equal keys at once, whatever they carry", async () => {
    const values = [0b01_11n, 0b01_00n, 0b11_10n, 0b11_01n];
    expect(await world().sort(values, 4, { keyBits: 2, schedule: () => NO_LAYERS })).toEqual(values);
  });

  test.each([1, 3])("a schedule that always fails ends in an error at every party, at attempt %i", async (attempts) => {
    const seeds = [];
    const observer = { onAttempt: (used) => seeds.push(used) };
    const outcomes = await world().settle(async (engine) =>
      sortTable(engine, await shareTable(engine, [1n, 0n], 1), { attempts, schedule: () => NO_LAYERS }, observer),
    );
    expect(seeds).toHaveLength(attempts);
    outcomes.forEach(({ reason }, party) => {
      expect(reason).toBeInstanceOf(CheckError);
      expect(reason.message).toContain("someone cheated or is faulty");
      expect(reason.message).toContain(NAMES[(party + 1) % parties]);
    });
  });

  test.each([
    { rows: 30, optimize: "bytes" },
    { rows: 300, optimize: "rounds", wanted: [0, 1, 7, 9, 250] },
    { rows: 30, optimize: "rounds", wanted: [12], batch: 8 },
  ])(
    "the check of $rows rows sends what billCheck says, and its one bit",
    async ({ rows, optimize, batch, wanted }) => {
      if (batch) vi.mocked(batchLanes).mockReturnValue(batch);
      const model = { parties, link: { rttMs: 0 }, keyBits: 6, rowBits: 9, optimize };
      const plan = { keyBits: 6, seed: "fixed", schedule: () => NO_LAYERS, wanted: wanted && Uint32Array.from(wanted) };
      const comparison = (lanes) => chooseComparison(model, lanes);
      await world().run((engine) => sortTable(engine, new SharedRows(engine, rows, 9), { ...plan, comparison }));
      const bill = new Bill(model);
      billCheck(bill, model, rows, plan.wanted);
      const gates = ["and", "prepare"].flatMap((kind) => world().network.sent({ kind }));
      expect(bill.take().bytes).toBe(gates.reduce((sum, { length }) => sum + MESSAGE_HEADER_BYTES + length, 0));
    },
  );

  test("a field is copied between tables at any alignment, and nothing beside it", async () => {
    const [source, target] = [noiseRows("source", 3, 300), noiseRows("target", 3, 290)];
    for (const [offset, bits, to] of [
      [0, 290, 0],
      [3, 250, 37],
      [69, 231, 2],
      [7, 5, 33],
      [31, 2, 63],
      [9, 0, 9],
    ]) {
      const copied = await world().reveal({ count: 3, bits: 290 }, async (engine) => {
        const table = await shareTable(engine, target, 290);
        table.copyField(await shareTable(engine, source, 300), { offset, bits }, to);
        return table;
      });
      const field = (row) => BigInt.asUintN(bits, source[row] >> BigInt(offset));
      expect(copied).toEqual(target.map((value, row) => value ^ (field(row) << BigInt(to))));
    }
  });
}

import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { CheckError, MESSAGE_HEADER_BYTES } from "../src/channel.ts";
import { RingKeys } from "../src/engines/ring-keys.ts";
import { KeyStream } from "../src/shares/keystream.ts";
import { SharedRows } from "../src/shares/shared-rows.ts";
import { openRows } from "../src/steps/reveal.ts";
import { fetchRows, returnToOrigins, shuffleRows } from "../src/steps/shuffle.ts";
import { fetchCost, returnCost, shuffleCost } from "../src/steps/traffic.ts";
import { ascending, fromPlanes, noise, noiseRows, range, xor } from "./clear.ts";
import { bias, repeat } from "./randomness.ts";
import { numbered, shareTable, sortTable, World } from "./world.ts";

/** A fixed order of the positions below `count`. */
function scrambled(count) {
  const keys = noiseRows("order", count, 48);
  return range(count).sort((a, b) => Number(keys[a] - keys[b]));
}

describe.each(["semi-honest", "malicious"])("%s", (security) => {
  let world: World;
  beforeAll(async () => {
    world = await World.start(3, { security });
  });

  const SHAPES = [
    [1, 9],
    [2, 1],
    [77, 32],
    [130, 161],
  ];

  test.each(SHAPES)("a shuffle keeps %i rows of %i bits, and moves them", async (count, bits) => {
    const values = noiseRows("rows", count, bits);
    const shuffled = await world.reveal({ count, bits }, async (engine) => {
      const rows = await shareTable(engine, values, bits);
      await shuffleRows(engine, rows);
      return rows;
    });
    expect(ascending(shuffled)).toEqual(ascending(values));
    if (count > 20) expect(shuffled).not.toEqual(values);
  });

  test.each(SHAPES)("%i payloads of %i bits follow their indexes", async (count, bits) => {
    const [values, order] = [noiseRows("rows", count, bits), scrambled(count)];
    const keyed = order.map((index) => (5n << 38n) | (BigInt(index) << 30n) | 9n);
    const fetched = await world.reveal({ count, bits }, async (engine) => {
      const [sorted, payload] = [await shareTable(engine, keyed, 41), await shareTable(engine, values, bits)];
      await fetchRows(engine, sorted, { offset: 30, bits: 8 }, payload);
      return payload;
    });
    expect(fetched).toEqual(order.map((index) => values[index]));
  });

  test.each(SHAPES)("%i rows of %i bits return to their origins", async (count, bits) => {
    const home = noiseRows("rows", count, bits).map((value, origin) => (value << 8n) | BigInt(origin));
    const away = scrambled(count).map((origin) => home[origin]);
    const returned = await world.reveal({ count, bits: bits + 8 }, async (engine) => {
      const rows = await shareTable(engine, away, bits + 8);
      await returnToOrigins(engine, rows, { offset: 0, bits: 8 });
      return rows;
    });
    expect(returned).toEqual(home);
  });

  test.each([
    [0, 1, 1],
    [0, 1, 3],
  ])("the origins %i, %i, %i are refused", async (...origins) => {
    const other = await World.start(3, { security });
    const outcomes = await other.settle(async (engine) =>
      returnToOrigins(engine, await shareTable(engine, origins.map(BigInt), 2), { offset: 0, bits: 2 }),
    );
    for (const { reason } of outcomes) expect(reason).toBeInstanceOf(CheckError);
  });

  test.each([
    [1, 40],
    [100, 40],
    [3000, 800],
  ])("the costs for %i rows of %i bits equal the bytes and rounds counted", async (count, bits) => {
    const { network } = world;
    const index = { offset: 0, bits: 12 };
    async function counted(step) {
      await world.run((engine) => step(engine, numbered(engine, count, bits, index)));
      const bytes = network.sent().reduce((sum, { length }) => sum + MESSAGE_HEADER_BYTES + length, 0);
      return { bytes, rounds: Math.max(...network.rounds) };
    }
    const table = { count, bits, security };
    expect(await counted(shuffleRows)).toEqual(shuffleCost(table));
    expect(await counted((engine, rows) => fetchRows(engine, rows, index, rows))).toEqual(
      fetchCost({ ...table, indexBits: index.bits }),
    );
    expect(await counted((engine, rows) => returnToOrigins(engine, rows, index))).toEqual(
      returnCost({ ...table, originBits: index.bits }),
    );
  });
});

describe("of four rows", () => {
  const RUNS = 480;
  let world: World;
  beforeAll(async () => {
    world = await World.start(3);
  });

  /**
   * Every order comes up, and Pearson's statistic is one that 24 equally likely orders pass with a probability under
   * 10⁻⁶. Leaving out a pass, or drawing from a range that is one short, gives one of several hundred.
   */
  function expectUniform(orders) {
    const counts = new Map();
    for (const order of orders) counts.set(String(order), (counts.get(String(order)) ?? 0) + 1);
    const mean = orders.length / 24;
    expect(counts.size).toBe(24);
    expect([...counts.values()].reduce((sum, count) => sum + (count - mean) ** 2 / mean, 0)).toBeLessThan(75);
  }

  /** Gives the two passes that `viewer` knows the same permutations in every shuffle. */
  function fixWhatIsKnownTo(viewer) {
    for (const { keys, seat } of world.engines) {
      vi.spyOn(keys, "streams").mockImplementation((purpose) =>
        RingKeys.prototype.streams.call(keys, purpose).map((stream, held) => {
          const key = (seat.self + held) % 3;
          return purpose === "permutation" && key !== (viewer + 2) % 3 ? new KeyStream(noise(key, 16)) : stream;
        }),
      );
    }
  }
  afterEach(() => vi.restoreAllMocks());

  const index = { offset: 0, bits: 2 };
  const sortEqualKeys = (engine, rows) => sortTable(engine, rows, { keyBits: 1, seed: "fixed" });

  test.each([0, 1, 2])("with equal keys, the order that a fetch opens is uniform to party %i", async (viewer) => {
    fixWhatIsKnownTo(viewer);
    await world.run(async (engine) => {
      const sorted = await sortEqualKeys(engine, numbered(engine, 4, 3, index));
      for (const _ of range(RUNS)) await fetchRows(engine, sorted, index, new SharedRows(engine, 4, 1));
    });
    // Nothing else that is sent has the two bytes of two planes.
    const shares = range(3).map((from) =>
      world.network.sent({ from, to: (from + 1) % 3, kind: "direct" }).filter(({ length }) => length === 2),
    );
    expectUniform(range(RUNS).map((run) => fromPlanes(xor(...shares.map((sent) => sent[run])), 4)));
  });

  test("ties come out of a shuffle and a sort in a uniform order", async () => {
    const [orders] = await world.run(async (engine) => {
      const opened = [];
      for (const _ of range(RUNS)) {
        const rows = numbered(engine, 4, 3, index);
        await shuffleRows(engine, rows);
        opened.push(
          (await openRows(engine, await sortEqualKeys(engine, rows), Uint32Array.of(0, 1, 2, 3), index)).words,
        );
      }
      return opened;
    });
    expectUniform(orders);
  });

  test("all that a shuffle sends is masked, and no mask serves twice", async () => {
    await world.run(async (engine) => {
      for (const _ of range(2)) await shuffleRows(engine, new SharedRows(engine, 4, 2048));
    });
    const messages = world.network.sent();
    expect([...messages.map(bias), repeat(messages)].filter(Boolean)).toEqual([]);
  });
});

import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { CheckError, MESSAGE_HEADER_BYTES } from "../src/channel.ts";
import { SharedRows } from "../src/shares/shared-rows.ts";
import { stripsOf } from "../src/steps/secret-permutation.ts";
import { fetchRows } from "../src/steps/shuffle.ts";
import { fetchCost } from "../src/steps/traffic.ts";
import { checkedWorld, everyStep, flip, honest, RIGHT_RESULTS } from "../test/cheater.ts";
import { noise, noiseRows, range } from "../test/clear.ts";
import { circuits } from "../test/suite/circuits.ts";
import { swiss } from "../test/suite/swiss.ts";
import { numbered, shareTable, World } from "../test/world.ts";

/** Runs `everyStep` once for each message of the liar's, with a bit of its first byte flipped. */
async function* lies(start, security, liar, circuit) {
  const world = await start();
  await everyStep(world, security, circuit);
  for (const nth of range(world.network.sent({ from: liar }).length)) {
    const lying = await start();
    flip(lying, liar, nth, [noise(nth, 1)[0] % 4]);
    const outcomes = await everyStep(lying, security, circuit);
    const isWrong = ({ status, value }, who) =>
      who !== liar && status === "fulfilled" && !isDeepStrictEqual(value, RIGHT_RESULTS[who]);
    yield { nth, wrong: outcomes.some(isWrong), outcomes: honest(outcomes, liar) };
  }
}

describe.each([0, 1, 2])("party %i flips a bit in each of its messages in turn", (liar) => {
  test.each(["ripple", "pipeline"])(
    "under %s, no result is wrong, and every lie but one about its own rows is caught",
    async (circuit) => {
      const unnoticed = [];
      for await (const { nth, wrong, outcomes } of lies(checkedWorld, "malicious", liar, circuit)) {
        const caught = outcomes.some(({ reason }) => reason instanceof CheckError);
        if (caught) expect(wrong, `message ${nth}`).toBe(false);
        else unnoticed.push(nth);
      }
      // A liar that keeps the first copy of its input sends the same to its other peer: it has entered other rows.
      expect(unnoticed).toEqual([0, 3]);
    },
  );

  test("the same lies falsify a semi-honest run, beyond the four messages of its input", async () => {
    const falsified = [];
    for await (const { nth, wrong } of lies(() => World.start(3), "semi-honest", liar)) if (wrong) falsified.push(nth);
    expect(falsified.filter((nth) => nth >= 4).length).toBeGreaterThan(2);
  });
});

describe("the circuits, in batches of four slots", async () => {
  const world = await checkedWorld(4);
  circuits(() => world, 3);
  swiss(() => world);
});

test("a full batch of each kind passes, and one wrong AND in it does not", async () => {
  for (const [xPlanes, nth] of [
    [32, 0],
    [1, 31],
  ]) {
    const world = await World.start(3, { security: "malicious" });
    const work = async (engine) => {
      await engine.and(engine.random(xPlanes, 2 ** 21), engine.random(32, 2 ** 21));
      await engine.guard.gate();
    };
    await world.run(work);
    flip(world, 1, nth, [1_234_567]);
    for (const { reason } of honest(await world.settle(work), 1)) expect(reason).toBeInstanceOf(CheckError);
  }
});

test.each(["semi-honest", "malicious"])(
  "rows that take two strips are fetched whole, at the %s price",
  async (security) => {
    const [count, bits, index] = [3000, 24_001, { offset: 0, bits: 12 }];
    expect(stripsOf(count, bits)).toHaveLength(2);
    const world = await World.start(3, { security });
    const values = noiseRows("wide", count, bits);
    const order = range(count).map((position) => (7 * position) % count);
    const fetched = await world.reveal({ count, bits }, async (engine) => {
      const [sorted, payload] = [
        await shareTable(engine, order.map(BigInt), 12),
        await shareTable(engine, values, bits),
      ];
      await fetchRows(engine, sorted, index, payload);
      return payload;
    });
    expect(fetched.findIndex((row, position) => row !== values[order[position]])).toBe(-1);

    await world.run((engine) =>
      fetchRows(engine, numbered(engine, count, 12, index), index, new SharedRows(engine, count, bits)),
    );
    expect(fetchCost({ count, bits, indexBits: index.bits, security })).toEqual({
      bytes: world.network.sent().reduce((sum, { length }) => sum + MESSAGE_HEADER_BYTES + length, 0),
      rounds: Math.max(...world.network.rounds),
    });
  },
);

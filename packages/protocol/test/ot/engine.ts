// The two-party engine and its bill, on either kind of OT.

import { shapeOf } from "@blindsort/schedule";
import { beforeAll, expect, test } from "vitest";
import { Bill } from "../../src/cost.ts";
import { MESSAGE_HEADER_BYTES, SharedRows } from "../../src/index.ts";
import { priceSort } from "../../src/steps/sort-plan.ts";
import { ascending, noiseRows } from "../clear.ts";
import { bias, repeat } from "../randomness.ts";
import { planesOf, World } from "../world.ts";
import { withDealer } from "./dealer.ts";

const link = { rttMs: 20, bandwidthMbit: 20 };

export function engine(ot) {
  let world: World;
  beforeAll(async () => {
    world = await withDealer(() => World.start(2, { ot }));
  });

  // This leads, because a bill starts with the engine.
  test("a bill equals the meter in each stretch, even if it hears of the calls in reverse", async () => {
    const stretches = [
      [[0, 1, 8]],
      [
        [3, 5, 1001],
        [1, 300, 7],
      ],
      [[1, 1, 1]],
      [
        [1, 1, 200_000],
        [40, 0, 50_000],
        [2, 2, 30_001],
      ],
      [[7, 13, 77]],
    ];
    const bill = new Bill({ parties: 2, link, ot });
    for (const calls of stretches) {
      await world.run(async (engine) => {
        for (const [x, y, lanes] of calls) {
          await engine.prepare(x, lanes);
          if (x * y > 0) await engine.and(engine.random(x, lanes), engine.random(y, lanes));
        }
      });
      for (const [x, y, lanes] of calls.toReversed()) {
        bill.prepare(x, lanes);
        if (x * y > 0) bill.and(x, y, lanes);
      }
      expect(bill.take()).toMatchObject({
        bytes: world.network.sent().reduce((sum, { length }) => sum + MESSAGE_HEADER_BYTES + length, 0),
        rounds: Math.max(...world.network.rounds),
      });
    }
  });

  // On shares that are all zero, a message is its bare mask. An OT that was read before it was written is an old one.
  test("no mask repeats, whatever the sizes of the ANDs and however many announced OTs go unused", async () => {
    await world.run(async (engine) => {
      for (const lanes of [2048, 2048, 136, 136, 4104]) {
        await engine.prepare(24, lanes);
        for (const planes of [1, 1, 9, 2, 5]) {
          const zeros = planesOf(engine, new SharedRows(engine, lanes, planes));
          await engine.and(zeros, zeros);
        }
      }
    });
    const masks = world.network.sent({ kind: "and" });
    expect(bias(Buffer.concat(masks))).toBeUndefined();
    expect(repeat(masks)).toBeUndefined();
  });

  test.each(["ripple", "tree", "pipeline"])("it sorts, under %s", async (circuit) => {
    const values = noiseRows("rows", 45, 21);
    expect(await world.sort(values, 21, { circuit })).toEqual(ascending(values));
  });
}

export function prices() {
  const price = (ot, rows, tariff = link) => {
    const model = { parties: 2, keyBits: 32, rowBits: 32, optimize: "bytes", link: tariff, ot };
    const spec = { name: "shellsort", rows };
    return { ...priceSort({ spec, model }).layers, comparators: shapeOf(spec).comparators };
  };

  test("under Ferret, 16,384 keys of 32 bits take at most 32 bytes a comparator, its set-up included", () => {
    const { bytes, comparators } = price("ferret", 16_384);
    expect(bytes / comparators).toBeLessThanOrEqual(32);
  });

  test.each([
    ["a large job on a narrow link", "ferret", 16_384, link],
    ["a small job on a narrow link", "softspoken", 32, link],
    ["a large job on loopback", "softspoken", 16_384, { rttMs: 0 }],
  ])("%s is priced lower under %s", (_, cheaper, rows, tariff) => {
    const [softspoken, ferret] = ["softspoken", "ferret"].map((ot) => price(ot, rows, tariff).seconds);
    expect(ferret < softspoken ? "ferret" : "softspoken").toBe(cheaper);
  });
}

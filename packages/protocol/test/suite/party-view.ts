import { expect, test } from "vitest";
import { SharedRows } from "../../src/index.ts";
import { SharedBits } from "../../src/shares/shared-bits.ts";
import { openBit } from "../../src/steps/reveal.ts";
import { ascending, noiseRows, range, toBytes, toPlanes, xor } from "../clear.ts";
import { READER } from "../network.ts";
import { failingAtFirst, neighbours, oneLayer } from "../plans.ts";
import { bias } from "../randomness.ts";
import { planesOf, shareTable, sortTable } from "../world.ts";

export function partyView(world, parties) {
  const links = range(parties).flatMap((from) => range(parties).flatMap((to) => (to === from ? [] : [{ from, to }])));

  /** What is biased among the latest messages of one kind. Each link is judged by itself. */
  function biases(kind) {
    const streams = links.map((link) => Buffer.concat(world().network.sent({ ...link, kind })));
    const used = streams.filter(({ length }) => length > 0);
    expect(used.length, `links that carry ${kind}`).toBeGreaterThanOrEqual(parties);
    return used.map(bias).filter(Boolean);
  }

  test.each(["ripple", "tree", "pipeline"])(
    "sizes and order of messages are the same for all data, under %s",
    async (circuit) => {
      const inputs = [range(7).fill(0n), range(7).map((row) => BigInt(63 - row)), noiseRows("any", 7, 6)];
      const patterns = [];
      for (const values of inputs) {
        await world().sort(values, 6, { circuit, keyBits: 4 });
        const { messages } = world().network;
        const sentBy = (party) => messages.filter(({ from }) => from === party);
        patterns.push(
          range(parties).map((party) =>
            sentBy(party)
              .map(({ to, bytes }) => `${to}:${bytes.length}`)
              .join(),
          ),
        );
      }
      expect(patterns).toEqual(inputs.map(() => patterns[0]));
    },
  );

  test.each([0n, 255n])("each kind of message in a sort of rows that are all %s is uniform", async (value) => {
    await world().sort(range(2048).fill(value), 8, { schedule: () => oneLayer(neighbours(2048)), circuit: "tree" });
    const kinds = parties === 2 ? ["share", "prepare", "and", "release"] : ["share", "and"];
    for (const kind of kinds) expect(biases(kind), kind).toEqual([]);
  });

  // An unmasked share looks uniform too. With shares that are all zero, a message is nothing but its mask.
  test.each([1, 3, 260])("every bit that an AND with %i planes sends is masked", async (planes) => {
    await world().run(async (engine) => {
      const y = planesOf(engine, new SharedRows(engine, 4096, planes));
      await engine.prepare(1, y.lanes);
      await engine.and(y.plane(0), y);
    });
    expect(biases("and")).toEqual([]);
  });

  test("every bit that a pipeline sends is masked", async () => {
    const plan = { keyBits: 4, circuit: "pipeline", seed: "fixed", wanted: Uint32Array.of(0) };
    await world().run((engine) => sortTable(engine, new SharedRows(engine, 512, 6), plan));
    expect(biases("and")).toEqual([]);
  });

  test("what a party holds of another's row does not add up to it", async () => {
    const held = await world().run(async (engine) => {
      const own = engine.workspace.allocate(512).clear();
      const shares = await engine.share(own, 1, range(parties).fill(4096));
      const others = shares.filter((_, owner) => owner !== engine.seat.self);
      return others.map(({ parts }) => parts.map((part) => Buffer.from(part.bytes)));
    });
    for (const parts of held.flat()) expect([...parts, xor(...parts)].map(bias).filter(Boolean)).toEqual([]);
  });

  test("the shares of an opened bit are masked", async () => {
    const opened = await world().run(async (engine) => {
      const bits = new Set();
      for (const _ of range(512)) bits.add(await openBit(engine, SharedBits.zero(engine, 1)));
      return [...bits];
    });
    expect(opened).toEqual(range(parties).fill([false]));
    expect(biases("direct")).toEqual([]);
  });

  test("a sort opens one bit for each attempt, which does not say where the order fails", async () => {
    await world().run(async (engine) => {
      const table = await shareTable(engine, range(40).map(BigInt), 6);
      await sortTable(engine, table, { seed: "fixed", schedule: failingAtFirst(40, 2) });
    });
    const opened = range(parties).map((from) =>
      Buffer.concat(world().network.sent({ from, to: (from + 1) % parties, kind: "direct" })),
    );
    expect([...xor(...opened)]).toEqual([1, 1, 0]);
  });

  test("the seed is tossed only after the rows are shared", async () => {
    await world().sort([2n, 1n, 0n], 2);
    for (const party of range(parties)) {
      const kinds = world()
        .network.messages.filter(({ from }) => from === party)
        .map(({ kind }) => kind);
      expect(kinds.slice(kinds.lastIndexOf("share") + 1, kinds.indexOf("and"))).toContain("direct");
    }
  });

  test("no cell appears in any message, as a row or as a plane", async () => {
    const [count, bits] = [128 * parties, 128];
    const values = ascending(noiseRows("cells", count, bits));
    await world().sort(values, bits, { keyBits: 8, schedule: () => oneLayer(neighbours(count)) });
    const rows = values.map((value) => toBytes(value, 16));
    const sides = [0, 1].map((side) => values.filter((_, row) => row % 2 === side));
    const differences = sides[0].map((low, pair) => low ^ sides[1][pair]);
    const owned = range(parties).map((party) => values.slice(128 * party, 128 * (party + 1)));
    const planes = [...owned, ...sides, differences].flatMap((lanes) => {
      const all = toPlanes(lanes.slice(0, 128), bits);
      return range(bits).map((plane) => all.subarray(16 * plane, 16 * (plane + 1)));
    });
    const traffic = Buffer.concat(world().network.sent());
    expect(world().network.sent({ to: READER })).not.toEqual([]);
    const forms = [...rows, ...rows.map((row) => Buffer.from(row).reverse()), ...planes];
    expect(forms.filter((form) => traffic.includes(form)).length).toBe(0);
  });
}

import { afterEach, describe, expect, test, vi } from "vitest";
import { CheckError, MESSAGE_HEADER_BYTES } from "../src/channel.ts";
import { AndLog } from "../src/engines/checked/and-log.ts";
import { checkCost } from "../src/engines/checked/cost.ts";
import { COIN_BYTES, ELEMENT_BYTES, SCALAR_BYTES } from "../src/engines/checked/parameters.ts";
import { startEngine } from "../src/engines/start-engine.ts";
import { KeyStream } from "../src/shares/keystream.ts";
import { SharedRows } from "../src/shares/shared-rows.ts";
import { tossSeed } from "../src/steps/coin-toss.ts";
import { confirm, openBit, revealCells } from "../src/steps/reveal.ts";
import { shuffleRows } from "../src/steps/shuffle.ts";
import { checkedWorld, everyStep, flip, honest, RIGHT_RESULTS } from "./cheater.ts";
import { ascending, noiseRows, range, xor } from "./clear.ts";
import { Network, READER } from "./network.ts";
import { bias, repeat } from "./randomness.ts";
import { planesOf, shareTable, World } from "./world.ts";

afterEach(() => vi.restoreAllMocks());

const WORD = 128;
const SLOT = 64 * WORD;
const LAST_OPENING_BYTES = 2 * ELEMENT_BYTES + SCALAR_BYTES;

/** One AND of random operands, and the gate. */
const multiplying = (xPlanes, yPlanes, lanes) => async (engine) => {
  await engine.and(engine.random(xPlanes, lanes), engine.random(yPlanes, lanes));
  await confirm(engine);
};

const zeros = (engine, planes, lanes) => planesOf(engine, new SharedRows(engine, lanes, planes));
const findings = (outcomes) => outcomes.map(({ reason }) => reason?.message.match(/failed \((.*)\)/)?.[1]);
const wire = (messages) => messages.reduce((sum, { length }) => sum + MESSAGE_HEADER_BYTES + length, 0);

describe("honest parties", () => {
  test("get the right result from every step", async () => {
    const outcomes = await everyStep(await World.start(3, { security: "malicious" }), "malicious");
    expect(outcomes.map(({ value }) => value)).toEqual(RIGHT_RESULTS);
  });

  test("sort while many batches are checked, and wait when all logs are in use", async () => {
    const world = await checkedWorld(4);
    const values = noiseRows("rows", 100, 200);
    expect(await world.sort(values, 200, { circuit: "tree" })).toEqual(ascending(values));
    await world.run(multiplying(1, 44, 4 * SLOT + 8));
    expect(world.engines[0].guard.traffic.rounds).toBeGreaterThan(50);
  });

  test("the checks add the bytes that they own up to, and no round until the gate", async () => {
    const [plain, checked] = [await World.start(3), await checkedWorld(4)];
    for (const world of [plain, checked]) {
      await world.run(async (engine) => {
        for (const _ of range(60)) await engine.and(engine.random(1, SLOT), engine.random(1, SLOT));
      });
    }
    const owned = checked.engines.reduce((sum, { guard }) => sum + guard.traffic.bytes, 0);
    expect(owned).toBeGreaterThan(0);
    expect(wire(checked.network.sent()) - owned).toBe(wire(plain.network.sent()));
    expect(checked.network.rounds).toEqual(plain.network.rounds);
  });

  test("a seed is tossed in two rounds however many ANDs are unchecked, and a wrong one is still caught", async () => {
    const world = await checkedWorld();
    const tossing = async (engine) => {
      await engine.and(engine.random(1, SLOT), engine.random(1, SLOT));
      return tossSeed(engine);
    };
    flip(world, 0, 0, [5]);
    expect(new Set(await world.run(tossing)).size).toBe(1);
    expect(Math.max(...world.network.rounds)).toBe(1 + 2);
    const outcomes = await world.settle((engine) => openBit(engine, engine.random(1, 1)));
    expect(findings(honest(outcomes, 0))).toEqual(["a product was wrong", "a product was wrong"]);
  });

  test.each([8, 3 * SLOT, 4 * SLOT])("checkCost is exact for one batch of %i plain ANDs", async (ands) => {
    const world = await checkedWorld();
    await world.run(multiplying(1, 1, ands));
    const { rounds, bytes } = world.engines[0].guard.traffic;
    expect(checkCost({ ands, link: { rttMs: 0 } })).toMatchObject({ rounds, bytes: 3 * bytes });
  });

  test("on shares that are all zero, each message of a check is uniform, and none repeats in any batch", async () => {
    const world = await checkedWorld(4);
    await world.run(async (engine) => {
      const x = zeros(engine, 1, 12 * SLOT);
      await engine.and(x, x);
      await confirm(engine);
    });
    const { messages } = world.network;
    const toPrevious = messages.filter(({ from, to, bytes }) => from === (to + 1) % 3 && bytes.length > 1);
    expect(repeat(toPrevious.map(({ bytes }) => bytes))).toBeUndefined();
    for (const { bytes } of toPrevious) if (bytes.length >= 512) expect(bias(bytes)).toBeUndefined();

    const last = range(3).map((from) =>
      world.network.sent({ from }).filter(({ length }) => length === LAST_OPENING_BYTES),
    );
    expect(last[0]).toHaveLength(3);
    const opened = range(3).map((batch) => xor(...last.map((parts) => parts[batch])));
    expect([...opened.map(bias), repeat(opened)].filter(Boolean)).toEqual([]);
  });

  test("two parties cannot have it, and no share can be released past the gate", async () => {
    await expect(startEngine(new Network(2).seats[0], { security: "malicious" })).rejects.toThrow("three parties");
    const [{ reason }] = await (await checkedWorld()).settle((engine) => engine.release(engine.random(1, 8)));
    expect(reason.message).toContain("no gate");
  });
});

describe("a wrong AND", () => {
  async function verdicts(work, nth, bits, slots) {
    const world = await checkedWorld(slots);
    const liar = bits[0] % 3;
    flip(world, liar, nth, bits);
    return findings(honest(await world.settle(work), liar));
  }
  const CAUGHT = ["a product was wrong", "a product was wrong"];
  const PASSED = [undefined, undefined];

  test.each([
    ["a single byte", 1, 1, 1],
    ["ragged planes", 3, 7, 139],
    ["planes that end in a third batch", 3, 5, 2 * SLOT - 9],
    ["32 planes of swaps", 1, 32, 1100],
    ["swaps and a few more planes", 1, 35, 1030],
    ["swaps that fill a slot and part of another", 2, 91, 1030],
  ])("is caught at either end and inside of %s", async (_, xPlanes, yPlanes, lanes) => {
    const work = multiplying(xPlanes, yPlanes, lanes);
    await (await checkedWorld(4)).run(work);
    const bits = 8 * yPlanes * Math.ceil(lanes / 8);
    for (const bit of [0, Math.floor(0.62 * bits), bits - 1]) expect(await verdicts(work, 0, [bit], 4)).toEqual(CAUGHT);
  });

  test("is caught in each of several products that share a message", async () => {
    const work = async (engine) => {
      const shapes = [
        [2, 2],
        [3, 5],
        [1, 4],
      ];
      await engine.andAll(shapes.map((planes) => planes.map((count) => engine.random(count, 8))));
      await confirm(engine);
    };
    for (const byte of [1, 2, 6, 10]) expect(await verdicts(work, 0, [8 * byte + 3])).toEqual(CAUGHT);
  });

  const plain = multiplying(1, 1, 50 * SLOT);
  const swaps = multiplying(1, 32, 2048);
  const withoutCoin = (length, bytes) => () => {
    const { close } = AndLog.prototype;
    vi.spyOn(AndLog.prototype, "close").mockImplementation(function (coin) {
      close.call(this, (wanted) => (wanted === length ? bytes : coin(wanted)));
    });
  };
  const ones = (count) => Buffer.concat(range(count).map(() => Buffer.of(1, 0, 0, 0, 0, 0)));
  const withoutDraw = (bytes) => () => {
    const { mask } = KeyStream.prototype;
    vi.spyOn(KeyStream.prototype, "mask").mockImplementation(function (data) {
      return data.length === bytes.length ? bytes : mask.call(this, data);
    });
  };

  test.each([
    ["lanes", "λ", plain, 1, withoutCoin(ELEMENT_BYTES, Buffer.alloc(ELEMENT_BYTES, 0xff))],
    ["slots", "w", plain, 48 * SLOT, withoutCoin(2 * SCALAR_BYTES, ones(2))],
    ["words", "α", plain, WORD, withoutDraw(ones(6))],
    ["planes of swaps", "ρ", swaps, 2048, withoutDraw(ones(32))],
  ])("in two %s is caught, and cancels without %s", async (_, __, work, distance, remove) => {
    expect(await verdicts(work, 0, [5, 5 + distance], 50)).toEqual(CAUGHT);
    remove();
    expect(await verdicts(work, 0, [5, 5 + distance], 50)).toEqual(PASSED);
  });

  test("cannot be made up for by errors in the sums and in the mask's product, unless ρ is left out", async () => {
    // With λ = 1 in lane 0, a flip there puts w on the first corner. The factors of the points that have no digit 1 add
    // up to ρ, so w on each of the others and on the mask's product leaves w(ρ + 1).
    withoutCoin(ELEMENT_BYTES, Buffer.concat([Buffer.of(1), Buffer.alloc(ELEMENT_BYTES - 1)]))();
    const { close } = AndLog.prototype;
    const inner = range(3 ** 6).filter((point) => point.toString(3).includes("2"));
    const attack = async () => {
      const world = await checkedWorld();
      close.mockClear();
      world.network.lie = ({ from, bytes }) => {
        if (from !== 0) return;
        if (bytes.length === SLOT / 8) bytes[0] ^= 1;
        if (bytes.length !== 666 * SCALAR_BYTES) return;
        const weight = close.mock.contexts[0].memory.weights.bytes.subarray(0, SCALAR_BYTES);
        for (const at of range(666).filter((at) => !inner[at]?.toString(3).includes("1"))) {
          bytes.set(xor(bytes.subarray(SCALAR_BYTES * at, SCALAR_BYTES * (at + 1)), weight), SCALAR_BYTES * at);
        }
      };
      return findings(honest(await world.settle(multiplying(1, 1, SLOT)), 0));
    };
    expect(await attack()).toEqual(CAUGHT);

    const { mask } = KeyStream.prototype;
    let last = 0;
    vi.spyOn(KeyStream.prototype, "mask").mockImplementation(function (data) {
      const isRho = last === 6 * SCALAR_BYTES;
      last = data.length;
      return isRho ? ones(1) : mask.call(this, data);
    });
    expect(await attack()).toEqual(PASSED);
  });

  test("in two neighbouring slots is caught", async () => {
    expect(await verdicts(plain, 0, [6, 6 + SLOT], 50)).toEqual(CAUGHT);
    expect(await verdicts(swaps, 0, [7, 7 + 8 * WORD], 50)).toEqual(CAUGHT);
  });

  test("lets no part of a secret out, now or on a second try", async () => {
    const world = await checkedWorld();
    flip(world, 0, 0, [0]);
    let sentBefore = 0;
    const outcomes = await world.settle(async (engine) => {
      const bit = await engine.and(engine.random(1, 8), engine.random(1, 8));
      await expect(openBit(engine, bit)).rejects.toThrow(CheckError);
      sentBefore = world.network.messages.length;
      const to = { reader: world.network.channel(engine.seat.self, READER), parties: [0] };
      await revealCells(engine, new SharedRows(engine, 1, 8), Uint32Array.of(0), [{ offset: 0, bits: 8 }], to);
    });
    expect(findings(honest(outcomes, 0))).toEqual(CAUGHT);
    expect(world.network.messages).toHaveLength(sentBefore);
    for (const from of [1, 2])
      expect(world.network.sent({ from, to: from === 1 ? 2 : 0 }).at(-1)).toHaveLength(LAST_OPENING_BYTES);
  });
});

describe.each([0, 1, 2])("party %i", (liar) => {
  const [next, previous] = [(liar + 1) % 3, (liar + 2) % 3];

  /** Holds back the liar's nth message to one peer, and all that follow. Returns the parts of coins that it is sent. */
  async function coinsWhileHolding(work, peer, nth) {
    const world = await checkedWorld();
    let sent = 0;
    world.network.tamper = ({ from, to, bytes }) => (from === liar && to === peer && sent++ >= nth ? undefined : bytes);
    await world.settle(work);
    return world.network.sent({ to: liar }).filter(({ length }) => length === COIN_BYTES).length;
  }

  test("gets no coin for an AND or a reshare that it holds back", async () => {
    // To the previous party go the AND, the sums and two halvings, each followed by the hash of a coin's part.
    const counts = [];
    for (const nth of [0, 2, 4, 6, 8]) counts.push(await coinsWhileHolding(multiplying(1, 1, 3 * SLOT), previous, nth));
    expect(counts).toEqual([0, 1, 2, 3, 4]);
  });

  test("gets no coin for rows of a shuffle that it holds back, and no seed while it holds back its input", async () => {
    const shuffling = (engine) => shuffleRows(engine, new SharedRows(engine, 5, 8));
    const world = await checkedWorld();
    await world.run(shuffling);
    for (const [peer, pass] of [
      [next, liar],
      [previous, previous],
    ]) {
      const nth = world.network.sent({ from: liar, to: peer }).findIndex(({ length }) => length === 5 * 12);
      expect(await coinsWhileHolding(shuffling, peer, nth)).toBe(pass);
    }
    const tossing = (engine) => shareTable(engine, [1n, 2n, 3n], 2).then(() => tossSeed(engine));
    for (const peer of [next, previous]) expect(await coinsWhileHolding(tossing, peer, 0)).toBe(0);
  });

  test("is caught before the first AND if it gives its peers different inputs", async () => {
    const world = await checkedWorld();
    world.network.tamper = ({ from, to, bytes }) =>
      from === liar && to === next && bytes.length === 2 ? xor(bytes, [1, 0]) : bytes;
    const outcomes = await world.settle((engine) => shareTable(engine, [1n, 2n, 3n], 2).then(() => confirm(engine)));
    expect(findings(outcomes)[next]).toBe("two copies of a share differ");
    expect(outcomes[previous].status).toBe("rejected");
  });

  test("cannot hide an error of one pass of a shuffle by taking it out in another", async () => {
    // Whichever place it guesses, the first pass fails, and it never gets to send the second.
    for (const place of range(4)) {
      const world = await checkedWorld();
      let passes = 0;
      world.network.lie = ({ from, bytes }) => {
        if (from === liar && bytes.length === 4 * 12) bytes[12 * (passes++ === 0 ? 0 : place)] ^= 1;
      };
      const outcomes = await world.settle((engine) =>
        shuffleRows(engine, new SharedRows(engine, 4, 8)).then(() => confirm(engine)),
      );
      expect(findings(honest(outcomes, liar))).toContain("a row was changed in a shuffle");
      expect(honest(outcomes, liar).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
    }
  });
});

test("the tags of a shuffle cover each bit of a wide row, and are uniform for rows that are all equal", async () => {
  const [count, bits] = [300, 160];
  const shuffling = (engine) => shuffleRows(engine, new SharedRows(engine, count, bits));
  const stride = bits + 64;
  for (const bit of [0, 63, 64, 256 * stride + 130, (count - 1) * stride + bits - 1, bits + 47]) {
    const world = await checkedWorld();
    flip(world, 0, 0, [bit]);
    expect(findings(await world.settle(shuffling))[1]).toBe("a row was changed in a shuffle");
  }

  const world = await checkedWorld();
  const opens = vi.spyOn(world.engines[0], "open");
  const tags = [];
  opens.mockImplementation(async function (parts, to) {
    const opened = await Object.getPrototypeOf(this).open.call(this, parts, to);
    if (opened?.length === 16 * count)
      tags.push(Buffer.from(opened.bytes.filter((_, at) => at < 8 * count && at % 8 < 6)));
    return opened;
  });
  await world.run(shuffling);
  expect(tags).toHaveLength(2);
  expect([...tags.map(bias), repeat(tags)].filter(Boolean)).toEqual([]);
});

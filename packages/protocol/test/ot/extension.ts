// The OT extension, on base OTs from a dealer.

import { createCipheriv } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { BlockHash } from "../../src/engines/ot/block-hash.ts";
import { RandomOts } from "../../src/engines/ot/random-ots.ts";
import { SoftSpoken } from "../../src/engines/ot/softspoken.ts";
import { taggedHash } from "../../src/index.ts";
import { Workspace } from "../../src/shares/workspace.ts";
import { bitAt, fromPlanes, hex, noise, range, toBytes, xor } from "../clear.ts";
import { Network } from "../network.ts";
import { bias, repeat } from "../randomness.ts";
import { withDealer } from "./dealer.ts";
import { fillBoth } from "./sources.ts";

const network = new Network(2);
const workspaces = [new Workspace(), new Workspace()];
let stocks = [];

function startBoth(start) {
  return withDealer(() => network.run(network.seats.map((seat) => () => start(seat, workspaces[seat.self]))));
}

const extend = (count) => network.run(stocks.map((stock) => () => stock.extend(count)));

/** The next OTs of `bits` bits in each direction, with the receiver's side and the sender's put together. */
function take(count, bits) {
  const sides = stocks.map((stock) =>
    Object.fromEntries(
      Object.entries(stock.take(count, (bits * count) / 8)).map(([name, region]) => [name, Buffer.from(region.bytes)]),
    ),
  );
  return sides.map(({ choices, chosen }, receiver) => {
    const { zero, one } = sides[1 - receiver];
    const pick = (ifZero, ifOne) =>
      ifZero.map((byte, i) => (byte & ~choices[i % choices.length]) | (ifOne[i] & choices[i % choices.length]));
    return { choices, chosen, wanted: pick(zero, one), other: pick(one, zero) };
  });
}

export function extension() {
  beforeAll(async () => {
    stocks = await startBoth((seat, workspace) => RandomOts.start(seat, workspace, "softspoken"));
  });

  test.each([
    [8, 1],
    [136, 3],
    [264, 128],
    [72, 129],
    [8, 33_000],
    [140_008, 1],
  ])("in %i OTs of %i bits, the receiver gets the message that it chose", async (count, bits) => {
    await extend(count);
    for (const { chosen, wanted } of take(count, bits)) expect(chosen.equals(wanted)).toBe(true);
  });

  test("the other message is uniform, and independent of the chosen one and of the choice", async () => {
    await extend(4096);
    for (const { choices, chosen, other } of take(4096, 130)) {
      const everyPlane = Buffer.concat(range(130).map(() => choices));
      const guesses = [other, xor(other, chosen), xor(other, everyPlane), xor(other, chosen, everyPlane)];
      expect(guesses.map(bias).filter(Boolean)).toEqual([]);
    }
  });

  test("a long message does not repeat its blocks, nor the difference between the two messages", async () => {
    await extend(8);
    for (const { chosen, other } of take(8, 33_024)) {
      const messages = [chosen, other, xor(chosen, other)].flatMap((planes) => fromPlanes(planes, 8));
      expect(repeat(messages.map((message) => toBytes(message, 33_024 / 8)))).toBeUndefined();
    }
  });

  test("the choices are uniform, and independent of each correction that the sender sees", async () => {
    await extend(4096);
    for (const [receiver, { choices }] of take(4096, 1).entries()) {
      const sent = Buffer.concat(network.sent({ from: receiver }));
      const everyTree = Buffer.concat(range(31).map(() => choices));
      expect([choices, sent, xor(sent, everyTree)].map(bias).filter(Boolean)).toEqual([]);
    }
  });

  test("no OT is handed out twice, within a stock or after a refill", async () => {
    const strings = [];
    for (const _ of range(3)) {
      await extend(768);
      strings.push(...network.sent());
      for (const _ of range(3))
        strings.push(...take(256, 2).flatMap(({ choices, chosen, other }) => [choices, chosen, other]));
    }
    expect(repeat(strings)).toBeUndefined();
  });

  test("an empty stock refuses, rather than start over", async () => {
    await extend(128);
    take(128, 1);
    expect(() => take(8, 1)).toThrow(RangeError);
  });

  test("before hashing, the sender's block is the receiver's plus its choice times a secret Δ", async () => {
    const sources = await startBoth(SoftSpoken.start);
    const [{ choices, received }, { sent }] = await fillBoth(network, sources, 256);
    const [reverse, delta] = sources.map(({ delta }) => delta.bytes);
    const products = range(256).map((ot) => delta.map((byte) => byte * bitAt(choices, ot)));
    expect(hex(xor(received, sent))).toBe(hex(Buffer.concat(products)));
    expect(repeat([delta, reverse, Buffer.alloc(16), received, ...network.sent()])).toBeUndefined();
  });

  // No statistical test notices a missing ⊕ x. Without it, a receiver that learns both messages of one OT inverts π to get Δ.
  test("the hash is π(x) ⊕ x, with π AES under the run's public key", () => {
    const [runId, blocks] = [noise("run", 32), noise("blocks", 8 * 16)];
    const permutation = createCipheriv("aes-128-ecb", taggedHash("block-hash", runId, 0, 0).subarray(0, 16), null);
    const planes = new BlockHash(runId, 0).toPlanes(workspaces[0].copyOf(blocks), 128);
    const hashes = fromPlanes(planes.bytes, 8).map((value) => toBytes(value, 16));
    expect(hex(Buffer.concat(hashes))).toBe(hex(xor(permutation.update(blocks), blocks)));
  });

  test("no key of the hash serves more than 2^14 blocks", () => {
    const blocks = workspaces[0].copyOf(noise("blocks", 4096 * 16));
    const hash = new BlockHash(noise("run", 32), 0);
    const outputs = range(9).map(() => hex(hash.toPlanes(blocks, 1).bytes));
    expect(outputs.map((output) => outputs.indexOf(output))).toEqual([0, 0, 0, 0, 4, 4, 4, 4, 8]);
  });

  test("the tweak does not come round after 2^16 blocks of output", () => {
    const blocks = noise("blocks", 8 * 16);
    const tweaked = Buffer.from(blocks).map((byte, at) => (at % 16 === 2 ? byte ^ 1 : byte));
    const runId = noise("run", 32);
    const planes = new BlockHash(runId, 0).toPlanes(workspaces[0].copyOf(blocks), 2 ** 23 + 128);
    const epoch = (8 * 2 ** 16) / 2 ** 14;
    const permutation = createCipheriv("aes-128-ecb", taggedHash("block-hash", runId, 0, epoch).subarray(0, 16), null);
    const last = fromPlanes(planes.slice(2 ** 23).bytes, 8).map((value) => toBytes(value, 16));
    expect(hex(Buffer.concat(last))).toBe(hex(xor(permutation.update(tweaked), tweaked)));
  });

  test("the hash differs by run and by direction", () => {
    const blocks = workspaces[0].copyOf(noise("blocks", 8 * 16));
    const hash = (run, sender) => Buffer.from(new BlockHash(noise(run, 32), sender).toPlanes(blocks, 128).bytes);
    expect(hash("first", 0)).toEqual(hash("first", 0));
    expect(repeat([hash("first", 0), hash("first", 1), hash("second", 0)])).toBeUndefined();
  });
}

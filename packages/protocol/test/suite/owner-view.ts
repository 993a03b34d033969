import { expect, test } from "vitest";
import { revealToOwners, SharedRows } from "../../src/index.ts";
import { hex, noiseRows, range, toPlanes, xor } from "../clear.ts";
import { bias } from "../randomness.ts";
import { shareTable } from "../world.ts";

export function ownerView(world, parties) {
  test("an owner is sent shares of one field of its own rows, and of nothing else", async () => {
    const counts = [3, 9, 18].slice(0, parties);
    const values = noiseRows(
      "owned",
      counts.reduce((a, b) => a + b),
      12,
    );
    const ownShares = await world().run(async (engine) => {
      const shares = [];
      const table = await shareTable(engine, values, 12, counts);
      await revealToOwners(recordingReleases(engine, shares), table, { offset: 2, bits: 5 }, counts);
      return shares[engine.seat.self];
    });
    const fields = values.map((value) => (value >> 2n) & 31n);
    counts.forEach((count, owner) => {
      const received = world().network.sent({ to: owner, kind: "direct" });
      expect(received).toHaveLength(parties - 1);
      expect(hex(xor(ownShares[owner], ...received))).toBe(hex(toPlanes(fields.splice(0, count), 5)));
    });
  });

  test("the shares that an owner is sent are uniform, even where the stored ones are all zero", async () => {
    const counts = range(parties).fill(512);
    await world().run((engine) =>
      revealToOwners(engine, new SharedRows(engine, 512 * parties, 8), { offset: 0, bits: 8 }, counts),
    );
    const shares = world().network.sent({ kind: "direct" });
    expect(shares.map(bias)).toEqual(range(parties * (parties - 1)).fill(undefined));
  });
}

function recordingReleases(engine, shares) {
  const release = async (bits) => {
    const share = await engine.release(bits);
    shares.push(Buffer.from(share.bytes));
    return share;
  };
  return { ...engine, release };
}

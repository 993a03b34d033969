// A party that runs the honest code, and changes what it sends.

import { CheckedEngine } from "../src/engines/checked/checked-engine.ts";
import { collectCells, confirm, revealCells, revealToOwners } from "../src/steps/reveal.ts";
import { fetchRows, shuffleRows } from "../src/steps/shuffle.ts";
import { deal, flipIf, fromPlainRows, range } from "./clear.ts";
import { READER } from "./network.ts";
import { shareTable, sortTable, World } from "./world.ts";

/** With batches of this many slots of 8,192 ANDs. */
export function checkedWorld(slots = 8) {
  return World.start(3, (seat) => CheckedEngine.start(seat, slots));
}

/** Flips bits of the liar's nth message, from 0. It keeps what it sent, so that only the algebra can catch it. */
export function flip({ network }, liar, nth, bits) {
  let sent = 0;
  network.lie = ({ from, bytes }) => {
    if (from === liar && sent++ === nth) for (const bit of bits) flipIf(bytes, bit % (8 * bytes.length), 1);
  };
}

export function honest(outcomes, liar) {
  return outcomes.filter((_, participant) => participant !== liar);
}

const KEYS = [2n, 0n, 3n, 1n];
const PAYLOADS = [0xaaaan, 0xbbbbn, 0xccccn, 0xddddn];
const SORTED = [0xbbbbn, 0xddddn, 0xaaaan, 0xccccn];

/** What each participant of `everyStep` is to get. */
export const RIGHT_RESULTS = [
  [undefined, SORTED.slice(0, 1)],
  [SORTED, SORTED.slice(1, 2)],
  [undefined, SORTED.slice(2)],
  SORTED,
];

/** A run with each kind of message: input, shuffle, toss, sort, check, fetch, and openings to all kinds of receiver. */
export function everyStep(world, security, circuit = "ripple") {
  const { network } = world;
  const [count, whole] = [KEYS.length, { offset: 0, bits: 16 }];
  const indexed = KEYS.map((key, index) => (key << 2n) | BigInt(index));
  return world.settle(
    async (engine) => {
      const [keys, payloads] = [await shareTable(engine, indexed, 4), await shareTable(engine, PAYLOADS, whole.bits)];
      await shuffleRows(engine, keys);
      await sortTable(engine, keys, { keyBits: 2, circuit });
      await fetchRows(engine, keys, { offset: 0, bits: 2 }, payloads);
      const to = { reader: network.channel(engine.seat.self, READER), parties: [1] };
      const cells = await revealCells(engine, payloads, Uint32Array.from(range(count)), [whole], to);
      const own = await revealToOwners(engine, payloads, whole, deal(count, 3));
      await confirm(engine);
      return [cells && fromPlainRows(cells), fromPlainRows(own)];
    },
    async () => {
      const parties = range(3).map((party) => network.channel(READER, party));
      return fromPlainRows(await collectCells(parties, count, whole.bits, security));
    },
  );
}

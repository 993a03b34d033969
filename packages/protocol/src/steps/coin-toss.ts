import { randomBytes } from "node:crypto";
import { PeerError } from "@blindsort/errors";
import { channelTo, type Engine, type Seat } from "../engines/engine.ts";
import { taggedHash } from "../tagged-hash.ts";

const COIN_BYTES = 32;
const SEED_BYTES = 16;

/** A public seed that no party can steer or foresee: all commit to a random coin, then all reveal. Two rounds. */
export async function tossSeed(engine: Engine): Promise<string> {
  // A cheater could commit to another coin with each peer. The checked engine has coins of its own.
  if (engine.guard) return (await engine.guard.coin(SEED_BYTES)).toString("hex");
  const { seat } = engine;
  const coin = randomBytes(COIN_BYTES);
  const commit = (party: number, value: Uint8Array): Uint8Array => taggedHash("commitment", seat.runId, party, value);
  const commitments = await exchange(seat, commit(seat.self, coin));
  const coins = await exchange(seat, coin);
  coins.forEach((value, party) => {
    if (Buffer.compare(commit(party, value), commitments[party]) === 0) return;
    const { peer } = channelTo(seat, party);
    throw new PeerError(peer, `${peer} revealed another coin than it committed to. Find out why before you run again.`);
  });
  return Buffer.from(taggedHash("seed", seat.runId, ...coins)).toString("hex", 0, SEED_BYTES);
}

/** Sends `own` to everyone, and returns every party's value by index. */
async function exchange(seat: Seat, own: Uint8Array): Promise<Uint8Array[]> {
  for (const peer of seat.peers) peer.send(own);
  const values: Uint8Array[] = [];
  for (let party = 0; party <= seat.peers.length; party++) {
    values.push(party === seat.self ? own : Uint8Array.from(await channelTo(seat, party).receive(own.length)));
  }
  return values;
}

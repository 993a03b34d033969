// The three-party engine with security with abort: one party may deviate at will, and the others then get the right
// result or none. It is the replicated engine, with every message either compared with a copy or checked afterwards.
//
// Until something is opened, a cheater sees only masked bits, whatever it has done. So the checks may lag behind, as
// long as all have passed, at both honest parties, before the next secret is opened. That is the gate.

import { CheckError } from "../../channel.ts";
import type { SharedBits } from "../../shares/shared-bits.ts";
import type { Region } from "../../shares/workspace.ts";
import { channelTo, type Guard, type Move, type Operands, type Receivers, type Seat, type Traffic } from "../engine.ts";
import { ReplicatedEngine } from "../replicated.ts";
import { RingKeys } from "../ring-keys.ts";
import { receiveRegion, sendRegion } from "../transfer.ts";
import { Checks } from "./checks.ts";
import { compareCopies, hashOf } from "./copies.ts";
import { ALL_CLEAR_BYTES, BATCH_SLOTS, HASH_BYTES } from "./parameters.ts";
import { taggedMove } from "./tags.ts";

const ALL_CLEAR = 1;

export class CheckedEngine extends ReplicatedEngine implements Guard {
  readonly guard: Guard = this;
  readonly traffic: Traffic;
  readonly #checks: Checks;
  #failure: { error: unknown } | undefined;

  /** One round. */
  static override async start(seat: Seat, batchSlots = BATCH_SLOTS): Promise<CheckedEngine> {
    return new CheckedEngine(seat, await RingKeys.exchange(seat.peers, seat.runId), batchSlots);
  }

  private constructor(seat: Seat, keys: RingKeys, batchSlots: number) {
    super(seat, keys);
    this.#checks = new Checks(this.workspace, keys, seat.peers, batchSlots);
    this.traffic = this.#checks.traffic;
  }

  /** An owner sends one part to both peers. In a second round, they compare what they got. */
  override share(own: Region, planes: number, lanes: readonly number[]): Promise<SharedBits[]> {
    return this.#step(async () => {
      const { self, peers } = this.seat;
      const [next, previous] = peers;
      const shares = await super.share(own, planes, lanes);
      previous.send(hashOf(shares[(self + 1) % 3].parts[0].bytes));
      const hash = await next.receive(HASH_BYTES);
      compareCopies(shares[(self + 2) % 3].parts[1].bytes, hash, peers);
      return shares;
    });
  }

  /** The running checks advance by a round beside it. */
  override andAll(operands: readonly Operands[]): Promise<SharedBits[]> {
    return this.#step(async () => {
      const { products, missing } = this.sendProducts(operands);
      this.#checks.send();
      await receiveRegion(this.seat.peers[0], missing);
      await this.#checks.receive();
      for (const [k, [x, y]] of operands.entries()) await this.#checks.record(x, y, products[k]);
      return products;
    });
  }

  override release(): never {
    throw new TypeError("A released share would pass no gate. Open it through steps/reveal.ts.");
  }

  gate(): Promise<void> {
    return this.#step(async () => {
      await this.#checks.finish();
      await this.#exchangeAllClear();
    });
  }

  open(parts: readonly Region[], to: Receivers): Promise<Region | undefined> {
    return this.#step(async () => {
      await this.gate();
      return this.#completeParts(parts, to);
    });
  }

  coin(length: number): Promise<Buffer> {
    return this.#step(() =>
      this.workspace.scope(async () => {
        await this.#exchangeAllClear();
        const coin = await this.#completeParts(this.random(length, 8).parts, { parties: [0, 1, 2] });
        return Buffer.from((coin as Region).bytes);
      }),
    );
  }

  checkMove(move: Move): Promise<void> {
    return this.#step(() => taggedMove(this, move));
  }

  async #exchangeAllClear(): Promise<void> {
    const { peers } = this.seat;
    for (const peer of peers) peer.send(Uint8Array.of(ALL_CLEAR));
    for (const peer of peers) {
      const [verdict] = await peer.receive(ALL_CLEAR_BYTES);
      if (verdict !== ALL_CLEAR) throw new CheckError([peer], "no all-clear came");
    }
  }

  /** A party gets its missing part from the previous party, and that part's hash from the next. */
  async #completeParts([own, second]: readonly Region[], { reader, parties }: Receivers): Promise<Region | undefined> {
    const { self, peers } = this.seat;
    const [next, previous] = peers;
    const receivers = parties.filter((party) => party !== self).map((party) => channelTo(this.seat, party));
    if (reader) receivers.push(reader);
    for (const receiver of receivers) {
      if (receiver !== previous) sendRegion(receiver, own);
      if (receiver !== next) receiver.send(hashOf(second.bytes));
    }
    if (!parties.includes(self)) return undefined;
    const missing = await receiveRegion(previous, this.workspace.allocate(own.length));
    const hash = await next.receive(HASH_BYTES);
    compareCopies(missing.bytes, hash, peers);
    return missing.add(own).add(second);
  }

  /** After one failure every step fails, so that no caller can give a cheater a second try. */
  async #step<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#failure) throw this.#failure.error;
    try {
      return await work();
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }
}

// The two-party engine: Goldreich, Micali and Wigderson (STOC 1987), on random OTs as in Beaver (CRYPTO 1995).
//
// A secret is x = x₀ ⊕ x₁, and party i holds xᵢ. The parties have no key in common and no dealer. Each is the sender
// of one stream of oblivious transfers and the receiver of another, and both run the same code.

import type { Channel } from "../channel.ts";
import { KeyStream } from "../shares/keystream.ts";
import { planeBytes } from "../shares/planes.ts";
import { SharedBits } from "../shares/shared-bits.ts";
import { type Region, Workspace } from "../shares/workspace.ts";
import type { Engine, Operands, Seat } from "./engine.ts";
import type { OtKind } from "./ot/parameters.ts";
import { RandomOts } from "./ot/random-ots.ts";
import { addReceived, receiveRegion, sendRegion } from "./transfer.ts";

export class GmwEngine implements Engine {
  readonly seat: Seat;
  readonly parties = 2;
  readonly partsHeld = 1;
  readonly workspace: Workspace;
  readonly #peer: Channel;
  readonly #ots: RandomOts;
  readonly #private = new KeyStream();

  /** Runs the base OTs in both directions. Four rounds. */
  static async start(seat: Seat, ot: OtKind = "softspoken"): Promise<GmwEngine> {
    const workspace = new Workspace();
    return new GmwEngine(seat, workspace, await RandomOts.start(seat, workspace, ot));
  }

  private constructor(seat: Seat, workspace: Workspace, ots: RandomOts) {
    this.seat = seat;
    this.workspace = workspace;
    this.#peer = seat.peers[0];
    this.#ots = ots;
  }

  /** The owner sends a random string and keeps its XOR with the secret. */
  async share(own: Region, planes: number, lanes: readonly number[]): Promise<SharedBits[]> {
    const { self } = this.seat;
    const kept = this.#sendMask(own);
    const given = await receiveRegion(this.#peer, this.workspace.allocate(planes * planeBytes(lanes[1 - self])));
    return lanes.map((count, owner) => new SharedBits([owner === self ? kept : given], count));
  }

  random(planes: number, lanes: number): SharedBits {
    return new SharedBits([this.#private.fill(this.workspace.allocate(planes * planeBytes(lanes)))], lanes);
  }

  prepare(planes: number, lanes: number): Promise<void> {
    return this.#ots.extend(8 * planes * planeBytes(lanes));
  }

  async and(x: SharedBits, y: SharedBits): Promise<SharedBits> {
    return (await this.andAll([[x, y]]))[0];
  }

  /**
   * xy = x₀y₀ ⊕ x₁y₁ ⊕ x₀y₁ ⊕ x₁y₀. Each cross term takes one OT for each bit of x, however wide y is.
   * Its receiver has (c, m_c) and sends e = x ⊕ c. Its sender has (m₀, m₁) and sends t = y ⊕ m₀ ⊕ m₁.
   * Then the receiver's c·t ⊕ m_c and the sender's e·y ⊕ m₀ add up to the receiver's x times the sender's y.
   */
  async andAll(operands: readonly Operands[]): Promise<SharedBits[]> {
    const lengths = operands.flat().map(({ parts: [own] }) => own.length);
    const message = this.workspace.allocate(lengths.reduce((sum, length) => sum + length));
    const fields = message.split(lengths);
    const gates = operands.map((pair, k) => {
      const [x, y] = pair.map(({ parts: [own] }) => own);
      const ots = this.#ots.take(8 * x.length, y.length);
      const e = fields[2 * k].setXor(x, ots.choices);
      const t = fields[2 * k + 1].setXor(ots.zero, ots.one).add(y);
      return { x, y, ots, e, t, lanes: pair[1].lanes };
    });
    sendRegion(this.#peer, message);
    this.#ots.workAhead(8 * gates.reduce((sum, { x }) => sum + x.length, 0)); // While the messages are under way.

    await receiveRegion(this.#peer, message); // From here on, e and t are the peer's.
    return gates.map(({ x, y, ots: { choices, chosen, zero }, e, t, lanes }) => {
      const asReceiver = chosen.addProduct(choices, t);
      const asSender = zero.addProduct(e, y);
      return new SharedBits([asReceiver.add(asSender).addProduct(x, y)], lanes);
    });
  }

  /** Each party sends a fresh mask, and both add both. One round. */
  release({ parts: [own] }: SharedBits): Promise<Region> {
    return addReceived(this.#sendMask(own), [this.#peer]);
  }

  /** Sends a random string r and returns value ⊕ r. */
  #sendMask(value: Region): Region {
    const mask = this.#private.fill(this.workspace.allocate(value.length));
    sendRegion(this.#peer, mask);
    return mask.add(value);
  }
}

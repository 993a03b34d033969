// The three-party engine: replicated sharing, after Araki, Furukawa, Lindell, Nof and Ohara (CCS 2016).
//
// A secret is x = x₀ ⊕ x₁ ⊕ x₂, and party i holds (xᵢ, xᵢ₊₁). It also holds keys kᵢ and kᵢ₊₁, so each key is unknown
// to exactly one party. All that a party receives is masked by the stream of the key that it lacks.

import { type Channel, MAX_MESSAGE_BYTES } from "../channel.ts";
import { free } from "../shares/free.ts";
import { type KeyStream, STREAM_PIECE_BYTES } from "../shares/keystream.ts";
import { planeBytes } from "../shares/planes.ts";
import { SharedBits } from "../shares/shared-bits.ts";
import { type Region, Workspace } from "../shares/workspace.ts";
import type { Engine, Operands, Seat } from "./engine.ts";
import { RingKeys } from "./ring-keys.ts";
import { receiveRegion, sendRegion } from "./transfer.ts";

export class ReplicatedEngine implements Engine {
  readonly seat: Seat;
  readonly parties = 3;
  readonly partsHeld = 2;
  readonly workspace = new Workspace();
  readonly keys: RingKeys;
  readonly #next: Channel;
  readonly #previous: Channel;
  /** F(kᵢ), which the previous party also has. */
  readonly #ownStream: KeyStream;
  /** F(kᵢ₊₁), which the next party also has. */
  readonly #nextStream: KeyStream;

  /** One round. */
  static async start(seat: Seat): Promise<ReplicatedEngine> {
    return new ReplicatedEngine(seat, await RingKeys.exchange(seat.peers, seat.runId));
  }

  protected constructor(seat: Seat, keys: RingKeys) {
    this.seat = seat;
    this.keys = keys;
    [this.#next, this.#previous] = seat.peers;
    [this.#ownStream, this.#nextStream] = keys.streams("engine");
  }

  /** Owner o draws xₒ and xₒ₊₁ from its two keys, and sends the remaining part to both others. */
  async share(own: Region, planes: number, lanes: readonly number[]): Promise<SharedBits[]> {
    const { self } = this.seat;
    const [next, previous] = [(self + 1) % 3, (self + 2) % 3];
    const shares = lanes.map((count, owner) => {
      const parts = [0, 1].map(() => this.workspace.allocate(planes * planeBytes(count)));
      if (owner !== next) this.#ownStream.fill(parts[0]);
      if (owner !== previous) this.#nextStream.fill(parts[1]);
      return new SharedBits(parts, count);
    });
    const [first, second] = shares[self].parts;
    const remaining = this.workspace.allocate(own.length).setXor(first, second).add(own);
    sendRegion(this.#next, remaining);
    sendRegion(this.#previous, remaining);
    await receiveRegion(this.#next, shares[next].parts[0]);
    await receiveRegion(this.#previous, shares[previous].parts[1]);
    return shares;
  }

  random(planes: number, lanes: number): SharedBits {
    const draw = (stream: KeyStream): Region => stream.fill(this.workspace.allocate(planes * planeBytes(lanes)));
    return new SharedBits([draw(this.#ownStream), draw(this.#nextStream)], lanes);
  }

  /** The keys are all the preparation that this engine needs. */
  async prepare(): Promise<void> {}

  async and(x: SharedBits, y: SharedBits): Promise<SharedBits> {
    return (await this.andAll([[x, y]]))[0];
  }

  /** zᵢ = xᵢyᵢ ⊕ xᵢyᵢ₊₁ ⊕ xᵢ₊₁yᵢ ⊕ αᵢ goes to the previous party: one bit sent for each bit of y. */
  async andAll(operands: readonly Operands[]): Promise<SharedBits[]> {
    const { products, missing } = this.sendProducts(operands);
    await receiveRegion(this.#next, missing);
    return products;
  }

  /** The products' second parts lie end to end in `missing`, which the next party's message is to fill. */
  protected sendProducts(operands: readonly Operands[]): { products: SharedBits[]; missing: Region } {
    const lengths = operands.map(([, y]) => y.parts[0].length);
    const total = lengths.reduce((sum, length) => sum + length);
    const own = this.workspace.allocate(total);
    const next = this.workspace.allocate(total);
    const owns = own.split(lengths);
    const nexts = next.split(lengths);
    const products = operands.map(
      ([x, y], k) => new SharedBits([owns[k].setCrossTerms(x.parts, y.parts), nexts[k]], y.lanes),
    );
    for (const piece of own.pieces(MAX_MESSAGE_BYTES)) sendRegion(this.#previous, this.#addZeroShare(piece));
    return { products, missing: next };
  }

  /** xᵢ ⊕ αᵢ. No message. */
  async release({ parts: [own] }: SharedBits): Promise<Region> {
    return this.#addZeroShare(this.workspace.allocate(own.length).set(own));
  }

  /** Adds αᵢ = F(kᵢ) ⊕ F(kᵢ₊₁). The three parties' α add up to zero. */
  #addZeroShare(region: Region): Region {
    for (const piece of region.pieces(STREAM_PIECE_BYTES)) {
      const halfMasked = this.#ownStream.mask(piece.bytes);
      piece.absorb(this.#nextStream.mask(halfMasked));
      free(halfMasked);
    }
    return region;
  }
}

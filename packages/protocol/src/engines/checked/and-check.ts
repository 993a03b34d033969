// Checks that z = x · y throughout a batch of ANDs, and shows nothing else. It is the proof of Boneh, Boyle,
// Corrigan-Gibbs, Gilboa and Ishai (CRYPTO 2019), run on shares as by Goyal and Song (ePrint 2020/134). Steps 1 to 3,
// which keep the bits sliced, are this project's own. docs/protocol.md has the argument.
//
// A word is 128 lanes, and Σ runs over slots and lanes. A slot has 2ⁿ words of x, and as many of y and z in each of its
// planes. Its grid has 3ⁿ points, at each of which x and y are sums of words: for each bit of a word's index, those with
// a 0, those with a 1, or both. The corners are the words themselves, where x · y is claimed to be z.

import { type Channel, CheckError } from "../../channel.ts";
import { KeyStream } from "../../shares/keystream.ts";
import type { Streams } from "../ring-keys.ts";
import type { AndLog } from "./and-log.ts";
import { compareCopies, hashOf } from "./copies.ts";
import { COIN_BYTES, ELEMENT_BYTES, SCALAR_BYTES } from "./parameters.ts";
import { dot, karatsuba, pack, tensor, unpack } from "./scalars.ts";

/** What a party sends in one round. All send alike, so as much comes from the next party as goes to the previous. */
export interface Round {
  toPrevious: Uint8Array;
  toNext?: Uint8Array;
}

export type Answer = [fromNext: Uint8Array, fromPrevious: Uint8Array];

/** A protocol that yields each round's messages, and is resumed with the peers'. So several can run side by side. */
export type Rounds<Result = void> = Generator<Round, Result, Answer>;

/** Returns if every AND in the log is right, and else throws. The log is used up. */
export function* checkAnds(log: AndLog, streams: Streams, peers: readonly Channel[]): Rounds {
  const field = log.workspace.kernels;
  const ring = new Ring(streams, peers);
  const { slots, spare, shape } = log;

  // 1. A weight w for each slot and λ for each lane, so that no errors cancel.
  log.close(yield* ring.coin());

  // 2. Share Σ λwxy at each inner point. Add a slot of random X and Y as a mask, and share its Σ λXY.
  const mask = ring.random(2 * ELEMENT_BYTES);
  log.write(spare, mask);
  const [maskProduct] = log.sumProducts(spare, 1);
  const sums = yield* ring.reshare([...log.sumTerms(), maskProduct]);

  // 3. A slot becomes X = w Σ αⱼxⱼ and Y = Σ ρₚαⱼyₚⱼ, where αⱼ is the product of the rᵢ for the bits i of j. By
  // Karatsuba's identity, XY is a known combination of the points. From here on, `claim` is a sharing of Σ λXY.
  // A single plane needs its ρ too. Without it, errors in the sums and in the mask's product could cancel a wrong z.
  const draw = yield* ring.coin();
  const [rs, rhos] = [shape.variables, shape.planes].map((count) => unpack(draw(count * SCALAR_BYTES)));
  const bits = rs.map((r) => [1n, r]);
  const factors = tensor(field, [...rs.map((r) => karatsuba(field, r)), rhos]);
  const isInner = (point: number): boolean => (point % 3 ** shape.variables).toString(3).includes("2");
  const inner = [...factors.filter((_, point) => isInner(point)), 1n];
  const corners = factors.filter((_, point) => !isInner(point));
  const zSum = log.lift(tensor(field, bits), tensor(field, [...bits, rhos]), corners);
  log.write(slots, mask);
  let claim = sums.map((part, held) => dot(field, inner, part) ^ zSum[held]);

  // 4. Halve the slots. q(r) = Σ λ(X + rΔX)(Y + rΔY) has degree 2, and q(0) + q(1) is the claim.
  for (let count = slots + 1; count > 1; count = Math.ceil(count / 2)) {
    const half = Math.ceil(count / 2);
    log.write(count, []);
    const coefficients = yield* ring.reshare(log.sumProducts(0, half));
    const coin = yield* ring.coin();
    let r = 0n;
    while (r < 2n) [r] = unpack(coin(SCALAR_BYTES)); // 0 or 1 could drop the mask.
    log.fold(half, r);
    claim = coefficients.map(([q0, q2], held) => q0 ^ field.multiply(r, claim[held] ^ q2 ^ field.multiply(r, q2)));
  }

  // 5. Open X, Y and the claim. The mask makes X and Y uniform.
  const last = yield* ring.open(claim.map((part, held) => Buffer.concat([log.read(0, held), pack([part])])));
  log.write(0, [last]);
  if (log.sumProducts(0, 1)[0] !== unpack(last.subarray(2 * ELEMENT_BYTES))[0]) {
    throw new CheckError(peers, "a product was wrong");
  }
}

/** Short sharings, with streams that serve one batch alone. */
class Ring {
  readonly #streams: Streams;
  readonly #peers: readonly Channel[];

  constructor(streams: Streams, peers: readonly Channel[]) {
    this.#streams = streams;
    this.#peers = peers;
  }

  random(length: number): Uint8Array[] {
    return this.#streams.map((stream) => stream.mask(new Uint8Array(length)));
  }

  /** Turns cross terms into a sharing, as an AND does. A cheater can only add an error that it knows. */
  *reshare(crossTerms: readonly bigint[]): Rounds<bigint[][]> {
    const own = this.#streams.reduce<Uint8Array>((sum, stream) => stream.mask(sum), pack(crossTerms));
    const [next] = yield { toPrevious: own };
    return [unpack(own), unpack(next)];
  }

  *open([own, next]: readonly Uint8Array[]): Rounds<Uint8Array> {
    const [hash, missing] = yield { toPrevious: hashOf(next), toNext: own };
    compareCopies(missing, hash, this.#peers);
    return missing.map((byte, at) => byte ^ own[at] ^ next[at]);
  }

  /**
   * Public random bytes. A party's ANDs and reshares go to the previous party, and its missing part of the coin comes
   * from there once they have arrived. So it is bound to its errors before it sees the coin.
   */
  *coin(): Rounds<(length: number) => Uint8Array> {
    const stream = new KeyStream(yield* this.open(this.random(COIN_BYTES)));
    return (length) => stream.mask(new Uint8Array(length));
  }
}

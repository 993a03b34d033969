// The correlation-robust hash H(x) = π(x) ⊕ x, with π AES under a public key (Guo, Katz, Wang and Yu, S&P 2020).
// It turns a correlated OT, whose two blocks differ by Δ, into a random one. Longer outputs are H(x ⊕ 0), H(x ⊕ 1), …

import { type Cipher, createCipheriv } from "node:crypto";
import { AES_PIECE_BYTES, KEY_BYTES } from "../../shares/keystream.ts";
import { transposeRows } from "../../shares/planes.ts";
import type { Region } from "../../shares/workspace.ts";
import { taggedHash } from "../../tagged-hash.ts";
import { BLOCK_BYTES } from "./parameters.ts";

const BLOCK_BITS = 8 * BLOCK_BYTES;

/** p guesses against q blocks under one key find Δ with probability pq / 2¹²⁸, so q is kept small. */
const BLOCKS_PER_KEY = 2 ** 14;

/** Hashes that must agree on a block must have hashed equally many blocks before it. */
export class BlockHash {
  readonly #keyOf: (epoch: number) => Uint8Array;
  #permutation: Cipher | undefined;
  #epoch = 0;
  #blocksLeft = 0;

  /** The keys are public. They differ by run and by direction, so that work spent on one Δ is of no use on another. */
  constructor(runId: Uint8Array, sender: number) {
    this.#keyOf = (epoch) => taggedHash("block-hash", runId, sender, epoch).subarray(0, KEY_BYTES);
  }

  /** Hashes each block, XORed with `shift` if given, to `bits` bits. Block j becomes lane j of `bits` planes. */
  toPlanes(blocks: Region, bits: number, shift?: Region): Region {
    const { workspace } = blocks;
    const stride = blocks.length / BLOCK_BITS;
    const planes = workspace.allocate(bits * stride);
    workspace.scopeSync(() => {
      const tweak = workspace.allocate(BLOCK_BYTES);
      const [inputs, outputs] = [workspace.allocate(AES_PIECE_BYTES), workspace.allocate(AES_PIECE_BYTES)];
      for (let bit = 0; bit < bits; bit += BLOCK_BITS) {
        // A counter that came round again would reuse a mask. This throws before it could.
        const { buffer, byteOffset } = tweak.clear().bytes;
        Buffer.from(buffer, byteOffset, BLOCK_BYTES).writeUInt32LE(bit / BLOCK_BITS);
        if (shift) tweak.add(shift);
        blocks.pieces(AES_PIECE_BYTES).forEach(({ address, length }, piece) => {
          const x = inputs.slice(0, length);
          workspace.kernels.xorBlock(x.address, address, tweak.address, length);
          const hashed = outputs.slice(0, length).absorb(this.#permute(x)).add(x);
          const target = planes.slice(bit * stride + (piece * AES_PIECE_BYTES) / BLOCK_BITS);
          transposeRows(hashed, length / BLOCK_BYTES, Math.min(BLOCK_BITS, bits - bit), target, stride);
        });
      }
    });
    return planes;
  }

  #permute({ bytes, length }: Region): Uint8Array {
    if (!this.#permutation || length / BLOCK_BYTES > this.#blocksLeft) {
      this.#permutation = createCipheriv("aes-128-ecb", this.#keyOf(this.#epoch++), null).setAutoPadding(false);
      this.#blocksLeft = BLOCKS_PER_KEY;
    }
    this.#blocksLeft -= length / BLOCK_BYTES;
    return this.#permutation.update(bytes);
  }
}

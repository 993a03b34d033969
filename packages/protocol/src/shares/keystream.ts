import { type Cipher, createCipheriv, randomBytes } from "node:crypto";
import type { Region } from "./workspace.ts";

export const KEY_BYTES = 16;

/** Node's AES is fastest on pieces of about this size. */
export const AES_PIECE_BYTES = 64 * 1024;
/**
 * No multiple of 4 KiB. Node copies a cipher's output to the next block of memory, and in counter mode that would then
 * lie 16 bytes past a whole number of pages. On AMD's processors such a copy takes longer than the AES.
 */
export const STREAM_PIECE_BYTES: number = AES_PIECE_BYTES - 2048;
const READ_AHEAD_BYTES = 1024;
const ZEROS = new Uint8Array(STREAM_PIECE_BYTES);
const NOTHING = new Uint8Array(0);

/**
 * AES-128 in counter mode. It only moves forward, so no stretch is used twice. Two parties that hold one key see
 * the same bits as long as they make the same calls.
 */
export class KeyStream {
  readonly #cipher: Cipher;
  #unread: Uint8Array = NOTHING;

  /** Without a key, the stream is private and keyed from the system's generator. */
  constructor(key: Uint8Array = randomBytes(KEY_BYTES)) {
    this.#cipher = createCipheriv("aes-128-ctr", key, new Uint8Array(16));
  }

  /** `data` XOR the next bytes of the stream. */
  mask(data: Uint8Array): Uint8Array {
    return this.#cipher.update(data);
  }

  /** Overwrites `target` with the next bytes of the stream. */
  fill(target: Region): Region {
    for (let at = 0; at < target.length; ) {
      const wanted = target.length - at;
      if (this.#unread.length === 0) this.#unread = this.mask(ZEROS.subarray(0, Math.max(wanted, READ_AHEAD_BYTES)));
      const taken = Math.min(wanted, this.#unread.length);
      const piece = target.slice(at, taken);
      if (taken === this.#unread.length) {
        piece.absorb(this.#unread);
        this.#unread = NOTHING;
      } else {
        piece.set(this.#unread.subarray(0, taken));
        this.#unread = this.#unread.subarray(taken);
      }
      at += taken;
    }
    return target;
  }
}

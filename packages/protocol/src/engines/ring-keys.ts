import { randomBytes } from "node:crypto";
import type { Channel } from "../channel.ts";
import { KEY_BYTES, KeyStream } from "../shares/keystream.ts";
import { taggedHash } from "../tagged-hash.ts";

/** F(kᵢ), which the previous party also has, and F(kᵢ₊₁), which the next party also has. */
export type Streams = [own: KeyStream, next: KeyStream];

/** Party i's keys kᵢ and kᵢ₊₁. Each of the three keys is unknown to exactly one party. */
export class RingKeys {
  readonly #runId: Uint8Array;
  readonly #keys: readonly Uint8Array[];
  #opened = 0;

  /**
   * Each party picks a key and gives it to the previous one. One that the third party can guess lets that party read
   * every row. That gains its picker nothing, and is no more than sending that party its shares.
   */
  static async exchange([next, previous]: readonly Channel[], runId: Uint8Array): Promise<RingKeys> {
    const own = randomBytes(KEY_BYTES);
    previous.send(own);
    return new RingKeys(runId, [own, Uint8Array.from(await next.receive(KEY_BYTES))]);
  }

  private constructor(runId: Uint8Array, keys: readonly Uint8Array[]) {
    this.#runId = runId;
    this.#keys = keys;
  }

  /** Streams that no other call, and no other run, gets. All parties must make the same calls in the same order. */
  streams(purpose: string): Streams {
    const serial = this.#opened++;
    const [own, next] = this.#keys.map(
      (key) => new KeyStream(taggedHash(`stream/${purpose}`, key, this.#runId, serial).subarray(0, KEY_BYTES)),
    );
    return [own, next];
  }
}

import type { TLSSocket } from "node:tls";
import { free } from "@blindsort/protocol/free";

/** Enough for the longest message. Older chunks are left to the garbage collector. */
const MAX_HELD = 32;

/**
 * Frees the chunks that TLS hands to `ws` as soon as `ws` is done with them. It parses each chunk as it arrives, so
 * when it emits a message it has consumed every chunk but the newest. Its documentation does not promise that, so its
 * version is pinned and a test checks it.
 */
export class Chunks {
  #held: Buffer[] = [];

  constructor(tls: TLSSocket) {
    tls.prependListener("data", (chunk: Buffer) => {
      if (this.#held.push(chunk) > MAX_HELD) this.#held.shift();
    });
  }

  /** A message that spans chunks is a copy. Any other is a view of the newest chunk, which must then live on. */
  onMessage(frame: Buffer): void {
    const newest = this.#held.pop();
    for (const chunk of this.#held) free(chunk);
    this.#held = newest && newest.buffer !== frame.buffer ? [newest] : [];
  }
}

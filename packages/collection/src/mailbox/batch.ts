// Many files in one body: (length · name · length · content)…, and then a name of length 0, so that a body that was cut
// short is never taken for a smaller set. Lengths are four bytes, big-endian.

import type { NamedBytes } from "@blindsort/sealed";

const MAX_NAME_BYTES = 1024;

export class BrokenBatch extends Error {}

export const BATCH_END: Uint8Array = new Uint8Array(4);

/** What goes before a file's content. */
export function headOf(name: string, length: number): Buffer {
  const head = Buffer.alloc(8 + Buffer.byteLength(name));
  head.writeUInt32BE(head.write(name, 4));
  head.writeUInt32BE(length, head.length - 4);
  return head;
}

/** Memory is taken only as bytes arrive, whatever a length claims. */
export async function* readBatch(body: AsyncIterable<Uint8Array>, maxBytes: number): AsyncGenerator<NamedBytes> {
  const chunks = body[Symbol.asyncIterator]();
  let rest: Uint8Array = new Uint8Array();
  const take = async (length: number): Promise<Buffer> => {
    const pieces: Uint8Array[] = [];
    for (let lacking = length; lacking > 0; ) {
      if (rest.length === 0) {
        const { done, value } = await chunks.next().catch(() => ({ done: true, value: rest }));
        if (done) throw new BrokenBatch();
        rest = value;
      }
      const piece = rest.subarray(0, lacking);
      pieces.push(piece);
      rest = rest.subarray(piece.length);
      lacking -= piece.length;
    }
    return Buffer.concat(pieces);
  };
  const field = async (most: number): Promise<Buffer> => {
    const length = (await take(4)).readUInt32BE();
    if (length > most) throw new BrokenBatch();
    return take(length);
  };
  try {
    for (let name = await field(MAX_NAME_BYTES); name.length > 0; name = await field(MAX_NAME_BYTES)) {
      yield { path: name.toString(), bytes: await field(maxBytes) };
    }
  } finally {
    await chunks.return?.().catch(() => {});
  }
}

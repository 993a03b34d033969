// The entries of a ZIP archive (PKWARE's APPNOTE, 4.3). fflate's own reader neither checks an entry's checksum, so that a
// flipped bit could pass for another digit, nor stops at the size that the entry states.

import { textOf } from "@blindsort/columns";
import { crc32 } from "@exodus/bytes/crc.js";
import { Inflate } from "fflate";
import { LIMITS, OverLimit } from "../limits.ts";

const [END, END_64_LOCATOR, ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
/** Stands for a number that an entry gives in its ZIP64 field. */
const IN_ZIP_64 = 0xffffffff;
/** A workbook may unpack to this much however small it is. */
const ANY_PACKING = 2 ** 24;
/** It inflates to at most a thousand times as much. */
const PIECE_BYTES = 2 ** 16;

type Entry = Record<"method" | "checksum" | "size" | "packedSize" | "start", number>;

/** Unpacks the entry at a path, whatever its case. Throws if the archive is damaged. */
export type Unzip = (path: string) => Uint8Array | undefined;

export function openZip(zip: Uint8Array): Unzip {
  const entries = listEntries(zip);
  let [packed, unpacked] = [0, 0];
  return (path) => {
    const entry = entries.get(path.toLowerCase());
    if (entry === undefined) return undefined;
    packed = Math.min(zip.length, packed + entry.packedSize);
    unpacked += Math.max(entry.size, entry.packedSize);
    if (unpacked > LIMITS.unpacked) throw new OverLimit("unpacked");
    if (unpacked > Math.max(ANY_PACKING, LIMITS.packing * packed)) throw new OverLimit("packing");
    const stored = zip.subarray(entry.start, entry.start + entry.packedSize);
    const content = entry.method === 0 ? stored : inflate(stored, entry.size);
    if (crc32(content) !== entry.checksum) throw new Error(`${path} fails its checksum`);
    return content;
  };
}

function listEntries(zip: Uint8Array): Map<string, Entry> {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const short = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  let end = zip.length - 22;
  while (word(end) !== END) end--;
  // A file is under 4 GiB, so the low word of a ZIP64 number serves.
  let at = end >= 20 && word(end - 20) === END_64_LOCATOR ? word(word(end - 12) + 48) : word(end + 16);
  const entries = new Map<string, Entry>();
  for (; word(at) === ENTRY; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    let extra = at + 46 + short(at + 28);
    const path = textOf(zip, at + 46, extra);
    const fields = [24, 20, 42].map((offset) => word(at + offset));
    if (fields.includes(IN_ZIP_64)) while (short(extra) !== 1) extra += 4 + short(extra + 2);
    let wide = 0;
    const [size, packedSize, header] = fields.map((field) =>
      field === IN_ZIP_64 ? word(extra + 4 + 8 * wide++) : field,
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    const entry = { method: short(at + 10), checksum: word(at + 16), size, packedSize, start };
    entries.set(path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase(), entry);
  }
  return entries;
}

/** Throws as soon as there is more than `size`. */
function inflate(packed: Uint8Array, size: number): Uint8Array {
  const content = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((piece) => {
    content.set(piece, filled);
    filled += piece.length;
  });
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
  }
  return content.subarray(0, filled);
}

import { crc32 } from "@exodus/bytes/crc.js";
import { unzipSync } from "fflate";
import { FileError } from "../../file-error.ts";

/** Each entry becomes one string, and V8's longest is twice this. */
const MAX_UNPACKED_BYTES = 2 ** 28;
const DIRECTORY_ENTRY = 0x02014b50;

/** Unpacks the entry at a path, whatever its case. Throws if the archive is damaged. */
export type Unzip = (path: string) => Uint8Array | undefined;

export function openZip(zip: Uint8Array, name: string): Unzip {
  const checksums = statedChecksums(zip);
  let unpacked = 0;
  return (path) => {
    const entries = unzipSync(zip, {
      // fflate unpacks no more than the size that an entry states.
      filter: (entry) => {
        if (entry.name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase() !== path.toLowerCase()) return false;
        unpacked += Math.max(entry.size, entry.originalSize);
        if (unpacked <= MAX_UNPACKED_BYTES) return true;
        throw new FileError({ code: "unpacksTooLarge", file: name });
      },
    });
    const content = Object.values(entries).at(0);
    if (content !== undefined && !checksums.has(crc32(content))) throw new Error(`${path} fails its checksum`);
    return content;
  };
}

/** fflate neither checks nor shows them, and a flipped bit could otherwise pass for another digit. */
function statedChecksums(zip: Uint8Array): Set<number> {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const checksums = new Set<number>();
  for (let at = zip.indexOf(0x50); at >= 0 && at + 20 <= zip.length; at = zip.indexOf(0x50, at + 1)) {
    if (view.getUint32(at, true) === DIRECTORY_ENTRY) checksums.add(view.getUint32(at + 16, true));
  }
  return checksums;
}

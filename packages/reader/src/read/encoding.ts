import { bytesOf, isUtf8, joinBytes } from "@blindsort/columns";
import { FileError } from "../file-error.ts";
import type { Note, Undecoded } from "../problems/facts.ts";
import { notATable } from "./file-format.ts";

export interface Utf8Text {
  text: Uint8Array;
  notes: Note[];
  /** Set if `text` still holds bytes that are not UTF-8. They matter only in the columns that the job uses. */
  undecoded?: Undecoded;
}

/** UTF-32LE comes before UTF-16LE, whose mark it starts with. */
const BYTE_ORDER_MARKS: [mark: number[], encoding: string][] = [
  [[0xef, 0xbb, 0xbf], "utf-8"],
  [[0xff, 0xfe, 0, 0], "utf-32le"],
  [[0, 0, 0xfe, 0xff], "utf-32be"],
  [[0xff, 0xfe], "utf-16le"],
  [[0xfe, 0xff], "utf-16be"],
];
/** Code pages whose text, once it leaves ASCII, is all but never valid UTF-8. */
const ONE_BYTE = /^(?:(?:windows|win|cp)-?125\d|latin-?\d|iso-?8859-\d+|mac(?:intosh|roman))$/i;
const SAMPLE_BYTES = 4096;
/** Decoding goes through strings, which cannot hold a whole large file. */
const CHUNK_BYTES = 2 ** 20;

/** What the bytes prove outranks `declared`, so that one --encoding can serve a run where only some files need it. */
export async function toUtf8(bytes: Uint8Array, name: string, declared: string | undefined): Promise<Utf8Text> {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => mark.every((byte, at) => bytes[at] === byte));
  const body = bytes.subarray(marked?.[0].length ?? 0);
  const known = marked?.[1] ?? declared ?? unmarkedUtf16(body);
  if (known !== undefined && ONE_BYTE.test(known) && isUtf8(body)) {
    const isAscii = body.every((byte) => byte < 0x80);
    return { text: body, notes: isAscii ? [] : [{ code: "utf8Anyway", file: name, encoding: known }] };
  }
  if (known !== undefined && !/^utf-?8$/i.test(known)) return convert(body, known, []);
  if (known === undefined && isBinary(body)) throw notATable(name, "binary data, not text");
  if (isUtf8(body)) return { text: body, notes: [] };

  const { detectCodePage, holdsUtf8 } = await import("./code-page.ts");
  if (known !== undefined || holdsUtf8(body)) return { text: body, notes: [], undecoded: "mixed" };
  const encoding = detectCodePage(body);
  if (encoding === undefined) return { text: body, notes: [], undecoded: "unknown" };
  return convert(body, encoding, [{ code: "guessedEncoding", file: name, encoding }]);
}

async function convert(bytes: Uint8Array, encoding: string, notes: Note[]): Promise<Utf8Text> {
  const decode = (await import("./decoders.ts")).openDecoder(encoding, bytes.subarray(0, SAMPLE_BYTES));
  if (decode === undefined) throw new FileError({ code: "badEncoding", value: encoding });
  const chunks: Uint8Array[] = [];
  let garbled = false;
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const part = decode(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES < bytes.length);
    garbled ||= part.includes("\ufffd");
    chunks.push(bytesOf(part));
  }
  const text = joinBytes(chunks);
  if (!garbled || /^utf/i.test(encoding)) return { text, notes };

  // Made invalid, a cell with U+FFFD in it is refused if the job uses it.
  for (let at = text.indexOf(0xef); at >= 0; at = text.indexOf(0xef, at + 1)) {
    if (text[at + 1] === 0xbf && text[at + 2] === 0xbd) text.fill(0xff, at, at + 3);
  }
  return { text, notes, undecoded: { tried: encoding } };
}

/** Digits, delimiters and line ends leave a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (bytes.length % 2 === 1 || Math.max(even, odd) <= sample.length / 4) return undefined;
  if (Math.min(even, odd) > Math.max(even, odd) / 10) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** A cell may hold any character, so control bytes count only where the file is not UTF-8 or starts with them. */
function isBinary(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const controls = sample.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1a)).length;
  return controls > sample.length / 50 && (sample[0] < 0x09 || !isUtf8(bytes));
}

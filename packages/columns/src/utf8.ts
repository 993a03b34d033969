// Text to and from bytes, with only what a browser has too.

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** Below this length, a loop over ASCII costs less than the call into the encoder or decoder. */
const SHORT = 24;

export function bytesOf(text: string): Uint8Array {
  return encoder.encode(text);
}

/** What is not UTF-8 becomes U+FFFD. */
export function textOf(bytes: Uint8Array, start = 0, end: number = bytes.length): string {
  if (end - start > SHORT) return decoder.decode(bytes.subarray(start, end));
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] >= 0x80) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** One character for each byte. TextDecoder's "latin1" is windows-1252, which differs from 0x80 to 0x9f. */
export function latin1Of(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

/** Returns where the text ends in `out`, which must have room for it: at most 3 bytes for each UTF-16 unit. */
export function writeText(text: string, out: Uint8Array, start: number): number {
  let at = 0;
  if (text.length <= SHORT) {
    for (; at < text.length && text.charCodeAt(at) < 0x80; at++) out[start + at] = text.charCodeAt(at);
  }
  return start + (at === text.length ? at : encoder.encodeInto(text, out.subarray(start)).written);
}

/** By table 3-7 of the Unicode standard. A strict TextDecoder would make a string of the whole file to tell. */
export function isUtf8(bytes: Uint8Array): boolean {
  const end = bytes.length;
  const view = end > SHORT ? new DataView(bytes.buffer, bytes.byteOffset, end) : undefined;
  for (let at = 0; at < end; ) {
    if (view)
      while (at + 8 < end && ((view.getInt32(at, true) | view.getInt32(at + 4, true)) & 0x80808080) === 0) at += 8;
    while (at < end - 1 && bytes[at] < 0x80 && (at & 7) !== 7) at++;
    const lead = bytes[at++];
    if (lead < 0x80) continue;
    const next = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
    if (lead < 0xc2 || lead > 0xf4 || next > end) return false;
    if (bytes[at] < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return false;
    if (bytes[at] > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return false;
    while (++at < next) if ((bytes[at] & 0xc0) !== 0x80) return false;
  }
  return true;
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

// Decoders by name. iconv-lite's code needs Buffer, so only its tables of one-byte pages are used. The platform's
// TextDecoder lacks most of those pages, and in Node reads several others differently from a browser.

import { latin1Of } from "@blindsort/columns";
/// <reference path="./untyped.d.ts" />
import { createMultibyteDecoder } from "@exodus/bytes/multi-byte.js";
import listedPages from "iconv-lite/encodings/sbcs-data.js";
import generatedPages from "iconv-lite/encodings/sbcs-data-generated.js";

/** Takes a file piece by piece, with `more` on all but the last. What it cannot decode becomes U+FFFD. */
export type Decoder = (bytes: Uint8Array, more: boolean) => string;

const ONE_BYTE_PAGES = new Map(
  [listedPages, generatedPages, { binary: "latin1" }].flatMap((pages) =>
    Object.entries<string | { chars: string }>(pages),
  ),
);
const MULTIBYTE_PAGES: [names: RegExp, page: string][] = [
  [/^(?:(?:cs)?shiftjis|mskanji|x?sjis|(?:windows|ms)31j|(?:windows|ms|cp)?932)$/, "shift_jis"],
  [/^eucjp$/, "euc-jp"],
  [/^(?:(?:cs|csiso58)?gb2312\d*|euccn|(?:windows|ms|cp)?936|x?gbk|isoir58|gb18030|chinese)$/, "gb18030"],
  [/^(?:(?:windows|ms|cp)?949|(?:cs)?euckr|(?:cs)?ksc5601\d*|isoir149|korean)$/, "euc-kr"],
  [/^(?:(?:windows|ms|cp)?950|(?:cn|cs|xx)?big5(?:hkscs)?)$/, "big5"],
];

/** `start` is the start of the file, which shows the byte order where the name does not. */
export function openDecoder(encoding: string, start: Uint8Array): Decoder | undefined {
  const name = encoding.toLowerCase().replace(/:\d{4}$|[^0-9a-z]/g, "");
  let page = ONE_BYTE_PAGES.get(name);
  while (typeof page === "string") page = ONE_BYTE_PAGES.get(page);
  if (page !== undefined) return oneByte(page.chars);
  const multibyte = MULTIBYTE_PAGES.find(([names]) => names.test(name))?.[1];
  if (multibyte !== undefined) return createMultibyteDecoder(multibyte, true);

  const zeros = (offset: number): number => start.filter((byte, at) => byte === 0 && at % 2 === offset).length;
  if (/^(?:utf16(?:le|be)?|ucs2)$/.test(name)) {
    return platform(name === "utf16be" || (name === "utf16" && zeros(0) > zeros(1)) ? "utf-16be" : "utf-16le");
  }
  if (/^(?:utf32|ucs4)(?:le|be)?$/.test(name)) {
    return utf32(name.endsWith("le") || (!name.endsWith("be") && start[3] === 0));
  }
  if (/^(?:unicode11)?utf8$/.test(name)) return platform("utf-8");
  if (/^(?:unicode11)?utf7$/.test(name)) return byLines((text) => fromUtf7(text, /\+([A-Za-z\d+/]*)-?/g));
  if (name === "utf7imap") return byLines((text) => fromUtf7(text, /&([A-Za-z\d+/,]*)-?/g));
  return name === "cesu8" ? byLines(fromCesu8) : undefined;
}

function platform(label: string): Decoder {
  const decoder = new TextDecoder(label);
  return (bytes, stream) => decoder.decode(bytes, { stream });
}

/** A table of 128 characters is the half above ASCII. */
function oneByte(characters: string): Decoder {
  const first = 256 - characters.length;
  const table = new DataView(new ArrayBuffer(512));
  for (let byte = 0; byte < 256; byte++) {
    table.setUint16(2 * byte, byte < first ? byte : characters.charCodeAt(byte - first), true);
  }
  const units = new Uint16Array(table.buffer);
  const decoder = new TextDecoder("utf-16le");
  return (bytes) => {
    const text = new Uint16Array(bytes.length);
    for (let at = 0; at < bytes.length; at++) text[at] = units[bytes[at]];
    return decoder.decode(text);
  };
}

function utf32(littleEndian: boolean): Decoder {
  return (bytes) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let text = "";
    for (let at = 0; at + 4 <= bytes.length; at += 4) {
      const code = view.getUint32(at, littleEndian);
      text += code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code);
    }
    return text;
  };
}

/** For encodings in which no character spans a line end. `convert` gets the bytes as Latin-1. */
function byLines(convert: (text: string) => string): Decoder {
  let held = "";
  return (bytes, more) => {
    const text = held + latin1Of(bytes);
    const end = more ? text.lastIndexOf("\n") + 1 : text.length;
    held = text.slice(end);
    return convert(text.slice(0, end));
  };
}

/** RFC 2152: runs of UTF-16 in base64. */
function fromUtf7(text: string, runs: RegExp): string {
  return text.replace(/[\x80-\xff]/g, "\ufffd").replace(runs, (run, digits: string) => {
    if (digits.length % 4 === 1) return "\ufffd";
    const bytes = Uint8Array.from(atob(digits.replaceAll(",", "/")), (byte) => byte.charCodeAt(0));
    return digits === "" ? run[0] : new TextDecoder("utf-16be").decode(bytes);
  });
}

/** UTF-8 in which each half of a surrogate pair is written by itself. */
function fromCesu8(text: string): string {
  return text.replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\x80-\xff]/g, (bytes) => {
    if (bytes.length === 1) return "\ufffd";
    let code = bytes.charCodeAt(0) & (bytes.length === 2 ? 0x1f : 0x0f);
    for (const byte of bytes.slice(1)) code = (code << 6) | (byte.charCodeAt(0) & 0x3f);
    return String.fromCharCode(code);
  });
}

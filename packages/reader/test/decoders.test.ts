import { isUtf8 as isUtf8InNode } from "node:buffer";
import { isUtf8 } from "@blindsort/columns";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { openDecoder } from "../src/read/decoders.ts";

const TEXT = "name,pay\nJosé Müller €5 + &,Dvořák Отдел Ελλάς ไทย\n日本語のテキスト ｶﾅ①,中文 繁體 한국어 똠 😀\n";

test("every name that iconv-lite knows decodes as it does there, in pieces too", () => {
  iconv.encodingExists("utf8");
  const names = Object.keys(iconv.encodings).filter((name) => !/^(?:_|hex|base64)/.test(name));
  expect(names.length).toBeGreaterThan(400);
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  for (const name of names) {
    const sample = iconv.encode(TEXT, name, { addBOM: false });
    const bytes = sample.length === TEXT.length ? everyByte : sample;
    const decode = openDecoder(name, bytes);
    const text = decode(bytes.subarray(0, 60), true) + decode(bytes.subarray(60), false);
    expect(text, name).toBe(iconv.decode(bytes, name));
  }
});

test("UTF-8 is told as Node tells it", () => {
  const edges = [0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xe1, 0xed, 0xf0, 0xf4, 0xf5];
  for (let code = 0; code < 16 ** 4; code++) {
    const four = [0, 4, 8, 12].map((shift) => edges[(code >> shift) & 15]);
    const bytes = Buffer.from([...Array(code % 37).fill(0x61), ...four, ...Array(code % 11).fill(0x61)]);
    if (isUtf8(bytes) !== isUtf8InNode(bytes)) expect.fail(bytes.toString("hex"));
  }
});

import { isUtf8 } from "node:buffer";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  formatScaled,
  formatType,
  labelKey,
  parseType,
  scalingOf,
  tidyLabel,
  typeBits,
  typeStart,
} from "../src/index.ts";
import { hasTextFault } from "./mend.ts";

test.each<[string, number, string?]>([
  ['choice(Analyst,Engineer,"Nurse, senior")', 2],
  [' Choice ( a b , "c""" , 9:30 (late)? ) ?', 3, 'choice(a b,"c""",9:30 (late)?)?'],
  ["choice(only)", 1],
  ["choice(0420,420,2.1,2.10,1 1/2,11/2)", 3],
  ["uint32[10000..900000]", 20],
  ["int8[ -128 .. +127 ]", 8, "int8[-128..127]"],
  ["int64[-7..-7]", 1],
  ["uint64[0..18446744073709551615]", 64],
  ["decimal(2)[0.00..99.500]?", 15, "decimal(2)[0..99.5]?"],
  ["decimal(2)[-0.5..0.5]", 7],
  ["date[2020-01-01..2026-12-31]", 12],
  ["time[-0:01..8:00]", 35, "time[-00:01:00..08:00:00]"],
  ["timestamp[2020-01-01..2020-01-01 00:00:01.5]", 21, "timestamp[2020-01-01T00:00:00Z..2020-01-01T00:00:01.500Z]"],
  ["date", 22],
  ["timestamp", 59],
  ["time", 52],
  ["float64", 64],
  ["uint1", 1],
])("%s takes %i bits, and has one spelling", (spelling, bits, canonical = spelling) => {
  const type = parseType(spelling);
  expect([typeBits(type), formatType(type)]).toEqual([bits, canonical]);
  expect(parseType(canonical)).toEqual(type);
  expect(typeStart(`a:time [h]:${spelling}`)).toBe("a:time [h]:".length);
});

test.each([
  ["choice()", "empty label"],
  ["choice(a,,b)", "empty label"],
  ["choice(Cook,COOK)", "match the same cells"],
  ['choice("a,b)', "stray quote"],
  ["choice(a,b", "is not a type"],
  [`choice(${"x".repeat(4097)})`, "more than 4096 bytes"],
  ["uint8[5..4]", "backwards"],
  ["uint8[0..256]", "holds 0 to 255"],
  ["uint8[-1..5]", "holds 0 to 255"],
  ["uint32[1,000..2,000]", "Write them plainly"],
  ["uint32[1..]", "two ends"],
  ["decimal(1)[0..0.25]", "values of decimal(1)"],
  ["date[2021-02-29..2022-01-01]", "values of date"],
  ["float64[0..1]", "cannot have a range"],
  ["text(4)[a..z]", "cannot have a range"],
])("the type %# is refused", (spelling, message) => {
  expect(() => parseType(spelling)).toThrow(message);
});

test("a choice has up to 10,000 labels", () => {
  const choice = (length: number) => `choice(${Array.from({ length }, (_, index) => index)})`;
  expect(typeBits(parseType(choice(10_000)))).toBe(14);
  expect(() => parseType(choice(10_001))).toThrow("the limit is 10000");
});

test("a number is its code and an offset, and a sum prints at any width", () => {
  const types = ["uint8", "int8", "decimal(2)", "decimal(2)[-1.5..3]", "date", "float64", "choice(1)"];
  expect(types.map((type) => scalingOf(parseType(type)))).toEqual([
    { places: 0, offset: 0n },
    { places: 0, offset: -128n },
    { places: 2, offset: -(2n ** 63n) },
    { places: 2, offset: -150n },
    undefined,
    undefined,
    undefined,
  ]);
  expect([formatScaled(-5n, 2), formatScaled(10n ** 25n, 2), formatScaled(1500n, 3), formatScaled(0n, 3)]).toEqual([
    "-0.05",
    "100000000000000000000000.00",
    "1.5",
    "0",
  ]);
  expect([formatScaled(1500n, 3, true), formatScaled(100n, 1, false)]).toEqual(["1.500", "10"]);
});

test("spellings of one label have one key, and other labels another", () => {
  const labels = [
    [
      "Head Cook",
      "HEAD  COOK ",
      "head\u00a0cook",
      "\ufeffHead\u200b Cook\u200e",
      "Ｈｅａｄ　Ｃｏｏｋ",
      "Head\nCo\u00adok",
      "HeadCook",
    ],
    ["Caf\u00e9", "CAFE\u0301"],
    ["Cafe"],
    ["Straße", "STRASSE", "STRAẞE"],
    ["İşçi", "işçi", "İŞÇİ"],
    ["Οδός Α", "ΟΔΌΣΑ"],
    ["ｶﾞｽ", "ガス"],
    ["Women's - A", "Women’s–A", "Women´s-a"],
    ["1 1/2", "1  1 / 2"],
    ["11/2"],
  ];
  const keys = labels.map((spellings) => [...new Set(spellings.map(labelKey))]);
  expect(keys.map((list) => list.length)).toEqual(labels.map(() => 1));
  expect(new Set(keys.flat()).size).toBe(labels.length);
  expect(tidyLabel("\u200e Head\u00a0\u200b\tCafe\u0301 ")).toBe("Head Caf\u00e9");
});

test("the faults of text are exactly the bytes that are not UTF-8 and then padding", () => {
  const edges = [-1, 0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef];
  const byte = fc.constantFrom(...edges, 0xf0, 0xf1, 0xf4, 0xf5, 0xfe);
  const points = fc.constantFrom(0x61, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0x10000, 0x10ffff);
  const seen = { good: 0, faulty: 0 };
  const property = fc.property(fc.array(points, { maxLength: 2 }), fc.nat(8), byte, (text, place, changed) => {
    const bytes = [...Buffer.from(String.fromCodePoint(...text))];
    bytes[place % (bytes.length + 1)] = changed;
    const body = bytes.slice(0, bytes.findLastIndex((value) => value >= 0) + 1);
    const good = !body.includes(-1) && isUtf8(Buffer.from(body));
    seen[good ? "good" : "faulty"]++;
    expect(hasTextFault(bytes.map((value) => value + 1))).toBe(!good);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(Math.min(seen.good, seen.faulty)).toBeGreaterThan(300);
});

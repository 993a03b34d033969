import { fieldBits, parseType } from "@blindsort/columns";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mend } from "../../columns/test/mend.ts";
import { clamp } from "../src/clamp.ts";
import { map } from "../src/operators/map.ts";
import { benchOf } from "./bench.ts";

const bench = await benchOf(3);

/** Stored bytes near the edges of UTF-8's rules. */
const byte = fc.constantFrom(
  0,
  0,
  0x42,
  0x42,
  0x80,
  0x81,
  0x90,
  0x91,
  0xa0,
  0xa1,
  0xc0,
  0xc2,
  0xc4,
  0xe1,
  0xe3,
  0xee,
  0xf1,
  0xf5,
  0xf6,
);
const texts = ["a", "é", "€", "😀", "aé"].map((text) => [...Buffer.from(text)].map((code) => code + 1));
const textBits = fc
  .oneof(fc.constantFrom(...texts), fc.array(byte, { minLength: 1, maxLength: 4 }))
  .map((bytes) => BigInt(`0x${Buffer.from([...bytes, 0, 0, 0]).toString("hex", 0, 4)}`));

test.each([
  ["choice(a,b,c)?"],
  ["choice(only)"],
  ["int16[-5..1000]"],
  ["date?"],
  ["timestamp"],
  ["float64?"],
  ["uint8"],
  ["text(4)?"],
  ["text(4)", true],
])("any bits of %s become what the rule in the clear makes of them", async (spelling, alpha) => {
  const field = { column: { name: "v", type: parseType(spelling) }, descending: false, alpha };
  const bits = fieldBits(field);
  const edges = [0n, -1n, 2n ** 63n - 1n, 2n ** 52n - 2n].map((value) => BigInt.asUintN(bits, value));
  const anyBits = spelling.startsWith("text")
    ? fc.tuple(textBits, alpha ? textBits : fc.constantFrom(0n, 0n, 0n, 1n)).map(([low, high]) => low + (high << 32n))
    : fc.bigInt(0n, 2n ** BigInt(bits) - 1n);
  const values = [...edges, ...fc.sample(anyBits, { seed: 1, numRuns: 300 })];
  const [clamped] = await bench(
    values.map((value) => [value]),
    [bits],
    (plan, column) => map(plan, "", ({ read, keep }) => [keep(clamp(field, read(column)))]),
  );
  expect(clamped.map(BigInt)).toEqual(values.map((value) => mend(field, value)));
});

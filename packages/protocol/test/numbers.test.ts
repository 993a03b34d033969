// The circuits of numbers.ts, evaluated in the clear, against bigint arithmetic.

import fc from "fast-check";
import { expect, test } from "vitest";
import {
  add,
  addQuickly,
  constant,
  divide,
  equals,
  exceeds,
  lookUp,
  multiply,
  subtract,
} from "../src/circuits/numbers.ts";
import { inputs, ONE } from "../src/circuits/wires.ts";

/** Each operand is a value with its width, and is secret or a constant. */
function compute(circuit, ...operands) {
  const known = new Map([[ONE, 1n]]);
  const wires = operands.map(({ value, bits, secret }) => {
    if (!secret) return constant(value, bits);
    const own = inputs(bits);
    for (const [place, wire] of own.entries()) known.set(wire, (value >> BigInt(place)) & 1n);
    return own;
  });
  const bit = (wire) => {
    if (wire.a && !known.has(wire))
      known.set(wire, wire.gate === "xor" ? bit(wire.a) ^ bit(wire.b) : bit(wire.a) & bit(wire.b));
    return known.get(wire) ?? 0n;
  };
  return [circuit(...wires)].flat().reduce((sum, wire, place) => sum + (bit(wire) << BigInt(place)), 0n);
}

const operand = fc
  .integer({ min: 1, max: 20 })
  .chain((bits) =>
    fc.record({ bits: fc.constant(bits), value: fc.bigInt(0n, 2n ** BigInt(bits) - 1n), secret: fc.boolean() }),
  );
const width = fc.integer({ min: 1, max: 44 });
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 150 });

test.each([
  ["rippling", add],
  ["quick", addQuickly],
])("sums, differences and products wrap around, with the %s adder", (_, adder) =>
  holds(operand, operand, width, (a, b, bits) => {
    expect(compute((x, y) => adder(x, y, bits), a, b)).toBe(BigInt.asUintN(bits, a.value + b.value));
    expect(compute((x, y) => subtract(x, y, bits, adder), a, b)).toBe(BigInt.asUintN(bits, a.value - b.value));
    expect(compute((x, y) => multiply(x, y, bits, adder, x), a, b)).toBe(
      BigInt.asUintN(bits, a.value * b.value + a.value),
    );
  }),
);

test("comparisons are right for operands of any two widths, equal ones too", () =>
  holds(operand, operand, fc.boolean(), (a, other, same) => {
    const b = same ? { ...a, bits: a.bits + 2 } : other;
    for (const shape of ["tree", "ripple"])
      expect(compute((x, y) => exceeds(x, y, shape), a, b)).toBe(BigInt(a.value > b.value));
    expect(compute(equals, a, b)).toBe(BigInt(a.value === b.value));
  }));

test("a quotient is rounded down, in the fewest bits that hold it", () =>
  holds(operand, operand, (a, b) => {
    fc.pre(b.value > 0n);
    const quotient = a.value / b.value;
    expect(compute((x, y) => divide(x, y, quotient.toString(2).length), a, b)).toBe(quotient);
  }));

test("a look-up gives the entry, or zeros past the end", () =>
  holds(fc.array(fc.bigInt(0n, 999n), { minLength: 1, maxLength: 32 }), fc.bigInt(0n, 31n), (entries, value) => {
    const find = (index) =>
      lookUp(
        index,
        entries.map((entry) => constant(entry)),
      );
    expect(compute(find, { value, bits: 5, secret: true })).toBe(entries[Number(value)] ?? 0n);
  }));

test("a quick addition of 64 bits takes six rounds", () => {
  expect(Math.max(...addQuickly(inputs(64), inputs(64), 64).map(({ depth }) => depth))).toBe(6);
});

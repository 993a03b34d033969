// Arithmetic on wires. A result has the width that is asked for, and wraps around. Costs are for w bits.

import { and, any, byHalves, difference, not, ONE, type Wire, type Wires, where, xor, ZERO } from "./wires.ts";

/** The bits of a number from 0 to `most`. */
export function bitsFor(most: number | bigint): number {
  return most.toString(2).length;
}

/** A negative value is in two's complement. */
export function constant(value: number | bigint, width: number = bitsFor(value)): Wires {
  return Array.from({ length: width }, (_, place) => ((BigInt(value) >> BigInt(place)) & 1n ? ONE : ZERO));
}

/** x · 2^places, cut or filled up to `width`. */
export function resize(x: Wires, width: number, places = 0): Wires {
  const wires = Array<Wire>(width).fill(ZERO);
  for (let place = places; place < Math.min(width, places + x.length); place++) wires[place] = x[place - places];
  return wires;
}

export function equals(a: Wires, b: Wires): Wire {
  return not(any(difference(a, b)));
}

/**
 * a > b: the bit that `a` has at the highest place where the two differ, or else 0. The tree takes under 2w ANDs in
 * lg w rounds. The ripple takes w in w rounds, which cost nothing behind an adder that ripples too.
 */
export function exceeds(a: Wires, b: Wires, shape: "tree" | "ripple" = "tree"): Wire {
  type Verdict = { differs: Wire; greater: Wire };
  const places = difference(a, b).map((differs, place): Verdict => ({ differs, greater: a[place] ?? ZERO }));
  const join = (lower: Verdict, upper: Verdict): Verdict => ({
    differs: xor(upper.differs, xor(lower.differs, and(upper.differs, lower.differs))),
    greater: xor(lower.greater, and(upper.differs, xor(upper.greater, lower.greater))),
  });
  const verdicts = [{ differs: ZERO, greater: ZERO }, ...places];
  return (shape === "tree" ? byHalves(verdicts, join) : verdicts.reduce(join)).greater;
}

function majority(a: Wire, b: Wire, c: Wire): Wire {
  return xor(c, and(xor(a, c), xor(b, c)));
}

export type Adder = (a: Wires, b: Wires, width: number, carry?: Wire) => Wires;

/** With a rippling carry: w ANDs in w rounds. */
export const add: Adder = (a, b, width, carry = ZERO) =>
  resize(a, width).map((bit, place) => {
    const sum = xor(xor(bit, b[place] ?? ZERO), carry);
    carry = majority(bit, b[place] ?? ZERO, carry);
    return sum;
  });

/** With Sklansky's prefix network: about w lg w ANDs in lg w + 1 rounds. For tables of few rows. */
export const addQuickly: Adder = (a, b, width, carry = ZERO) => {
  const passes = resize(difference(a, b), width);
  // Span i ends below place i. It makes a carry, or it passes one on.
  const spans = [
    { makes: carry, passes: ZERO },
    ...passes.map((bit, place) => ({ makes: and(a[place] ?? ZERO, b[place] ?? ZERO), passes: bit })),
  ];
  for (let step = 1; step < width; step *= 2) {
    for (let place = step; place < width; place++) {
      if ((place & step) === 0) continue;
      const [upper, lower] = [spans[place], spans[place - (place % step) - 1]];
      spans[place] = {
        makes: xor(upper.makes, and(upper.passes, lower.makes)),
        passes: and(upper.passes, lower.passes),
      };
    }
  }
  return passes.map((bit, place) => xor(bit, spans[place].makes));
};

export function subtract(a: Wires, b: Wires, width: number, adder: Adder = add): Wires {
  return adder(a, resize(b, width).map(not), width, ONE);
}

/** Two numbers with the sum of all these, by carry-save adders: w ANDs for each further term, and no ripple. */
export function compress(terms: readonly Wires[], width: number): [Wires, Wires] {
  const queue = terms.filter((term) => term.some((bit) => bit !== ZERO)).map((term) => resize(term, width));
  while (queue.length > 2) {
    const [a, b, c] = queue.splice(0, 3);
    const carries = a.map((bit, place) => majority(bit, b[place], c[place]));
    queue.push(difference(difference(a, b), c), resize(carries, width, 1));
  }
  return [resize(queue[0] ?? [], width), resize(queue[1] ?? [], width)];
}

/** x · y + plus. A constant y costs a term for each of its ones, so a power of two costs nothing. */
export function multiply(x: Wires, y: Wires, width: number, adder: Adder = add, plus: Wires = []): Wires {
  const terms = y.map((bit, place) => where(bit, resize(x, width, place)));
  return adder(...compress([plus, ...terms], width), width);
}

/** ⌊dividend / divisor⌋, which must fit `width`. Without restoring, so each bit of it takes one quick addition. */
export function divide(dividend: Wires, divisor: Wires, width: number): Wires {
  const signed = divisor.length + 1;
  const quotient: Wire[] = [];
  let remainder = resize(dividend.slice(width), signed);
  let fitted = ONE;
  for (let place = width - 1; place >= 0; place--) {
    const doubled = [dividend[place] ?? ZERO, ...remainder];
    const step = resize(divisor, signed).map((bit) => xor(bit, fitted));
    remainder = addQuickly(doubled, step, signed, fitted);
    fitted = not(remainder[signed - 1]);
    quotient.unshift(fitted);
  }
  return quotient;
}

/** The entry of a public list that `index` names, or zeros if there is none. One AND for each entry. */
export function lookUp(index: Wires, entries: readonly Wires[]): Wires {
  const oneHot = (bits: Wires, count: number): Wires => {
    if (bits.length === 1) return [not(bits[0]), bits[0]];
    const half = Math.ceil(bits.length / 2);
    const [low, high] = [
      oneHot(bits.slice(0, half), 2 ** half),
      oneHot(bits.slice(half), Math.ceil(count / 2 ** half)),
    ];
    return Array.from({ length: count }, (_, value) => and(high[value >> half], low[value % 2 ** half]));
  };
  const named = oneHot(index, entries.length);
  return entries.reduce((found, entry, value) => difference(found, where(named[value], entry)), []);
}

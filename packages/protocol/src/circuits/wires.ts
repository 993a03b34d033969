// Boolean circuits as values. A circuit is written like the function that it computes in the clear, and nothing is
// sent until `circuit.ts` evaluates it. A gate with a constant operand is folded away here.

/** One bit in every lane. `id` grows, so a gate's operands have smaller ones. `depth` counts ANDs. */
export type Wire = { readonly id: number; readonly depth: number } & (
  | { readonly gate: "constant" | "input" }
  | { readonly gate: "xor" | "and"; readonly a: Wire; readonly b: Wire }
);

/** Several bits. As a number, they are unsigned and the lowest comes first. */
export type Wires = readonly Wire[];

export const ZERO: Wire = { gate: "constant", id: 0, depth: 0 };
export const ONE: Wire = { gate: "constant", id: 1, depth: 0 };

let lastId = ONE.id;

export function inputs(bits: number): Wires {
  return Array.from({ length: bits }, (): Wire => ({ gate: "input", id: ++lastId, depth: 0 }));
}

export function xor(a: Wire, b: Wire): Wire {
  if (a === b) return ZERO;
  if (a === ZERO) return b;
  if (b === ZERO) return a;
  return { gate: "xor", id: ++lastId, depth: Math.max(a.depth, b.depth), a, b };
}

/** Between two parties, the ANDs of one round that have the same `a` share an oblivious transfer. */
export function and(a: Wire, b: Wire): Wire {
  if (a === ZERO || b === ZERO) return ZERO;
  if (a === ONE || a === b) return b;
  if (b === ONE) return a;
  return { gate: "and", id: ++lastId, depth: Math.max(a.depth, b.depth) + 1, a, b };
}

export function not(a: Wire): Wire {
  return xor(a, ONE);
}

export function or(a: Wire, b: Wire): Wire {
  return a === ONE || b === ONE ? ONE : xor(xor(a, b), and(a, b));
}

/** Joins neighbours until one is left, in ⌈lg n⌉ levels. */
export function byHalves<T>(items: readonly T[], join: (lower: T, upper: T) => T): T {
  if (items.length === 1) return items[0];
  const half = Math.ceil(items.length / 2);
  return join(byHalves(items.slice(0, half), join), byHalves(items.slice(half), join));
}

export function any(bits: Wires): Wire {
  return bits.length === 0 ? ZERO : byHalves(bits, or);
}

export function all(bits: Wires): Wire {
  return bits.length === 0 ? ONE : byHalves(bits, and);
}

/** The bits in which a and b differ. The shorter counts as filled up with zeros. */
export function difference(a: Wires, b: Wires): Wires {
  return a.length < b.length ? difference(b, a) : a.map((bit, place) => xor(bit, b[place] ?? ZERO));
}

/** `bits` where the condition holds, and zeros elsewhere. */
export function where(condition: Wire, bits: Wires): Wires {
  return bits.map((bit) => and(condition, bit));
}

/** condition ? a : b */
export function choose(condition: Wire, a: Wires, b: Wires): Wires {
  return difference(b, where(condition, difference(a, b)));
}

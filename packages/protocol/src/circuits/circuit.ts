// Evaluates wires on shares, for either engine. All ANDs of one depth go in one message, so circuits that do not
// depend on each other run side by side. Gates that no output needs are left out. Nothing is opened.

import { MAX_OTS, otsMade } from "../engines/ot/parameters.ts";
import { batches, batchLanes } from "../shares/batches.ts";
import { planeBytes } from "../shares/planes.ts";
import type { Wire, Wires } from "./wires.ts";

type Gate = Extract<Wire, { a: Wire }>;

/** z[i] = x[i mod x.length] · y[i]. Each number names a slot, which holds one plane. */
export type Product = Record<"x" | "y" | "z", number[]>;

/** All that a circuit asks of whatever evaluates it: an engine, or a bill. */
export interface Gates {
  /** Announces ANDs whose first operands have this many planes in all. */
  prepare(planes: number): Promise<void>;
  /** One round. */
  and(products: readonly Product[]): Promise<void>;
  /** In turn for each three slots: the first becomes the XOR of the other two. */
  xor(triples: readonly number[]): void;
}

/** Zero and one. */
const CONSTANTS = 2;
/** Even a batch of eight lanes has OTs for no more planes than this. */
const MAX_ROUND_GATES = MAX_OTS / 8;

export class Circuit {
  /** The slot of each input and of each output. Slot 0 holds zeros, and slot 1 ones. */
  readonly inputs: number[];
  readonly outputs: number[];
  readonly slots: number;
  /** The most lanes that it takes at once. */
  readonly batch: number;
  readonly #steps: { products: Product[]; announced: number; xors: number[] }[] = [];

  constructor(inputs: Wires, outputs: Wires, parties: number) {
    // A circuit's wires are made one after the other, so their ids index an array. That is five times quicker than a map.
    const firstId = inputs[0]?.id ?? 0;
    const indexOf = ({ gate, id }: Wire): number => (gate === "constant" ? id : id - firstId + CONSTANTS);
    const size = [...inputs, ...outputs].reduce((most, wire) => Math.max(most, indexOf(wire) + 1), CONSTANTS);
    const [readers, slotOf] = [new Uint32Array(size), new Uint32Array(size).fill(1, 1, 2)];
    const levels = arrange(outputs, (wire) => readers[indexOf(wire)]++ === 0);

    const vacant: number[] = [];
    let slots = CONSTANTS;
    const find = (wire: Wire): number => slotOf[indexOf(wire)];
    const place = (wire: Wire): number => {
      slotOf[indexOf(wire)] = vacant.pop() ?? slots++;
      return find(wire);
    };
    const drop = (wire: Wire): void => {
      if (--readers[indexOf(wire)] === 0 && wire.gate !== "constant") vacant.push(find(wire));
    };
    const release = ({ a, b }: Gate): void => {
      drop(a);
      drop(b);
    };

    this.inputs = inputs.map(place);
    for (const level of levels) {
      const kinds = byFirstOperand(level.ands);
      const operands = kinds.map(({ firsts, gates }) => ({ x: firsts.map(find), y: gates.map(({ b }) => find(b)) }));
      level.ands.forEach(release);
      const products = kinds.map(({ gates }, kind) => ({ ...operands[kind], z: gates.map(place) }));
      const xors: number[] = [];
      for (const gate of level.xors) {
        release(gate);
        xors.push(place(gate), find(gate.a), find(gate.b));
      }
      this.#steps.push({ products, announced: operands.reduce((sum, { x }) => sum + x.length, 0), xors });
    }
    this.outputs = outputs.map(find);
    this.slots = slots;
    this.batch = batchLanes(
      parties,
      slots,
      this.#steps.reduce((most, { announced }) => Math.max(most, announced), 1),
    );
  }

  /** OTs are announced for as many rounds as a party can hold them. */
  async evaluate(gates: Gates, lanes: number): Promise<void> {
    const steps = this.#steps;
    const fits = (planes: number): boolean => otsMade(8 * planes * planeBytes(lanes)) <= MAX_OTS;
    for (let first = 0, end = 1; first < steps.length; first = end++) {
      let planes = steps[first].announced;
      while (end < steps.length && fits(planes + steps[end].announced)) planes += steps[end++].announced;
      if (planes > 0) await gates.prepare(planes);
      for (const { products, xors } of steps.slice(first, end)) {
        if (products.length > 0) await gates.and(products);
        gates.xor(xors);
      }
    }
  }
}

type Level = Record<"ands" | "xors", Gate[]>;

/** The gates that the outputs need, by depth. `isFirstRead` is told of each reading of a wire, as an output too. */
function arrange(outputs: Wires, isFirstRead: (wire: Wire) => boolean): Level[] {
  const levels: Level[] = [];
  const unread = [...outputs];
  for (let wire = unread.pop(); wire; wire = unread.pop()) {
    if (!isFirstRead(wire) || !("a" in wire)) continue;
    while (levels.length <= wire.depth) levels.push({ ands: [], xors: [] });
    levels[wire.depth][wire.gate === "and" ? "ands" : "xors"].push(wire);
    unread.push(wire.a, wire.b);
  }
  return levels.flatMap(({ ands, xors }) => [
    ...Array.from(batches(ands.length, MAX_ROUND_GATES), ({ first, count }) => ({
      ands: ands.slice(first, first + count),
      xors: [],
    })),
    { ands: [], xors: xors.sort((p, q) => p.id - q.id) },
  ]);
}

/** A round's ANDs as an engine takes them: sorted into kinds, in each of which a first operand serves equally many. */
function byFirstOperand(ands: readonly Gate[]): { firsts: Wires; gates: Gate[] }[] {
  const families = groupBy(ands, ({ a }) => a);
  return groupBy(families, ({ length }) => length).map((kind) => ({
    firsts: kind.map(([{ a }]) => a),
    gates: kind[0].flatMap((_, turn) => kind.map((family) => family[turn])),
  }));
}

/** The items with equal keys, in the order in which each key first comes. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.get(key)?.push(item) ?? groups.set(key, [item]);
  }
  return [...groups.values()];
}

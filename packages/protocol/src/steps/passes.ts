// A pass runs one circuit over many rows of shared tables at once, a row to a lane. The same pass is run on an engine
// and entered on a bill, so its price needs no formula. No pass opens anything.

import { Circuit, type Gates } from "../circuits/circuit.ts";
import { inputs, type Wires } from "../circuits/wires.ts";
import type { Bill } from "../cost.ts";
import type { Engine } from "../engines/engine.ts";
import { batches } from "../shares/batches.ts";
import { blankRows, toPlanes, wordsPerRow } from "../shares/planes.ts";
import type { SharedBits } from "../shares/shared-bits.ts";
import { Positions } from "../shares/shared-rows.ts";
import { type Column, type Store, stretchesOf } from "../shares/tables.ts";
import { constant } from "./input.ts";
import { Slots } from "./slots.ts";

/** The row that a lane reads or writes. Without one, lane i has row i. */
export type RowOf = (lane: number) => number;
/** Public, and at least 0. */
export type ValueOf = (lane: number) => number | bigint;

type Access = { wires: Wires; column: Column; at?: RowOf };

export class Pass {
  readonly #lanes: number;
  readonly #sources: (Access | { wires: Wires; value: ValueOf })[] = [];
  readonly #targets: Access[] = [];
  #circuit: Circuit | undefined;

  constructor(lanes: number) {
    this.#lanes = lanes;
  }

  /** A batch of lanes reads all before it adds anything, and batches run in the order of their lanes. */
  readonly read = (column: Column, at?: RowOf): Wires => {
    const wires = inputs(column.length);
    this.#sources.push({ wires, column, at });
    return wires;
  };

  readonly number = (bits: number, value: ValueOf): Wires => {
    const wires = inputs(bits);
    if (bits > 0) this.#sources.push({ wires, value });
    return wires;
  };

  /** XORs the wires into the column's lowest bits. */
  add(column: Column, wires: Wires, at?: RowOf): this {
    this.#targets.push({ wires, column: column.slice(0, wires.length), at });
    return this;
  }

  async bill(bill: Bill, parties: number): Promise<void> {
    const circuit = this.#compile(parties);
    for (const { count } of batches(this.#lanes, circuit.batch)) {
      const gates: Gates = {
        prepare: async (planes) => bill.prepare(planes, count),
        async and(products) {
          const planesOf = (side: "x" | "y"): number => products.reduce((sum, each) => sum + each[side].length, 0);
          bill.and(planesOf("x"), planesOf("y"), count);
        },
        xor() {},
      };
      await circuit.evaluate(gates, count);
    }
  }

  async run(store: Store): Promise<void> {
    const { workspace, parties } = store.engine;
    const circuit = this.#compile(parties);
    for (const { first, count } of batches(this.#lanes, circuit.batch)) {
      await workspace.scope(() => this.#runBatch(store, circuit, first, count));
    }
  }

  #compile(parties: number): Circuit {
    const wiresOf = (ends: readonly { wires: Wires }[]): Wires =>
      ([] as Wires).concat(...ends.map(({ wires }) => wires));
    this.#circuit ??= new Circuit(wiresOf(this.#sources), wiresOf(this.#targets), parties);
    return this.#circuit;
  }

  async #runBatch(store: Store, circuit: Circuit, first: number, count: number): Promise<void> {
    const { engine } = store;
    const { workspace } = engine;
    const slots = new Slots(engine, circuit.slots, count);
    const lists = new Map<RowOf | undefined, Positions>([[undefined, Positions.range(workspace, first, count)]]);
    for (const end of [...this.#sources, ...this.#targets]) {
      if ("at" in end && end.at && !lists.has(end.at))
        lists.set(end.at, Positions.of(workspace, rowsOf(end.at, first, count)));
    }
    const inTurn = (all: readonly number[]): ((planes: number) => number[]) => {
      let end = 0;
      return (planes) => {
        end += planes;
        return all.slice(end - planes, end);
      };
    };

    const nextInputs = inTurn(circuit.inputs);
    for (const source of this.#sources) {
      workspace.scopeSync(() => {
        const planes =
          "value" in source
            ? [publicNumbers(engine, source.wires.length, (lane) => source.value(first + lane), count)]
            : stretchesOf(source.column).map((each) =>
                store.of(each.table).gather(lists.get(source.at) as Positions, each),
              );
        for (const some of planes) slots.put(nextInputs(some.planes), some);
      });
    }
    await circuit.evaluate(slots, count);
    const nextOutputs = inTurn(circuit.outputs);
    for (const { column, at } of this.#targets) {
      for (const { table, offset, bits } of stretchesOf(column)) {
        workspace.scopeSync(() =>
          store.of(table).add(lists.get(at) as Positions, slots.get(nextOutputs(bits)), offset),
        );
      }
    }
  }
}

/** A loop over lanes stands in a small function, since V8 compiles its whole host again for each new `at`. */
function rowsOf(at: RowOf, first: number, count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let lane = 0; lane < count; lane++) rows[lane] = at(first + lane);
  return rows;
}

function publicNumbers(engine: Engine, bits: number, value: ValueOf, lanes: number): SharedBits {
  const rows = blankRows(lanes, bits);
  const width = wordsPerRow(bits);
  for (let lane = 0; lane < lanes; lane++) {
    const number = value(lane);
    if (width === 1) rows.words[lane] = Number(number);
    else
      for (let word = 0; word < width; word++)
        rows.words[lane * width + word] = Number(BigInt.asUintN(32, BigInt(number) >> BigInt(32 * word)));
  }
  return constant(engine, toPlanes(engine.workspace, rows), lanes);
}

import type { Gates } from "../circuits/circuit.ts";
import type { Engine } from "../engines/engine.ts";
import { planeBytes } from "../shares/planes.ts";
import { SharedBits } from "../shares/shared-bits.ts";
import { constant } from "./input.ts";

/** The gates on shares: a plane for each slot of a circuit. */
export class Slots implements Gates {
  readonly #engine: Engine;
  readonly #planes: SharedBits;
  readonly #stride: number;

  constructor(engine: Engine, count: number, lanes: number) {
    this.#engine = engine;
    this.#stride = planeBytes(lanes);
    this.#planes = SharedBits.blank(engine.workspace, engine.partsHeld, count, lanes);
    const zerosAndOnes = engine.workspace.allocate(2 * this.#stride).clear();
    zerosAndOnes.slice(this.#stride).fill(0xff);
    this.put([0, 1], constant(engine, zerosAndOnes, lanes));
  }

  put(slots: readonly number[], planes: SharedBits): void {
    this.#pair(slots, planes, (heap, slot, plane) => heap.copyWithin(slot, plane, plane + this.#stride));
  }

  get(slots: readonly number[]): SharedBits {
    const { workspace, partsHeld } = this.#engine;
    const planes = SharedBits.blank(workspace, partsHeld, slots.length, this.#planes.lanes);
    this.#pair(slots, planes, (heap, slot, plane) => heap.copyWithin(plane, slot, slot + this.#stride));
    return planes;
  }

  prepare(planes: number): Promise<void> {
    return this.#engine.prepare(planes, this.#planes.lanes);
  }

  and: Gates["and"] = (products) =>
    this.#engine.workspace.scope(async () => {
      const results = await this.#engine.andAll(products.map(({ x, y }) => [this.get(x), this.get(y)]));
      for (const [index, { z }] of products.entries()) this.put(z, results[index]);
    });

  xor(triples: readonly number[]): void {
    const stride = this.#stride;
    for (const { workspace, address } of this.#planes.parts) {
      for (let at = 0; at < triples.length; at += 3) {
        workspace.kernels.xor(
          address + stride * triples[at],
          address + stride * triples[at + 1],
          address + stride * triples[at + 2],
          stride,
        );
      }
    }
  }

  /** Calls `copy` with the addresses of each slot and of the plane that goes with it, in each part. */
  #pair(
    slots: readonly number[],
    planes: SharedBits,
    copy: (heap: Uint8Array, slot: number, plane: number) => void,
  ): void {
    const { heap } = this.#engine.workspace;
    for (const [part, { address }] of this.#planes.parts.entries()) {
      for (let index = 0; index < slots.length; index++) {
        copy(heap, address + this.#stride * slots[index], planes.parts[part].address + this.#stride * index);
      }
    }
  }
}

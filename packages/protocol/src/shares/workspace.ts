import { KERNELS_BASE64 } from "./binary.generated.ts";
import { free, keepFreedMemory } from "./free.ts";
import type { OtKernels } from "./ot-kernels.ts";
import type { ReplicatedKernels } from "./replicated-kernels.ts";

/** The exports of `assembly/`, where each is described. Every argument is an address or a count. */
export interface Kernels extends OtKernels, ReplicatedKernels {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  heapStart(): number;
  xor(out: number, a: number, b: number, length: number): void;
  xorBlock(out: number, a: number, block: number, length: number): void;
  multiplyAdd(out: number, x: number, y: number, xLength: number, yLength: number): void;
  unzip(even: number, odd: number, planes: number, pairs: number, length: number): void;
  countUp(out: number, first: number, count: number): void;
  permuteStrip(rows: number, rowBytes: number, width: number, sources: number, count: number, spare: number): void;
  addField(...args: [...to: FieldArguments, ...from: FieldArguments, bits: number, count: number, step: number]): void;
  planRuns(plan: number, lows: number, highs: number, lengths: number, first: number, lanes: number): number;
  addRuns(packed: number, ...where: RunArguments): void;
  packRuns(lower: number, difference: number, ...where: RunArguments): void;
  gather(rows: number, rowBytes: number, at: number, mates: number, lanes: number, ...planes: PlaneArguments): void;
  scatter(rows: number, rowBytes: number, at: number, mates: number, lanes: number, ...planes: PlaneArguments): void;
}

type RunArguments = [table: number, stride: number, planes: number, plan: number, runs: number, lanes: number];
export type FieldArguments = [rows: number, rowBytes: number, bit: number];
export type PlaneArguments = [from: number, to: number, first: number, second: number, stride: number];

// Node's type definitions leave WebAssembly out.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
};

const PAGE_BYTES = 65_536;
const ALIGNMENT = 64;
/** Kernels may read, though never change, a few bytes past the end of an allocation. */
const SLACK_BYTES = 16;

let compiled: object | undefined;

/**
 * One party's kernels and their memory. Allocation is a stack: `scope` frees all that was allocated inside it,
 * so a sort of any length reuses the same few buffers.
 */
export class Workspace {
  readonly kernels: Kernels;
  /** All of the memory. Allocating may replace it, so hold on to no view of it. */
  heap: Uint8Array;
  #top: number;

  constructor() {
    if (!compiled) keepFreedMemory();
    compiled ??= new WebAssembly.Module(Buffer.from(KERNELS_BASE64, "base64"));
    this.kernels = new WebAssembly.Instance(compiled).exports;
    this.heap = new Uint8Array(this.kernels.memory.buffer);
    this.#top = this.kernels.heapStart();
  }

  /** The contents are whatever was there before. */
  allocate(length: number): Region {
    const address = Math.ceil(this.#top / ALIGNMENT) * ALIGNMENT;
    this.#top = address + length;
    const missing = this.#top + SLACK_BYTES - this.heap.length;
    if (missing > 0) {
      // Pages cost nothing until they are touched, but each growth may start a garbage collection.
      this.kernels.memory.grow(Math.ceil(missing / PAGE_BYTES) + 256);
      this.heap = new Uint8Array(this.kernels.memory.buffer);
    }
    return new Region(this, address, length);
  }

  copyOf(view: ArrayBufferView): Region {
    return this.allocate(view.byteLength).set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  }

  async scope<T>(work: () => Promise<T>): Promise<T> {
    const top = this.#top;
    try {
      return await work();
    } finally {
      this.#top = top;
    }
  }

  scopeSync(work: () => void): void {
    const top = this.#top;
    work();
    this.#top = top;
  }
}

/** A string of bits in a workspace. */
export class Region {
  readonly workspace: Workspace;
  readonly address: number;
  /** In bytes. */
  readonly length: number;

  constructor(workspace: Workspace, address: number, length: number) {
    this.workspace = workspace;
    this.address = address;
    this.length = length;
  }

  /** A view that lasts until the next allocation. */
  get bytes(): Uint8Array {
    return this.workspace.heap.subarray(this.address, this.address + this.length);
  }

  slice(offset: number, length: number = this.length - offset): Region {
    if (offset < 0 || length < 0 || offset + length > this.length) throw new RangeError("Slice outside its region");
    return new Region(this.workspace, this.address + offset, length);
  }

  /** Consecutive slices of at most `length` bytes. */
  pieces(length: number): Region[] {
    const pieces: Region[] = [];
    for (let at = 0; at < this.length; at += length) pieces.push(this.slice(at, Math.min(length, this.length - at)));
    return pieces;
  }

  /** Consecutive slices of these lengths. */
  split(lengths: readonly number[]): Region[] {
    let end = 0;
    return lengths.map((length) => {
      end += length;
      return this.slice(end - length, length);
    });
  }

  clear(): this {
    return this.fill(0);
  }

  fill(byte: number): this {
    this.workspace.heap.fill(byte, this.address, this.address + this.length);
    return this;
  }

  set(source: Region | Uint8Array): this {
    this.#match(source);
    const { heap } = this.workspace;
    if (source instanceof Region) heap.copyWithin(this.address, source.address, source.address + source.length);
    else heap.set(source, this.address);
    return this;
  }

  /** Like `set`, for a buffer that nobody needs afterwards. */
  absorb(source: Uint8Array, slack = 0): this {
    this.set(source);
    free(source, slack);
    return this;
  }

  /** this = a ⊕ b */
  setXor(a: Region, b: Region): this {
    this.#match(a);
    this.#match(b);
    this.workspace.kernels.xor(this.address, a.address, b.address, this.length);
    return this;
  }

  /** this ⊕= other */
  add(other: Region): this {
    return this.setXor(this, other);
  }

  /** this ⊕= x · y, with x repeated so that it ends where y ends. */
  addProduct(x: Region, y: Region): this {
    this.#match(y);
    this.workspace.kernels.multiplyAdd(this.address, x.address, y.address, x.length, y.length);
    return this;
  }

  /** this = x₀y₀ ⊕ x₀y₁ ⊕ x₁y₀, with x repeated so that it ends where y ends. */
  setCrossTerms([x0, x1]: readonly Region[], [y0, y1]: readonly Region[]): this {
    this.#match(y0);
    const { kernels } = this.workspace;
    kernels.crossTerms(this.address, x0.address, x1.address, y0.address, y1.address, x0.length, y0.length);
    return this;
  }

  #match(other: { length: number }): void {
    if (other.length !== this.length) throw new RangeError(`${other.length} bytes where ${this.length} belong`);
  }
}

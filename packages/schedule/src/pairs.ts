import { KERNELS_BASE64 } from "./binary.generated.ts";
import { type Brick, type Step, singleBrick, sizeOf } from "./brick.ts";
import type { Layer, LayerSize } from "./schedule.ts";
import type { Stream } from "./stream.ts";

/** A layer as runs of pairs: (low[k] + j · stride, high[k] + j · stride) for each j below lengths[k], which may be 0. */
export interface StridedLayer extends Layer {
  stride: number;
  lengths: Uint32Array;
}

type Lists = [low: number, high: number, size: number];
type Course = [width: number, gap: number, distance: number];

/** The exports of `assembly/`, where each is described. */
interface Kernels {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  writePairs(...args: [...Lists, row: number, left: number, ...Course]): void;
  writeMatchings(...args: [...Lists, row: number, offset: number, ...Course, seed: number]): void;
  compareExchangeAll(values: number, ...args: [...Lists, step: number]): void;
  compareExchangeRuns(...args: Lists): void;
}

// Node's type definitions leave WebAssembly out.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
};

const PAGE_BYTES = 65_536;
const SEED_WORDS = 6;

let compiled: object | undefined;

/** Collects comparators in two arrays that every layer reuses. They lie in the kernels' memory, so none is copied. */
export class PairBuffer {
  private readonly kernels: Kernels;
  private readonly seed: Uint32Array;
  private readonly pairs: Layer;
  private readonly values: Uint32Array;
  private size = 0;

  constructor(rows: number) {
    compiled ??= new WebAssembly.Module(Buffer.from(KERNELS_BASE64, "base64"));
    this.kernels = new WebAssembly.Instance(compiled).exports;
    const { memory } = this.kernels;
    memory.grow(Math.ceil((4 * (SEED_WORDS + 3 * rows)) / PAGE_BYTES));
    const list = (index: number): Uint32Array => new Uint32Array(memory.buffer, 4 * (SEED_WORDS + index * rows), rows);
    this.seed = new Uint32Array(memory.buffer, 0, SEED_WORDS);
    this.pairs = { low: list(0), high: list(1) };
    this.values = list(2);
  }

  add(brick: Brick): void {
    const { width, period } = brick;
    const first = brick.first + (brick.first + width <= 0 ? period : 0);
    const row = Math.max(0, first);
    this.kernels.writePairs(...this.extend(sizeOf(brick)), row, first + width - row, ...courseOf(brick));
  }

  /**
   * Adds a brick whose edges fall on multiples of `offset`, with each pair of regions matched uniformly at random.
   * Where the rows end inside a region, the whole matching is drawn and the pairs that reach past the end are dropped.
   */
  addMatched(brick: Brick, offset: number, stream: Stream, size: number = sizeOf(brick)): void {
    // Regions of one row have one matching, and the paper's schedule has millions of them.
    if (offset > 1) this.reseed(stream);
    this.kernels.writeMatchings(...this.extend(size), brick.first, offset, ...courseOf(brick), this.seed.byteOffset);
  }

  addStrided({ low, high, stride, lengths }: StridedLayer): void {
    lengths.forEach((length, k) => {
      this.kernels.writePairs(...this.extend(length), low[k], 1, 1, stride - 1, high[k] - low[k]);
    });
  }

  /** Hands over what was added, and starts again. */
  take(): Layer {
    const { size } = this;
    this.size = 0;
    return { low: this.pairs.low.subarray(0, size), high: this.pairs.high.subarray(0, size) };
  }

  /** Fills the buffer's one array of values with a uniform permutation of the rows. Call it between layers. */
  shuffleValues(stream: Stream): Uint32Array {
    const { length, byteOffset } = this.values;
    const course = courseOf(singleBrick(0, length, 0, length));
    this.reseed(stream);
    this.kernels.writeMatchings(
      byteOffset,
      this.pairs.high.byteOffset,
      length,
      0,
      length,
      ...course,
      this.seed.byteOffset,
    );
    return this.values;
  }

  /** Runs what was added on those values, in the clear and one comparator after another, and starts again. */
  runOnValues(lastFirst: boolean): void {
    const { low, high } = this.take();
    const start = lastFirst ? low.byteLength - 4 : 0;
    const lists: Lists = [low.byteOffset + start, high.byteOffset + start, low.length];
    this.kernels.compareExchangeAll(this.values.byteOffset, ...lists, lastFirst ? -4 : 4);
  }

  /** Runs the pairs (low + k, high + k) on those values, for each k below `size`. The two runs must not overlap. */
  runOnRuns(low: number, high: number, size: number): void {
    const { byteOffset } = this.values;
    this.kernels.compareExchangeRuns(byteOffset + 4 * low, byteOffset + 4 * high, size);
  }

  private reseed(stream: Stream): void {
    for (let word = 0; word < SEED_WORDS; word++) this.seed[word] = stream();
  }

  /** Where the next `size` pairs go. */
  private extend(size: number): Lists {
    const at = 4 * this.size;
    this.size += size;
    return [this.pairs.low.byteOffset + at, this.pairs.high.byteOffset + at, size];
  }
}

function courseOf({ width, period, distance }: Brick): Course {
  return [width, period - width, distance];
}

/** Without a stream, every step must have an offset of 1. */
export function* layersOf(steps: Iterable<Step>, rows: number, stream?: Stream): Iterable<Layer> {
  const pairs = new PairBuffer(rows);
  for (const { bricks, offset } of steps) {
    for (const brick of bricks) {
      if (stream) pairs.addMatched(brick, offset, stream);
      else pairs.add(brick);
    }
    yield pairs.take();
  }
}

export function layerSizesOf(steps: readonly Step[], count = 1): LayerSize[] {
  const sizes = steps.map(({ bricks }) => bricks.reduce((sum, brick) => sum + sizeOf(brick), 0));
  return count > 0 ? sizes.map((size) => ({ size, count })) : [];
}

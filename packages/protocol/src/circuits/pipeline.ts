// The pipelined compare-exchange, which is this project's own. It uses only XOR and AND, and opens nothing.
//
// If keys are compared from the highest bit down, the top bit of both outputs is final at once, and the next layer can
// start on it. A comparator keeps two shared bits: `equal`, that the bits so far are equal, and `swap`, the low row's
// bit where they first differed, or else its latest bit. For the next bits x and y of the two rows, with d = x ⊕ y:
//
//   first round    swap ⊕= equal · (x ⊕ swap)    equal ⊕= equal · d
//   second round   both x and y ⊕= swap · d
//
// While the keys are equal, either d is 0 or x is the answer, so no bit is swapped wrongly. Rows with equal keys may go
// either way. The rest of the row follows the key's last bit. Layer t swaps bit j, counted from the top, in round 2t + j.
// So L layers on w-bit keys take 2L + w − 2 rounds, at 3w − 3 ANDs a comparator and one for each other bit.

import type { RunLayer } from "@blindsort/schedule";
import type { Bill, CostModel } from "../cost.ts";
import { type Engine, isPartZero, type Operands } from "../engines/engine.ts";
import { batchLanes } from "../shares/batches.ts";
import { planeBytes } from "../shares/planes.ts";
import type { SharedBits } from "../shares/shared-bits.ts";
import type { BitRange } from "../shares/shared-rows.ts";
import type { SlicedRows } from "../shares/sliced-rows.ts";

/** Each has two bits of state: at most 32 MiB for a part. */
const MAX_COMPARATORS = 2 ** 27;

/** The layers from `swapping` to `end` − 1 are under way, the oldest first. Each is two bits behind the one before. */
interface Round {
  swapping: number;
  /** Those from here on have a next bit to read. The one before, if it is under way, is done after this round. */
  reading: number;
  /** Those from here on have another bit after that, and so need `equal` again. */
  deciding: number;
  end: number;
  /** The bytes of the round's first and second operands. */
  xBytes: number;
  yBytes: number;
  /** The bytes of first operands to announce now, for this round and as many more as the engine can prepare. */
  announced: number;
}

/** A round holds about as many planes as a whole layer, and is never cut into batches. */
export function fitsPipeline({ parties, keyBits, rowBits }: CostModel, sizes: readonly number[]): boolean {
  const limit = batchLanes(parties, rowBits, Math.min(keyBits + 1, rowBits));
  const comparators = sizes.reduce((sum, size) => sum + size, 0);
  return keyBits > 1 && comparators > 0 && comparators <= MAX_COMPARATORS && sizes.every((size) => size <= limit);
}

/** Where each layer's comparators start, in bytes, if all layers lie end to end. */
function startsOf(sizes: readonly number[]): number[] {
  const starts = [0];
  for (const [layer, size] of sizes.entries()) starts.push(starts[layer] + planeBytes(size));
  return starts;
}

function roundsOf(parties: number, starts: readonly number[], keyBits: number, otherBits: number): Round[] {
  const layers = starts.length - 1;
  const mostAnnounced = batchLanes(parties, 1) / 8;
  const rounds: Round[] = [];
  for (let now = 0, announcer = 0; now < 2 * layers + keyBits - 2; now++) {
    const swapping = Math.max(0, Math.ceil((now - keyBits + 1) / 2));
    const bitsLeft = keyBits - 1 - (now - 2 * swapping);
    const reading = bitsLeft < 1 ? swapping + 1 : swapping;
    const deciding = bitsLeft < 2 ? swapping + 1 : swapping;
    const end = Math.min(layers, Math.floor(now / 2) + 1);
    const bytesFrom = (layer: number): number => starts[end] - starts[layer];
    const leaving = otherBits > 0 ? starts[reading] - starts[swapping] : 0;
    const xBytes = bytesFrom(swapping) + bytesFrom(reading) + leaving;
    const yBytes = bytesFrom(swapping) + bytesFrom(reading) + bytesFrom(deciding) + leaving * otherBits;
    rounds.push({ swapping, reading, deciding, end, xBytes, yBytes, announced: 0 });
    if (rounds[announcer].announced + xBytes > mostAnnounced) announcer = now;
    rounds[announcer].announced += xBytes;
  }
  return rounds;
}

export function billPipeline(bill: Bill, { parties, keyBits, rowBits }: CostModel, sizes: readonly number[]): void {
  for (const { announced, xBytes, yBytes } of roundsOf(parties, startsOf(sizes), keyBits, rowBits - keyBits)) {
    bill.prepare(announced, 8);
    bill.and(xBytes, yBytes, 8);
  }
}

/** Whoever holds part 0 flips it. */
function negate(engine: Engine, { parts }: SharedBits): void {
  const first = parts.find((_, held) => isPartZero(engine, held));
  first?.add(engine.workspace.allocate(first.length).fill(0xff));
}

/** Runs all the layers. The key is at the top of the row, and `fitsPipeline` must hold. */
export async function runPipeline(
  engine: Engine,
  table: SlicedRows,
  key: BitRange,
  layers: readonly RunLayer[],
  onLayer: (comparators: number) => void,
): Promise<void> {
  const pairs = layers.map((layer) => table.locate(layer));
  const starts = startsOf(layers.map(({ size }) => size));
  const others = { offset: 0, bits: key.offset };
  const rounds = roundsOf(engine.parties, starts, key.bits, others.bits);
  // A bit for each comparator of the schedule, seen as planes of one byte. So one call serves all layers of a round.
  const [swap, equal] = [0, 1].map(() => table.room(starts[layers.length], 8));
  // A round reads d into the start of one of these, where the next round finds it.
  const longest = Math.max(...rounds.map(({ xBytes }) => xBytes));
  const buffers = [0, 1].map(() => table.room(2 * longest, 8));

  const play = async (now: number, { swapping, reading, deciding, end }: Round): Promise<void> => {
    const bitOf = (layer: number, ahead = 0): BitRange => ({
      offset: key.offset + key.bits - 1 - (now - 2 * layer + ahead),
      bits: 1,
    });
    const from = (layer: number, state: SharedBits): SharedBits =>
      state.slice(starts[layer], starts[end] - starts[layer]);

    // For a layer that starts now, the top bits give the state with no AND.
    const differs = buffers[now % 2].slice(0, starts[end] - starts[swapping]);
    if (now === 2 * (end - 1)) {
      const top = differs.slice(starts[end - 1] - starts[swapping]);
      table.read(pairs[end - 1], bitOf(end - 1), from(end - 1, swap), top);
      negate(engine, from(end - 1, equal).set(top));
    }

    // `equal` multiplies both d and x ⊕ swap, which lie end to end. A key's last d is left out.
    const width = starts[end] - starts[reading];
    const unneeded = starts[deciding] - starts[reading];
    const x = table.room(width, 8);
    const factors = buffers[(now + 1) % 2].slice(0, 2 * width);
    for (let layer = reading; layer < end; layer++) {
      table.read(pairs[layer], bitOf(layer, 1), x, factors, starts[layer] - starts[reading]);
    }
    factors.slice(width).setXor(x, from(reading, swap));

    const operands: Operands[] = [[from(swapping, swap), differs]];
    if (width > 0) operands.push([from(reading, equal), factors.slice(unneeded)]);
    const carries = swapping < reading && others.bits > 0;
    if (carries) {
      const bytes = starts[reading] - starts[swapping];
      const difference = table.room(others.bits * bytes, 8);
      table.read(pairs[swapping], others, difference, difference);
      operands.push([swap.slice(starts[swapping], bytes), difference]);
    }

    const products = await engine.andAll(operands);

    for (let layer = swapping; layer < end; layer++) {
      table.addToBoth(pairs[layer], bitOf(layer), products[0], starts[layer] - starts[swapping]);
    }
    if (carries) table.addToBoth(pairs[swapping], others, products[products.length - 1]);
    if (width > 0) {
      from(deciding, equal).add(products[1].slice(0, width - unneeded));
      from(reading, swap).add(products[1].slice(width - unneeded));
    }
    if (swapping < reading) onLayer(layers[swapping].size);
  };

  for (const [now, round] of rounds.entries()) {
    if (round.announced > 0) await engine.prepare(round.announced, 8);
    await engine.workspace.scope(() => play(now, round));
  }
}

// Runs a schedule on shares. Each compare-exchange leaves the row with the smaller key at the pair's low position.
// Layer by layer, the two ways to hold the rows send exactly the same number of bytes.

import type { Schedule } from "@blindsort/schedule";
import { type Comparison, exchangeMask } from "../circuits/compare.ts";
import { billComparison } from "../circuits/compare-cost.ts";
import { runPipeline } from "../circuits/pipeline.ts";
import { type Bill, type CostModel, chooseComparison } from "../cost.ts";
import type { Engine } from "../engines/engine.ts";
import { batches, batchLanes } from "../shares/batches.ts";
import { type BitRange, Positions, type SharedRows } from "../shares/shared-rows.ts";
import { SlicedRows } from "../shares/sliced-rows.ts";

/** A larger table is not held twice. One that fits the pipeline is smaller. */
const MAX_SLICED_BYTES = 256 * 1024 * 1024;

export interface Circuits {
  /** Whether the layers overlap. That takes a schedule with lanes. */
  pipelined?: boolean;
  /** For a batch of this size, in layers that run one after another, and in the check. */
  comparison(lanes: number): Comparison;
}

export async function runSchedule(
  engine: Engine,
  rows: SharedRows,
  key: BitRange,
  schedule: Schedule,
  { pipelined, comparison }: Circuits,
  onLayer: (comparators: number) => void,
): Promise<void> {
  const { workspace, parties } = engine;
  const { lanes } = schedule;
  const limit = batchLanes(parties, rows.bits, key.bits);
  const inBatches = async (size: number, exchange: (first: number, count: number) => Promise<void>): Promise<void> => {
    for (const { first, count } of batches(size, limit)) await workspace.scope(() => exchange(first, count));
    onLayer(size);
  };

  if (lanes && (pipelined || rows.store.length <= MAX_SLICED_BYTES)) {
    return workspace.scope(async () => {
      const table = new SlicedRows(rows, lanes.entrants);
      if (pipelined) await runPipeline(engine, table, key, lanes.layers, onLayer);
      else {
        for (const layer of lanes.layers) {
          await inBatches(layer.size, async (first, count) => {
            const pairs = table.locate(layer, first, count);
            const mask = await exchangeMask(engine, comparison(count), ...table.gather(pairs, key));
            table.addToBoth(pairs, { offset: 0, bits: rows.bits }, mask);
          });
        }
      }
      table.writeBack(lanes.positions);
    });
  }

  if (schedule.start) rows.permute(schedule.start);
  for (const layer of schedule.layers()) {
    await inBatches(layer.low.length, async (first, count) => {
      const low = Positions.of(workspace, layer.low.subarray(first, first + count));
      const high = Positions.of(workspace, layer.high.subarray(first, first + count));
      const mask = await exchangeMask(engine, comparison(count), rows.gather(low, key), rows.difference(low, high));
      rows.addToBoth(low, high, mask);
    });
  }
}

/** The calls of layers that run one after another: `count` of each `size`. */
export function billLayers(bill: Bill, model: CostModel, layerSizes: readonly { size: number; count: number }[]): void {
  const { parties, keyBits, rowBits } = model;
  const limit = batchLanes(parties, rowBits, keyBits);
  const billBatches = (lanes: number, times: number): void => {
    if (lanes === 0 || times === 0) return;
    bill.prepare(keyBits, lanes, times);
    billComparison(bill, chooseComparison(model, lanes), keyBits, lanes, times);
    bill.and(1, rowBits, lanes, times);
  };
  for (const { size, count } of layerSizes) {
    billBatches(limit, count * Math.floor(size / limit));
    billBatches(size % limit, count);
  }
}

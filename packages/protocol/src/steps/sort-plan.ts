// The way in to the secure sort, and its price. Which circuit runs is settled here, from public values alone.

import { createSchedule, isRandomized, laneLayerSizes, type ScheduleSpec, shapeOf } from "@blindsort/schedule";
import { billPipeline, fitsPipeline } from "../circuits/pipeline.ts";
import { Bill, type Cost, type CostModel, chooseComparison, effortOf } from "../cost.ts";
import type { Engine } from "../engines/engine.ts";
import type { SharedRows } from "../shares/shared-rows.ts";
import { billLayers } from "./layers.ts";
import { billCheck } from "./order-check.ts";
import { type SortObserver, secureSort } from "./sort.ts";

/** The same at every party. The key is the top `model.keyBits` of each row. */
export interface Sort {
  spec: ScheduleSpec;
  model: CostModel;
}

/** Sorts the rows in place, and checks their order. Without a seed the parties toss one. */
export async function sortRows(
  engine: Engine,
  rows: SharedRows,
  sort: Sort,
  observer: SortObserver,
  seed?: string,
): Promise<void> {
  const { spec, model } = sort;
  if (rows.count !== spec.rows || rows.bits !== model.rowBits) throw new RangeError("The sort is for another table");
  const plan = {
    keyBits: model.keyBits,
    schedule: (used: string) => createSchedule(spec, used),
    seed,
    pipelined: isPipelined(model, laneLayerSizes(spec)),
    comparison: (lanes: number) => chooseComparison(model, lanes),
    attempts: isRandomized(spec.name) ? undefined : 1,
    wanted: spec.wanted,
  };
  return secureSort(engine, rows, plan, observer);
}

/**
 * The gates of one attempt: those of its layers, and those of its check up to the opening of its one bit.
 * A bill that is given must have nothing left to take. It carries the engine's stock of OTs.
 */
export function priceSort(sort: Sort, bill: Bill = new Bill(sort.model)): { layers: Cost; check: Cost } {
  const { spec, model } = sort;
  const sizes = laneLayerSizes(spec);
  const layerSizes = sizes ? onceEach(sizes) : shapeOf(spec).layerSizes;
  if (sizes && isPipelined(model, sizes)) billPipeline(bill, model, sizes);
  else billLayers(bill, model, layerSizes);
  bill.comparators(layerSizes.reduce((sum, { size, count }) => sum + size * count, 0));
  const layers = bill.take();
  billCheck(bill, model, spec.rows, spec.wanted);
  return { layers, check: bill.take() };
}

function onceEach(sizes: readonly number[]): { size: number; count: number }[] {
  return sizes.map((size) => ({ size, count: 1 }));
}

/** `sizes` are those of a schedule with lanes. The pipeline takes more ANDs than the ripple, so `bytes` rules it out. */
function isPipelined(model: CostModel, sizes: readonly number[] | undefined): boolean {
  if (!sizes || model.optimize === "bytes" || !fitsPipeline(model, sizes)) return false;
  const measure = (cost: Cost): number => (model.optimize === "rounds" ? cost.rounds : effortOf(cost, model));
  const [overlapping, inTurn] = [new Bill(model), new Bill(model)];
  billPipeline(overlapping, model, sizes);
  billLayers(inTurn, model, onceEach(sizes));
  return measure(overlapping.take()) < measure(inTurn.take());
}

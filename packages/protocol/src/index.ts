export { type Channel, CheckError, MAX_MESSAGE_BYTES, MESSAGE_HEADER_BYTES } from "./channel.ts";
export { groupBy } from "./circuits/circuit.ts";
export * from "./circuits/numbers.ts";
export {
  all,
  and,
  any,
  choose,
  difference,
  not,
  ONE,
  or,
  type Wire,
  type Wires,
  where,
  xor,
  ZERO,
} from "./circuits/wires.ts";
export { Bill, type Cost, type CostModel, chooseComparison, type Tariff } from "./cost.ts";
export { checkCost } from "./engines/checked/cost.ts";
export type { Engine, Receivers, Seat, Traffic } from "./engines/engine.ts";
export { startEngine } from "./engines/start-engine.ts";
export { free } from "./shares/free.ts";
export { blankRows, type PlainRows, wordsPerRow } from "./shares/planes.ts";
export { type BitRange, SharedRows } from "./shares/shared-rows.ts";
export { type Column, Store, stretchesOf, Table } from "./shares/tables.ts";
export { enterParts, randomise, shareRows } from "./steps/input.ts";
export { Pass, type RowOf } from "./steps/passes.ts";
export { collectCells, confirm, openRows, revealCells, revealToOwners } from "./steps/reveal.ts";
export { fetchRows, returnToOrigins, shuffleRows } from "./steps/shuffle.ts";
export type { SortObserver } from "./steps/sort.ts";
export { priceSort, type Sort, sortRows } from "./steps/sort-plan.ts";
export { fetchCost, openingCost, returnCost, sharingCost, shuffleCost, tossCost } from "./steps/traffic.ts";
export { taggedHash } from "./tagged-hash.ts";
export { TIMINGS } from "./timings.ts";

// The type to advise for a column that does not fit its own. It holds every value of the file, not only the first bad one.

import {
  type ColumnType,
  type CountingType,
  endsOf,
  formatSteps,
  isCounting,
  MAX_ROW_BYTES,
  rangeOf,
  stepsOf,
  Wide,
} from "@blindsort/columns";
import type { Cells } from "./cells.ts";
import { valueEncoder } from "./encode-value.ts";
import { Range, rangeFits } from "./infer/range.ts";
import type { Fault } from "./problems/facts.ts";
import { NumberReader } from "./values/number-reader.ts";

/** Undefined if no type holds the column's numbers exactly. */
export function fittingType(cells: Cells, type: ColumnType, faults: readonly Fault[]): ColumnType | undefined {
  const has = (code: Fault["code"]): boolean => faults.some((fault) => fault.code === code);
  const nullable = type.nullable || has("needsValue");
  if (type.kind === "text") return { ...type, nullable, maxBytes: Math.max(type.maxBytes, longestText(cells)) };
  if (has("hasTimeOfDay")) return { kind: "timestamp", nullable };
  if (!isCounting(type) || !(has("misfit") || has("outOfRange"))) return { ...type, nullable };

  const plain: CountingType = { ...type, nullable, range: undefined };
  const wider = type.kind === "date" || type.kind === "timestamp" || type.kind === "time" ? plain : widen(cells, plain);
  const range = rangeOf(type);
  return range && wider && isCounting(wider) ? { ...wider, range: widenRange(cells, wider, range) } : wider;
}

function longestText(cells: Cells): number {
  let longest = 0;
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    longest = Math.max(longest, cells.normalLength());
  }
  return Math.min(longest, MAX_ROW_BYTES);
}

function widen(cells: Cells, type: CountingType): ColumnType | undefined {
  const { nullable } = type;
  const reader = new NumberReader(cells);
  const range = new Range();
  let [bounded, doubles] = [true, true];
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    if (cells.isEmpty() || reader.read() !== "value") continue;
    bounded &&= range.add(reader.numeral);
    doubles &&= reader.numeral.spellsDouble();
  }
  const extent = range.summary();
  const scale = Math.max(extent.places, type.kind === "decimal" ? type.scale : 0);
  const whole: CountingType[] = [type, { kind: "int", bits: 64, nullable }, { kind: "uint", bits: 64, nullable }];
  const candidates: CountingType[] = scale === 0 ? whole : [{ kind: "decimal", scale, nullable }];
  const exact = bounded ? candidates.find((candidate) => rangeFits(extent, candidate)) : undefined;
  return exact ?? (doubles ? { kind: "float64", nullable } : undefined);
}

/** From the least to the greatest of the old ends and the file's values, unless the type cannot reach the old ends. */
function widenRange(cells: Cells, type: CountingType, ends: readonly string[]): [string, string] | undefined {
  const [floor, ceiling] = endsOf(type);
  let [least, most] = ends.map((end) => stepsOf(type, end) as bigint);
  if (least < floor || most > ceiling) return undefined;
  const encode = valueEncoder(cells, type);
  const code = new Wide();
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    if (cells.isEmpty() || encode(code) !== "value") continue;
    const value = code.toBigInt() + floor;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [formatSteps(type, least), formatSteps(type, most)];
}

import type { Cells } from "./cells.ts";
import { FileError } from "./file-error.ts";
import type { BadValue, Cell, Fault } from "./problems/facts.ts";

/** A screenful. */
const MOST_VALUES = 20;
const MOST_LINES = 8;
/** One answer settles these for the whole column, so its first such cell speaks for all. */
const COLUMN_WIDE: readonly Fault["code"][] = ["unclearMark", "unclearOrder", "shortYear", "noZone"];

/** Gathers the cells of one column that cannot be used, so that their owner hears of all at once. */
export class BadCells {
  /** By their fault, and then by their text. */
  readonly kinds: Map<Fault["code"], Map<string, BadValue>> = new Map();
  count = 0;

  add(cells: Cells, fault: Fault & { cell?: Cell }): void {
    const known = this.kinds.get(fault.code);
    if (known !== undefined && COLUMN_WIDE.includes(fault.code)) return;
    const values = known ?? new Map<string, BadValue>();
    const cell = fault.cell ?? cells.current();
    const value = values.get(cell.text) ?? { fault: { ...fault, cell }, lines: [], count: 0 };
    if (value.lines.length < MOST_LINES) value.lines.push(cell.line);
    value.count++;
    this.count++;
    if (values.size < MOST_VALUES) values.set(cell.text, value);
    this.kinds.set(fault.code, values);
  }

  faults(): BadValue["fault"][] {
    return [...this.kinds.values()].flatMap((values) => Array.from(values.values(), ({ fault }) => fault));
  }
}

/** Each kind of fault in each column gets a like share of the list. */
export function refuseBadCells(file: string, columns: readonly BadCells[]): void {
  const count = columns.reduce((sum, column) => sum + column.count, 0);
  if (count === 0) return;
  const kinds = columns.flatMap((column) => Array.from(column.kinds.values(), (values) => [...values.values()]));
  if (count === 1) throw new FileError(kinds[0][0].fault);

  const listed = (share: number): BadValue[] => kinds.flatMap((values) => values.slice(0, share));
  let share = MOST_VALUES;
  while (share > 1 && listed(share).length > MOST_VALUES) share--;
  const faults = listed(share).slice(0, MOST_VALUES);
  const more = count - faults.reduce((sum, value) => sum + value.count, 0);
  throw new FileError({ code: "badCells", file, faults, more });
}

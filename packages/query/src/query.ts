// What a job asks, as everything that runs it, prices it or describes it reads it. All of it is public.

import type { Field } from "@blindsort/columns";

/** How a cell is written as bits. */
export interface Encoding extends Omit<Field, "offset"> {
  bits: number;
}

/** A column, and where it lies in a row. */
export interface Placed extends Encoding {
  offset: number;
}

/** The name of a row's owner. It follows from whose input the row is, and is none of the row's bits. */
export interface OwnerCell extends Encoding {
  owner: true;
}

export type Cell = Placed | OwnerCell;

export interface Key {
  field: Placed;
  descending: boolean;
}

/** A figure for each group. */
export type Measure = { kind: "count" } | { kind: "owners" } | { kind: "sum" | "mean"; field: Placed };

/** What is taken from the rows of each group, in their order. */
export type RowPick =
  | { kind: "none" }
  | { kind: "every"; cells: Cell[] }
  | { kind: "top"; cells: Cell[]; count: number }
  /** Positions ascend from 1. Each shows some of the cells. */
  | { kind: "at"; cells: Cell[]; places: { position: number; shown: Cell[] }[] }
  | { kind: "quantiles"; cells: Cell[]; quantiles: string[] }
  | { kind: "interpolated"; key: Placed; quantiles: string[] }
  /** For the rows' owners, and not for the receivers. */
  | { kind: "ranks" }
  /** `amount` is in units of the quantity's last place. */
  | { kind: "fill"; key: Placed; quantity: Placed; amount: bigint; owner: OwnerCell };

/** What a group needs, so as not to be withheld. So do the cells behind a sum or a mean. */
export interface Minimums {
  rows: number;
  owners: number;
  /** The greatest share of the rows that one owner may have, as a decimal. */
  share?: string;
}

/** One table of the result. */
export interface Output {
  /** In a study. */
  name?: string;
  groups: Placed[];
  order: Key[];
  measures: Measure[];
  pick: RowPick;
  minimums: Minimums;
  /** Whether it is over all rows, those that a study's `trim` keeps, or those that it drops. */
  over: "all" | "kept" | "dropped";
  /** A row in which one of these is empty takes no part. Where owners are trusted to leave such rows out, none. */
  requires: Placed[];
  tieBreak?: TieBreak;
}

/** Bits of an owner's row that are no column: a hash of what the output shows of it, or room for random ones. */
export interface TieBreak {
  kind: "hash" | "random";
  offset: number;
  bits: number;
}

/** Leaves out the rows of each combination of `groups` that misses the minimums, and the `cells` where those do. */
export interface Trim {
  groups: Placed[];
  cells: Placed[];
  minimums: Minimums;
  /** The number of rows that it drops, if that is revealed. */
  tally?: Output;
}

/** A row as its owner shares or seals it. */
export interface Row {
  bits: number;
  /** A column that is sorted by the alphabet in one question, and not in another, lies here twice. */
  fields: Placed[];
  /** The bit that marks a row of padding. */
  padding?: number;
}

export interface Query {
  row: Row;
  /** Whether each owner puts its rows in order, as whole numbers, before it shares them. */
  ordered: boolean;
  /** Whether each owner leaves out its rows that lack a key. */
  keyed: boolean;
  /** Whether an owner may share bits that no unmodified blindsort would. */
  untrusted: boolean;
  /** Whether the parties then bring each value into its range. */
  clamped: boolean;
  outputs: Output[];
  trim?: Trim;
}

/** The cells of a picked row that are revealed as they are. */
export function cellsOf(pick: RowPick): Cell[] {
  switch (pick.kind) {
    case "every":
    case "top":
    case "at":
    case "quantiles":
      return pick.cells;
    case "fill":
      return [pick.owner, pick.key];
    case "none":
    case "interpolated":
    case "ranks":
      return [];
  }
}

/** The columns that it sums or averages, each once. */
export function summedIn({ measures }: Output): Placed[] {
  return [...new Set(measures.flatMap((measure) => ("field" in measure ? measure.field : [])))];
}

/** Every column of a row that it reads. */
export function fieldsOf(output: Output): Placed[] {
  const { groups, order, pick } = output;
  const cells = [...cellsOf(pick), ...(pick.kind === "fill" ? [pick.quantity] : [])];
  return [
    ...groups,
    ...order.map(({ field }) => field),
    ...summedIn(output),
    ...cells.flatMap((cell) => ("owner" in cell ? [] : cell)),
  ];
}

export function canBeEmpty({ column }: Encoding): boolean {
  return column.type.nullable;
}

/** Under `top` and `at`, a row in which one of these is empty counts, but takes no place. */
export function neededToPlace({ pick, order }: Output): Placed[] {
  return pick.kind === "top" || pick.kind === "at" ? order.map(({ field }) => field).filter(canBeEmpty) : [];
}

/** Whether it is one group whose size, owners and positions all follow from the public row counts. */
export function isWhole({ row }: Query, output: Output): boolean {
  const { groups, over, requires, pick } = output;
  const everyRowCounts = row.padding === undefined && over === "all" && requires.length === 0;
  return everyRowCounts && groups.length === 0 && summedIn(output).length === 0 && pick.kind !== "fill";
}

export function hasMinimum({ rows, owners, share }: Minimums): boolean {
  return rows > 1 || owners > 1 || share !== undefined;
}

/** The output whose ranks go to the owners. There is at most one. */
export function rankedOutput({ outputs }: Query): Output | undefined {
  return outputs.find(({ pick }) => pick.kind === "ranks");
}

/** The outputs that go to the receivers, in the order of a run's `records`. */
export function receivedOutputs({ outputs, trim }: Query): Output[] {
  return [...outputs.filter(({ pick }) => pick.kind !== "ranks"), ...(trim?.tally ? [trim.tally] : [])];
}

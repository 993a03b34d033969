import type { Column, Wire } from "@blindsort/protocol";
import type { RecordField } from "@blindsort/query";
import type { Totals } from "../census.ts";
import type { Read } from "../operators/map.ts";
import type { Segments } from "../operators/segment.ts";
import type { Source } from "../release.ts";

/** Every sort by the same groups puts each group at the same rows. So these columns go with any of those orders. */
export interface Groups extends Segments, Totals {
  /** The groups' bits, below `absent`. Rows that take no part so form groups of their own, at the end. */
  key: Column;
  absent: Column;
}

/** The rows that become records. */
export interface Picked {
  /** Which they are, if their group is kept. */
  marks(read: Read): Wire;
  /** The most in one group. */
  each: number;
  sourceOf(field: Extract<RecordField, { kind: "cell" | "interpolated" | "filled" }>): Source;
}

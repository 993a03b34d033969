// Columns end to end in a row of bits. Sealed files and the order of ties depend on this, so it never changes.

import { fieldBits } from "@blindsort/columns";
import type { Encoding, Placed, Row, TieBreak } from "./query.ts";

export const TIE_BREAK_BITS = 64;

export type Unplaced = Omit<Encoding, "bits">;

/** Upward from bit `start`. */
export function pack(encodings: readonly Unplaced[], start = 0): { fields: Placed[]; end: number } {
  let end = start;
  const fields = encodings.map((encoding) => {
    const bits = fieldBits(encoding);
    end += bits;
    return { ...encoding, offset: end - bits, bits };
  });
  return { fields, end };
}

/** A row that sorts as one number. From the top: the groups and keys, a tie-break, then the other columns. */
export function sortableRow(
  leading: readonly Unplaced[],
  others: readonly Unplaced[],
  kind?: TieBreak["kind"],
): Row & { tieBreak?: TieBreak } {
  const below = pack(others.toReversed());
  const tieBreak = kind && { kind, offset: below.end, bits: TIE_BREAK_BITS };
  const above = pack(leading.toReversed(), below.end + (tieBreak?.bits ?? 0));
  // A job that only counts all rows has no column, but a row needs a bit.
  return { bits: Math.max(1, above.end), fields: [...below.fields, ...above.fields], tieBreak };
}

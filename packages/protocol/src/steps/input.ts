import { type Engine, isPartZero } from "../engines/engine.ts";
import { batches, streamLanes } from "../shares/batches.ts";
import { type PlainRows, someRows, toPlanes } from "../shares/planes.ts";
import { SharedBits } from "../shares/shared-bits.ts";
import { type BitRange, Positions, type SharedRows } from "../shares/shared-rows.ts";
import type { Region } from "../shares/workspace.ts";

/**
 * Every party shares its own rows into `table`, from bit `offset` on: party 0's rows first, then party 1's, and so on.
 * `counts` gives each party's number of rows. One round for each batch.
 */
export async function shareRows(
  engine: Engine,
  table: SharedRows,
  own: PlainRows,
  counts: readonly number[],
  offset = 0,
): Promise<void> {
  const { workspace, seat, parties } = engine;
  for (const { first, count } of batches(Math.max(...counts), streamLanes(parties, parties * own.bits))) {
    await workspace.scope(async () => {
      const lanes = counts.map((rows) => Math.max(0, Math.min(count, rows - first)));
      const shares = await engine.share(toPlanes(workspace, someRows(own, first, lanes[seat.self])), own.bits, lanes);
      shares.forEach((share, owner) => {
        if (share.lanes === 0) return;
        table.add(Positions.range(workspace, firstRowOf(counts, owner) + first, share.lanes), share, offset);
      });
    });
  }
}

/**
 * Enters rows that came already split, from row `firstRow` and bit `offset` on. Party i gives parts i and i + 1 of
 * three, or part i of two. No message, so the caller must know that the two holders of a part have the same.
 */
export function enterParts(
  { workspace, parties, partsHeld }: Engine,
  table: SharedRows,
  firstRow: number,
  parts: readonly PlainRows[],
  offset = 0,
): void {
  const [{ count: total, bits }] = parts;
  if (parts.length !== partsHeld || parts.some((part) => part.count !== total || part.bits !== bits)) {
    throw new RangeError(`A party holds ${partsHeld} parts, all of one shape`);
  }
  if (firstRow + total > table.count) throw new RangeError("Rows outside the table");
  for (const { first, count } of batches(total, streamLanes(parties, partsHeld * bits))) {
    workspace.scopeSync(() => {
      const planes = parts.map((part) => toPlanes(workspace, someRows(part, first, count)));
      table.add(Positions.range(workspace, firstRow + first, count), new SharedBits(planes, count), offset);
    });
  }
}

/** Public planes as a sharing: part 0 is a copy of them, and the others are 0. No message, so nobody can lie. */
export function constant(engine: Engine, planes: Region, lanes: number): SharedBits {
  const parts = Array.from({ length: engine.partsHeld }, (_, held) => {
    const part = engine.workspace.allocate(planes.length);
    return isPartZero(engine, held) ? part.set(planes) : part.clear();
  });
  return new SharedBits(parts, lanes);
}

/** Where an owner's rows begin in the joint table. */
export function firstRowOf(counts: readonly number[], owner: number): number {
  return counts.slice(0, owner).reduce((sum, count) => sum + count, 0);
}

/** Fills a field of every row with random bits that no party knows. No message. */
export function randomise(engine: Engine, table: SharedRows, { offset, bits }: BitRange): void {
  const { workspace, parties } = engine;
  for (const { first, count } of batches(table.count, streamLanes(parties, bits))) {
    workspace.scopeSync(() => table.add(Positions.range(workspace, first, count), engine.random(bits, count), offset));
  }
}

// Every way in which a secret leaves the parties is in this file.

import type { Channel } from "../channel.ts";
import { channelTo, type Engine, type Receivers, type Security } from "../engines/engine.ts";
import { addReceived, sendRegion } from "../engines/transfer.ts";
import { batches, streamLanes } from "../shares/batches.ts";
import { blankRows, fromPlanes, type PlainRows, planeBytes, someRows } from "../shares/planes.ts";
import { SharedBits } from "../shares/shared-bits.ts";
import { type BitRange, Positions, type SharedRows } from "../shares/shared-rows.ts";
import { type Region, Workspace } from "../shares/workspace.ts";
import { firstRowOf } from "./input.ts";

export type { Receivers };

/** Sends the receivers shares of `secret`, behind the gate if there is one. A party among them gets its value. */
async function open(engine: Engine, secret: SharedBits, to: Receivers): Promise<Region | undefined> {
  const { seat, guard } = engine;
  if (guard) return guard.open(secret.parts, to);
  const share = await engine.release(secret);
  if (to.reader) sendRegion(to.reader, share);
  for (const party of to.parties) if (party !== seat.self) sendRegion(channelTo(seat, party), share);
  return to.parties.includes(seat.self) ? addReceived(share, seat.peers) : undefined;
}

function everyParty({ parties }: Engine): Receivers {
  return { parties: Array.from({ length: parties }, (_, party) => party) };
}

/** Opens one bit to all parties. The plane's unused lanes must be 0. */
export async function openBit(engine: Engine, bit: SharedBits): Promise<boolean> {
  return ((await open(engine, bit, everyParty(engine))) as Region).bytes[0] !== 0;
}

/** Opens one field of the rows at these positions to all parties. */
export async function openRows(
  engine: Engine,
  rows: SharedRows,
  positions: Uint32Array,
  field: BitRange,
): Promise<PlainRows> {
  return (await revealCells(engine, rows, positions, [field], everyParty(engine))) as PlainRows;
}

/**
 * Opens these fields of the rows at these positions, and nothing else, to the receivers. Nobody else is sent a share.
 * A party that is among them gets the rows, in each of which the fields lie end to end.
 */
export async function revealCells(
  engine: Engine,
  rows: SharedRows,
  positions: Uint32Array,
  fields: readonly BitRange[],
  to: Receivers,
): Promise<PlainRows | undefined> {
  const { workspace, seat, parties } = engine;
  const bits = fields.reduce((sum, field) => sum + field.bits, 0);
  const own = to.parties.includes(seat.self) ? blankRows(positions.length, bits) : undefined;
  for (const { first, count } of batches(positions.length, streamLanes(parties, bits))) {
    await workspace.scope(async () => {
      const batch = Positions.of(workspace, positions.subarray(first, first + count));
      const cells = fields.map((field) => rows.gather(batch, field));
      const opened = await open(engine, cells.length === 1 ? cells[0] : SharedBits.concat(cells), to);
      if (opened && own) fromPlanes(opened, someRows(own, first, count));
    });
    await to.reader?.drained();
  }
  return own;
}

/** The reader's side of `revealCells`. In each row the fields lie end to end, `bits` in all. */
export async function collectCells(
  parties: readonly Channel[],
  count: number,
  bits: number,
  security: Security = "semi-honest",
): Promise<PlainRows> {
  const add = security === "malicious" ? (await import("../engines/checked/copies.ts")).addCopies : addReceived;
  const workspace = new Workspace();
  const rows = blankRows(count, bits);
  for (const batch of batches(count, streamLanes(parties.length, bits))) {
    await workspace.scope(async () => {
      const planes = await add(workspace.allocate(bits * planeBytes(batch.count)).clear(), parties);
      fromPlanes(planes, someRows(rows, batch.first, batch.count));
    });
  }
  return rows;
}

/**
 * Opens one field of each party's rows to that party alone. The rows must stand as `shareRows` placed them. Any that
 * follow the parties' own stay shut.
 */
export async function revealToOwners(
  engine: Engine,
  rows: SharedRows,
  field: BitRange,
  counts: readonly number[],
): Promise<PlainRows> {
  const { workspace, seat, parties } = engine;
  const own = blankRows(counts[seat.self], field.bits);
  for (const [owner, total] of counts.entries()) {
    for (const { first, count } of batches(total, streamLanes(parties, field.bits))) {
      await workspace.scope(async () => {
        const batch = Positions.range(workspace, firstRowOf(counts, owner) + first, count);
        const opened = await open(engine, rows.gather(batch, field), { parties: [owner] });
        if (opened) fromPlanes(opened, someRows(own, first, count));
      });
    }
  }
  return own;
}

/** A party's last step. Under `malicious` it returns only if no party has seen a check fail. */
export async function confirm({ guard }: Engine): Promise<void> {
  await guard?.gate();
}

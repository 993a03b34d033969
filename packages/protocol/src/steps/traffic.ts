// What sharing, shuffling and opening cost, from public values alone: the longest chain of messages if all parties
// start level, and the bytes that all send. Tests hold both to the meter. The check of earlier ANDs is not counted.

import { ALL_CLEAR_BYTES, COIN_BYTES, HASH_BYTES, TAG_BYTES } from "../engines/checked/parameters.ts";
import type { Security, Traffic } from "../engines/engine.ts";
import { wireBytes } from "../engines/transfer.ts";
import { batches, streamLanes } from "../shares/batches.ts";
import { planeBytes } from "../shares/planes.ts";
import { stripsOf } from "./secret-permutation.ts";

export type { Traffic };

/** `bits` is the width of the rows that move. */
interface Rows {
  count: number;
  bits: number;
  security: Security;
}

export function shuffleCost({ count, bits, security }: Rows): Traffic {
  const move = (rowBytes: number): Traffic => ({ rounds: 1, bytes: 2 * wireBytes(count * rowBytes) });
  const pass = (width: number): Traffic =>
    security === "semi-honest"
      ? move(width)
      : total([move(width + TAG_BYTES), gatedOpening(COIN_BYTES, 3), gatedOpening(2 * count * TAG_BYTES, 2)]);
  return total(stripsOf(count, bits).flatMap((words) => Array(3).fill(pass(4 * words.count))));
}

export function fetchCost({ indexBits, ...payload }: Rows & { indexBits: number }): Traffic {
  if (payload.count < 2) return total([]);
  const indexes = { ...payload, bits: indexBits };
  const opening = openingCost(indexes, 3);
  // After one round of opening, a party is still a round behind, and its first pass back overlaps that round.
  const overlap = { rounds: opening.rounds === 1 ? -1 : 0, bytes: 0 };
  return total([shuffleCost(indexes), opening, overlap, shuffleCost(payload)]);
}

/** `bits` includes the origin. */
export function returnCost({ originBits, ...rows }: Rows & { originBits: number }): Traffic {
  return total(rows.count < 2 ? [] : [shuffleCost(rows), openingCost({ ...rows, bits: originBits }, 3)]);
}

/** To so many of the parties, by default all, and perhaps to a reader. */
export function openingCost({ count, bits, security }: Rows, parties: number, to = parties, reader = false): Traffic {
  const opening = (length: number): Traffic => {
    if (security === "malicious") return gatedOpening(length, to + (reader ? 3 : 0));
    const masks = parties === 2 ? 2 : 0;
    const shares = to * (parties - 1) + (reader ? parties : 0);
    return { rounds: masks / 2 + 1, bytes: (masks + shares) * wireBytes(length) };
  };
  return total([...batches(count, streamLanes(parties, bits))].map((batch) => opening(bits * planeBytes(batch.count))));
}

/** `counts` has each party's number of rows. */
export function sharingCost(counts: readonly number[], bits: number, security: Security): Traffic {
  const parties = counts.length;
  const comparing = security === "malicious" ? { rounds: 1, bytes: 3 * wireBytes(HASH_BYTES) } : total([]);
  const sharing = [...batches(Math.max(...counts), streamLanes(parties, parties * bits))].flatMap(
    ({ first, count }) => {
      const lengths = counts.map((rows) => bits * planeBytes(Math.max(0, Math.min(count, rows - first))));
      return [
        { rounds: 1, bytes: (parties - 1) * lengths.reduce((sum, length) => sum + wireBytes(length), 0) },
        comparing,
      ];
    },
  );
  return total(sharing);
}

/** Of coin-toss.ts. */
export function tossCost(parties: number, security: Security): Traffic {
  if (security === "malicious") return gatedOpening(COIN_BYTES, 3);
  return { rounds: 2, bytes: 2 * parties * (parties - 1) * wireBytes(HASH_BYTES) };
}

function gatedOpening(length: number, receivers: number): Traffic {
  return { rounds: 2, bytes: 6 * wireBytes(ALL_CLEAR_BYTES) + receivers * (wireBytes(length) + wireBytes(HASH_BYTES)) };
}

function total(steps: readonly Traffic[]): Traffic {
  const sum = (measure: keyof Traffic): number => steps.reduce((before, step) => before + step[measure], 0);
  return { rounds: sum("rounds"), bytes: sum("bytes") };
}

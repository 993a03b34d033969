import { MAX_OTS } from "../engines/ot/parameters.ts";

/** The most row bits that are bit-sliced at once: 32 MiB. */
const MAX_BATCH_BITS = 2 ** 28;

/**
 * How many lanes a circuit takes at once. Nearly every layer is one batch. A larger one is cut, which adds rounds
 * but bounds the memory for planes and, between two parties, for OTs. Depends on public values only.
 * Lanes come in whole bytes, and however wide the rows, there is one byte of them.
 */
export function batchLanes(parties: number, rowBits: number, keyBits = 1): number {
  const lanes = Math.min(MAX_BATCH_BITS / rowBits, parties === 2 ? MAX_OTS / keyBits : Number.POSITIVE_INFINITY);
  return 8 * Math.max(1, Math.floor(lanes / 8));
}

/** Cuts [0, total) into consecutive stretches of at most `limit`. */
export function* batches(total: number, limit: number): Generator<{ first: number; count: number }> {
  for (let first = 0; first < total; first += limit) yield { first, count: Math.min(limit, total - first) };
}

/** Sharing and opening pass over their rows once, so they take a sixteenth as many, whose memory stays warm. */
export function streamLanes(parties: number, rowBits: number): number {
  return batchLanes(parties, 16 * rowBits);
}

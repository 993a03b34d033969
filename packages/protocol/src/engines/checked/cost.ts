// An estimate of what checking ANDs adds to a run. How many batches there are depends on where the gates fall.

import type { Cost, Link } from "../../cost.ts";
import { TIMINGS } from "../../timings.ts";
import { wireBytes } from "../transfer.ts";
import { BATCH_SLOTS, COIN_BYTES, ELEMENT_BYTES, HASH_BYTES, PART_BYTES, PLAIN, SCALAR_BYTES } from "./parameters.ts";

/** For `ands` bits of ANDs and then a gate, at which only the last batch's rounds are waited for. */
export function checkCost({ ands, link }: { ands: number; link: Link }): Cost {
  const slots = Math.ceil(ands / (8 * PART_BYTES));
  const batches = Math.ceil(slots / BATCH_SLOTS);
  const halvings = 32 - Math.clz32(Math.min(slots, BATCH_SLOTS));
  const opening = (length: number): number => wireBytes(length) + wireBytes(HASH_BYTES);
  const perBatch =
    (2 + halvings) * opening(COIN_BYTES) +
    wireBytes((3 ** PLAIN.variables - 2 ** PLAIN.variables + 1) * SCALAR_BYTES) +
    halvings * wireBytes(2 * SCALAR_BYTES) +
    opening(2 * ELEMENT_BYTES + SCALAR_BYTES);
  const rounds = batches > 0 ? 4 + 2 * halvings : 0;
  const seconds = ands * TIMINGS.check.perAnd + rounds * (batches * TIMINGS.check.perRound + link.rttMs / 2000);
  return { rounds, bytes: 3 * batches * perBatch, seconds };
}

// What the engine's calls cost, from public values alone. Rounds and bytes are exact, and a test holds them to
// the meter. Seconds are an estimate.

import type { Comparison } from "./circuits/compare.ts";
import { billComparison } from "./circuits/compare-cost.ts";
import type { Security } from "./engines/engine.ts";
import {
  correctionBytes,
  EXPANSION_BYTES,
  EXPANSION_OTS,
  type OtKind,
  otsMade,
  SEED_OTS,
} from "./engines/ot/parameters.ts";
import { wireBytes } from "./engines/transfer.ts";
import { planeBytes } from "./shares/planes.ts";
import { TIMINGS } from "./timings.ts";

export type { OtKind };

/** One link between two parties. No bandwidth means that the processor is the limit. */
export interface Link {
  rttMs: number;
  bandwidthMbit?: number;
}

export type Optimize = "bytes" | "rounds" | "auto";

/** What a price depends on, whatever the circuit. */
export interface Tariff {
  parties: number;
  link: Link;
  /** Matters between two parties only. The default is SoftSpokenOT. */
  ot?: OtKind;
  /** Bears only on the choice of a circuit: no bill counts the check of its ANDs. */
  security?: Security;
}

export interface CostModel extends Tariff {
  keyBits: number;
  rowBits: number;
  optimize: Optimize;
}

export interface Cost {
  rounds: number;
  /** Sent by all parties together. */
  bytes: number;
  seconds: number;
}

/**
 * A running account of a started engine's calls. It follows Ferret's stock, of which no OT is dropped, so the cost
 * between two takes does not depend on the order of the calls between them.
 */
export class Bill {
  readonly #tariff: Tariff;
  #rounds = 0;
  /** By each party. */
  #sent = 0;
  #computing = 0;
  /** Ferret's unused OTs, once it has its first seed. */
  #stock: number | undefined;

  constructor(tariff: Tariff) {
    this.#tariff = tariff;
  }

  /** `Engine.prepare`, so many times. */
  prepare(planes: number, lanes: number, times = 1): void {
    const { parties, ot } = this.#tariff;
    const ots = otsMade(8 * planes * planeBytes(lanes));
    if (parties !== 2 || ots * times === 0) return;
    if (ot === "ferret") this.#ferret(ots * times);
    else this.#softSpoken(ots, times);
  }

  /** `Engine.and`, so many times. */
  and(xPlanes: number, yPlanes: number, lanes: number, times = 1): void {
    this.#exchange((this.#tariff.parties === 2 ? xPlanes + yPlanes : yPlanes) * planeBytes(lanes), times);
  }

  /** Moving the rows of so many compare-exchanges. */
  comparators(count: number): void {
    this.#computing += count * this.#processor.perComparator;
  }

  /** The cost since the last take. It uses only exactly rounded arithmetic, so every party gets the same. */
  take(): Cost {
    const { parties, link } = this.#tariff;
    const [rounds, sent] = [this.#rounds, this.#sent];
    const computing = this.#computing + rounds * this.#processor.perRound + sent * this.#processor.perByte;
    const waiting = (rounds * link.rttMs) / 2000 + (link.bandwidthMbit ? (8 * sent) / (link.bandwidthMbit * 1e6) : 0);
    this.#rounds = this.#sent = this.#computing = 0;
    return { rounds, bytes: parties * sent, seconds: computing + waiting };
  }

  get #processor(): typeof TIMINGS.twoParties {
    return this.#tariff.parties === 2 ? TIMINGS.twoParties : TIMINGS.threeParties;
  }

  #softSpoken(ots: number, times: number): void {
    this.#exchange(correctionBytes(ots), times);
    this.#computing += times * ots * TIMINGS.ot.softspoken;
  }

  #ferret(ots: number): void {
    if (this.#stock === undefined) this.#softSpoken(SEED_OTS, 1);
    const stock = this.#stock ?? 0;
    const expansions = ots > stock ? Math.ceil((ots - stock) / EXPANSION_OTS) : 0;
    this.#stock = stock + expansions * EXPANSION_OTS - ots;
    this.#exchange(EXPANSION_BYTES, expansions);
    this.#computing += expansions * TIMINGS.ot.perExpansion + ots * TIMINGS.ot.ferret;
  }

  /** Rounds in which each party sends `length` bytes. Nothing is sent, or waited for, in place of an empty message. */
  #exchange(length: number, times: number): void {
    if (length === 0) return;
    this.#rounds += times;
    this.#sent += times * wireBytes(length);
  }
}

/** What a choice between circuits goes by: their seconds, with the check of their ANDs if there is one. */
export function effortOf({ bytes, seconds }: Cost, { security }: Tariff): number {
  return security === "malicious" ? seconds + ((8 * bytes) / 3) * TIMINGS.check.perAnd : seconds;
}

/** The circuit for a batch of this size, the same at every party. Both circuits take the same OTs. */
export function chooseComparison(model: CostModel, lanes: number): Comparison {
  if (model.optimize !== "auto") return model.optimize === "bytes" ? "ripple" : "tree";
  const effort = (comparison: Comparison): number => {
    const bill = new Bill(model);
    billComparison(bill, comparison, model.keyBits, lanes);
    return effortOf(bill.take(), model);
  };
  return effort("ripple") <= effort("tree") ? "ripple" : "tree";
}

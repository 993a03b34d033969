// The calls that each circuit of compare.ts makes, entered on a bill.

import { planeBytes } from "../shares/planes.ts";
import type { Comparison } from "./compare.ts";

/** The entries of a bill that a circuit makes. */
interface Bill {
  prepare(planes: number, lanes: number): void;
  and(xPlanes: number, yPlanes: number, lanes: number, times?: number): void;
}

/** The ANDs that compare numbers of `planes` bits, once they are prepared. */
export function billComparison(bill: Bill, comparison: Comparison, planes: number, lanes: number, times = 1): void {
  if (comparison === "ripple") {
    bill.and(1, 1, lanes, times * (planes - 1));
    return;
  }
  for (let groups = planes; groups > 1; groups = Math.ceil(groups / 2)) {
    const pairs = Math.floor(groups / 2);
    bill.and(pairs, 2 * pairs - 1, lanes, times);
  }
}

export function billGreaterThan(bill: Bill, comparison: Comparison, planes: number, lanes: number): void {
  bill.prepare(planes, lanes);
  billComparison(bill, comparison, planes + 1, lanes);
}

export function billAnyPlane(bill: Bill, planes: number, lanes: number): void {
  bill.prepare(planes - 1, lanes);
  for (let rest = planes; rest > 1; rest = Math.ceil(rest / 2)) {
    const half = Math.floor(rest / 2);
    bill.and(half, half, lanes);
  }
}

export function billAnyLane(bill: Bill, lanes: number): void {
  billAnyPlane(bill, planeBytes(lanes), 8);
  billAnyPlane(bill, 8, 1);
}

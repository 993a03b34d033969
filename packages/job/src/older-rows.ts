// The rows of job versions 1 and 2. Such a job has one question, and its owners lay their rows out ready for its sort.
// That depends on the schedule and the security level too. Sealed files hold such rows, so none of this may change.

import {
  type Output,
  outputOf,
  pack,
  type Question,
  type Row,
  sortableRow,
  tiesByHash,
  tiesOf,
  type Unplaced,
} from "@blindsort/query";
import type { Asked } from "./job.ts";

/** `encode` gives a column's plain encoding. */
export function olderRows(
  job: Asked & Question,
  encode: (name: string) => Unplaced,
  untrusted: boolean,
): { row: Row; ordered: boolean } {
  const { by, select, groupBy = [], minOwners = 1 } = job;
  const keys = by.map(({ column, ...order }) => ({ ...encode(column), ...order, key: true }));
  const leading = [...groupBy.map(encode), ...keys];
  const others = select.filter((name) => !by.some(({ column }) => column === name)).map(encode);
  const output = outputOf(job, { fields: pack([...leading, ...others]).fields, ownerBytes: 1, keyed: true });

  const readyToMerge = job.schedule === "merge" && tiesOf(output) !== "chance";
  const countsOwners = groupBy.length > 0 && minOwners > 1;
  return {
    row: sortableRow(leading, others, tieBreakOf(job, output, untrusted)),
    ordered: readyToMerge || countsOwners,
  };
}

function tieBreakOf({ parties, schedule }: Asked, output: Output, untrusted: boolean): "hash" | "random" | undefined {
  const canShuffle = parties.length === 3;
  switch (tiesOf(output)) {
    case "alike":
      return undefined;
    case "chance":
      return canShuffle ? undefined : "random";
    case "content": {
      const shuffles = canShuffle && output.pick.kind === "every" && schedule !== "merge";
      // An owner that may cheat could enter any hash, such as that of a row which it has guessed.
      return !shuffles && !untrusted && tiesByHash(output) ? "hash" : undefined;
    }
  }
}

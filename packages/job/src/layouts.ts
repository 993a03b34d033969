// Where each column lies in an owner's row. Sealed files hold such rows, so none of this may change.

import { parseType } from "@blindsort/columns";
import {
  fieldsOf,
  type Output,
  type Placed,
  pack,
  type Query,
  questionsOf,
  sortableRow,
  TIE_BREAK_BITS,
  type TieBreak,
  tiesByHash,
  tiesOf,
  type Unplaced,
} from "@blindsort/query";
import type { Asked } from "./job.ts";

type Layout = (
  job: Asked,
  outputsOver: (fields: readonly Placed[]) => Output[],
  untrusted: boolean,
) => Pick<Query, "row" | "outputs" | "ordered">;

function encodingsOf({ columns }: Asked): Unplaced[] {
  return columns.map(({ name, type, guessed }) => ({
    column: { name, type: parseType(type), guessed },
    descending: false,
  }));
}

/** Versions 1 and 2. Owners lay their rows out ready for the one sort, which depends on its schedule and on trust. */
export const olderLayout: Layout = (job, outputsOver, untrusted) => {
  const [{ by, select, groupBy = [], minOwners = 1 }] = questionsOf(job);
  const encodings = new Map(encodingsOf(job).map((encoding) => [encoding.column.name, encoding]));
  const encode = (name: string): Unplaced => encodings.get(name) as Unplaced;
  const leading = [
    ...groupBy.map(encode),
    ...by.map(({ column, ...order }) => ({ ...encode(column), ...order, key: true })),
  ];
  const others = select.filter((name) => !by.some(({ column }) => column === name)).map(encode);
  const [draft] = outputsOver(pack([...leading, ...others]).fields);
  const { tieBreak, ...row } = sortableRow(leading, others, tieBreakOf(job, draft, untrusted));

  const readyToMerge = job.schedule === "merge" && tiesOf(draft) !== "chance";
  const countsOwners = groupBy.length > 0 && minOwners > 1;
  return { row, outputs: [{ ...outputsOver(row.fields)[0], tieBreak }], ordered: readyToMerge || countsOwners };
};

/**
 * Version 3. From bit 0, a row has the job's columns, each once for its plain order and once for the alphabet's if it
 * needs both, and then the mark of padding. So one file serves every question. Only trusted parties add hashes.
 */
export const columnLayout: Layout = (job, outputsOver, untrusted) => {
  const keys = questionsOf(job).flatMap(({ by }) => by.map(({ column }) => column));
  const variants = encodingsOf(job).flatMap((encoding) =>
    [false, true].map((alpha) => ({ ...encoding, alpha, key: keys.includes(encoding.column.name) })),
  );
  const draft = pack(variants).fields;
  const used = new Set(outputsOver(draft).flatMap(fieldsOf));
  const { fields, end } = pack(variants.filter((_, index) => used.has(draft[index])));

  const padding = job.padRows === undefined ? undefined : end;
  let bits = padding === undefined ? end : end + 1;
  const outputs = outputsOver(fields).map((output): Output => {
    if (tieBreakOf(job, output, untrusted) !== "hash") return output;
    bits += TIE_BREAK_BITS;
    return { ...output, tieBreak: { kind: "hash", offset: bits - TIE_BREAK_BITS, bits: TIE_BREAK_BITS } };
  });
  return { row: { bits: Math.max(1, bits), fields, padding }, outputs, ordered: false };
};

function tieBreakOf({ parties, schedule }: Asked, output: Output, untrusted: boolean): TieBreak["kind"] | undefined {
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

// An owner's keys under a job whose types were fixed without a sight of this file.

import { type Column, scalingOf } from "@blindsort/columns";
import { Cells, isBlank, locateColumn } from "../cells.ts";
import { FileError } from "../file-error.ts";
import type { Note } from "../problems/facts.ts";
import type { Table } from "../table.ts";
import { judgeKey, textDoubt } from "./key-type.ts";
import { conventionOf, emptiesOf } from "./remarks.ts";
import { scaleNotes, surveyScale } from "./scales.ts";
import { countBlanks, surveyColumn } from "./surveyor.ts";
import { addUp } from "./totals.ts";

/** Enough to tell what a column holds, and few enough to cost nothing beside a large file. */
const SAMPLE_ROWS = 10_000;

/** The cells taken as empty, and a warning where the job sorts as text what may be numbers, dates or times. */
export function keyNotes(table: Table, keys: readonly Column[]): Note[] {
  if (isBlank(table)) return [];
  const notes = keys.flatMap((key): Note | [] => {
    if (key.type.kind === "choice") return [];
    const cells = new Cells(table, locateColumn(table, key.name));
    const sample = surveyColumn(cells, "key", Math.min(cells.count, SAMPLE_ROWS));
    if (key.type.kind === "text") {
      const doubt = textDoubt(addUp(key.name, [sample]));
      return doubt ? { code: "sortedAsText", column: key.name, doubt } : [];
    }
    const empties = emptiesOf(key, [countBlanks(cells)]);
    const convention = conventionOf(key, [sample]);
    return convention || empties.first ? { code: "key", column: key.name, type: key.type, empties, convention } : [];
  });
  return [...notes, ...thousandsNotes(table, keys)];
}

/** A warning for each column of fewer than three places whose cells are like 48.500. */
export function thousandsNotes(table: Table, columns: readonly Column[]): Note[] {
  return columns.flatMap(({ name, type }) => {
    const scale = scalingOf(type) && !isBlank(table) && surveyScale(new Cells(table, locateColumn(table, name)));
    return scale ? scaleNotes([scale], type) : [];
  });
}

/** The job's sample may have held only marks for "no value". Values in this file would show that. */
export function refuseWrongGuess(cells: Cells): void {
  const totals = addUp(cells.name, [surveyColumn(cells, "key")]);
  const cell = totals.main.first;
  if (cell && judgeKey(totals, false) !== "text") throw new FileError({ code: "wrongGuess", cell, kind: totals.noun });
}

// An owner's keys under a job whose types were fixed without a sight of this file.

import { type Column, quote } from "@blindsort/columns";
import { Cells, isBlank, locateColumn } from "../cells.ts";
import { fileError, newJob } from "../file-error.ts";
import type { Table } from "../table.ts";
import { judgeKey, textWarning } from "./key-type.ts";
import { conventions, hasMissingWords, keyNote } from "./notes.ts";
import { countBlanks, surveyColumn } from "./surveyor.ts";
import { addUp } from "./totals.ts";

/** Enough to tell what a column holds, and few enough to cost nothing beside a large file. */
const SAMPLE_ROWS = 10_000;

/** The cells taken as empty, and a warning where the job sorts as text what may be numbers, dates or times. */
export function keyNotes(table: Table, keys: readonly Column[]): string[] {
  if (isBlank(table)) return [];
  return keys.flatMap((key) => {
    const cells = new Cells(table, locateColumn(table, key.name));
    const sample = surveyColumn(cells, "key", Math.min(cells.count, SAMPLE_ROWS));
    if (key.type.kind === "text") {
      const warning = textWarning(addUp(key.name, [sample]));
      return warning === undefined
        ? []
        : `The job sorts ${quote(key.name)} as text. ${warning} If that is not meant, ask for a new job.`;
    }
    const blanks = [countBlanks(cells)];
    const remarks = conventions(key, [sample]);
    return remarks.length > 0 || hasMissingWords(key, blanks) ? keyNote(key, blanks, remarks) : [];
  });
}

/** The job's sample may have held only marks for "no value". Values in this file would show that. */
export function refuseWrongGuess(cells: Cells): void {
  const totals = addUp(cells.name, [surveyColumn(cells, "key")]);
  if (totals.values === 0 || judgeKey(totals, false) === "text") return;
  throw fileError({
    text:
      `${totals.main.first} is a ${totals.noun}, but the job would sort it as text, with 10 before 9. ` +
      "Its sample had only words in this column.",
    remedies: [newJob("declare the column's type with --column", "that declares the column's type")],
  });
}

// A label that is written only on the first row of its block would leave the other rows in a group with no name.

import { matchName } from "@blindsort/columns";
import { Cells } from "../cells.ts";
import type { Note } from "../problems/facts.ts";
import type { Table } from "../table.ts";

const SAMPLE_ROWS = 10_000;

/** Notes each of the `groups` that starts with a label, is often empty, and hardly ever repeats one. */
export function blockNotes(table: Table, groups: readonly string[]): Note[] {
  return groups
    .flatMap((name) => matchName(name, table.header))
    .flatMap((column): Note[] => {
      const labels = labelsOf(table, column);
      const written = [...labels.keys()].filter((row) => labels[row] !== "");
      const firstEmpty = labels.indexOf("");
      if (firstEmpty < 1 || 3 * written.length > 2 * labels.length) return [];
      // Roles may come again in each department, if the column on their left changes only where they do.
      const outer = column > 0 ? labelsOf(table, column - 1) : [];
      for (let row = 1; row < outer.length; row++) outer[row] ||= outer[row - 1];
      const nested = labels.every((label, row) => label !== "" || outer[row] === outer[row - 1]);
      const distinct = new Set(written.map((row) => (nested ? `${outer[row]}\0${labels[row]}` : labels[row])));
      if (distinct.size < 0.75 * written.length) return [];
      const cells = new Cells(table, column);
      cells.moveTo(firstEmpty);
      return [{ code: "blankBelowLabel", cell: cells.current(), label: labels[firstEmpty - 1] }];
    });
}

function labelsOf(table: Table, column: number): string[] {
  const cells = new Cells(table, column);
  return Array.from({ length: Math.min(cells.count, SAMPLE_ROWS) }, (_, row) => {
    cells.moveTo(row);
    return cells.current().text;
  });
}

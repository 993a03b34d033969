// Reveal: the only operator that releases a cell. It opens the fields of `recordOf` to the receivers, or each row's rank
// to its owner. What leaves, and for whom, is fixed by this party's own copy of the job. Nobody can ask for anything.

import {
  blankRows,
  type Column,
  MESSAGE_HEADER_BYTES,
  openingCost,
  revealCells,
  revealToOwners,
  stretchesOf,
  Table,
} from "@blindsort/protocol";
import { listed, type Output, type RecordField } from "@blindsort/query";
import { type Plan, totalRows } from "../plan.ts";
import { copy } from "./sort.ts";

/** The orchestrator is told the number of records first, since it knows only the contributors' rows in all. */
export const COUNT_BYTES = 4;

/** Of the first `count` rows of one table. `column` has the fields end to end, unless there is no record. */
export function reveal(
  plan: Plan,
  output: Output,
  fields: readonly RecordField[],
  column: Column,
  count: number,
): void {
  const { security, setting } = plan;
  const { parties, receivers } = setting;
  const bits = totalRows(fields.map((field) => field.bits));
  const stretches = stretchesOf(column);
  if (count > 0 && (column.length !== bits || stretches.some(({ table }) => table !== stretches[0].table))) {
    throw new RangeError("The column is not the record that the query names");
  }
  plan.revealed.push(output);
  plan.add({
    name: "Reveal",
    computes: `records of ${bits} bits`,
    rows: count,
    opens: count > 0 ? `${listed([...new Set(fields.map(nameOf))])}, to the receivers` : undefined,
    step: "reveal",
    makes: [],
    async run({ store, receivers: to, beforeReveal, takeRecords }) {
      if (count > 0) await beforeReveal();
      const stated = Buffer.alloc(COUNT_BYTES);
      stated.writeUInt32BE(count);
      to.reader?.send(stated);
      const positions = new Uint32Array(count);
      for (let row = 0; row < count; row++) positions[row] = row;
      const records =
        count > 0 ? await revealCells(store.engine, store.of(column[0].table), positions, stretches, to) : undefined;
      takeRecords(output, records ?? blankRows(0, bits));
    },
    price: async () => [
      plan.charge("reveal", {
        rounds: 0,
        bytes: receivers.reader ? parties * (COUNT_BYTES + MESSAGE_HEADER_BYTES) : 0,
      }),
      plan.charge(
        "reveal",
        openingCost({ count, bits, security }, parties, receivers.parties.length, receivers.reader),
      ),
    ],
  });
}

function nameOf(field: RecordField): string {
  switch (field.kind) {
    case "group":
    case "cell":
      return field.cell.column.name;
    case "interpolated":
      return `interpolated ${field.cell.column.name}`;
    case "sum":
    case "mean":
      return `${field.kind}_${field.field.column.name}`;
    case "count":
    case "owners":
    case "filled":
      return field.kind;
    case "present":
      return "which records are real";
  }
}

/** The rows stand as in the joint table. Without a column all is withheld, and each owner gets zeros. */
export function revealRanks(plan: Plan, bits: number, column: Column): void {
  const { rows, security, setting } = plan;
  const { owners, parties } = setting;
  const counts = owners.slice(0, parties).map((owner) => owner.rows);
  const table = new Table(rows, bits);
  plan.add({
    name: "Reveal",
    computes: `ranks of ${bits} bits`,
    rows,
    opens: "the ranks of each owner's rows, to that owner",
    step: "reveal",
    makes: [table],
    async run({ store, beforeReveal, takeRanks }) {
      if (column.length > 0) await beforeReveal();
      copy(store, column, table);
      const ranks = store.of(table);
      await takeRanks(await revealToOwners(store.engine, ranks, { offset: 0, bits }, counts), ranks, totalRows(counts));
    },
    price: async () => [
      ...counts.map((count) => plan.charge("reveal", openingCost({ count, bits, security }, parties, 1))),
      plan.charge("reveal", openingCost({ count: rows - totalRows(counts), bits, security }, parties)),
    ],
  });
}

// The tables that a run gives: the receivers', and under `ranks` each owner's.
//
// The parties reveal records. From bit 0, a record holds its group, its cells, and then the group's size if the job
// counts. Quantiles by group have one record a group, with a set of cells for each quantile.

import { type BitRows, decodeRows, type Result, type ResultColumn, unusedName } from "@blindsort/columns";
import type { Asked, Question } from "./job.ts";
import { layOut, type PlacedField, pack } from "./layout.ts";
import { agree, readBits } from "./row-bits.ts";
import { orderTies } from "./ties.ts";

/** The bits of a number from 0 to `rows`: a size, or a rank. */
export function countBits(rows: number): number {
  return Math.max(1, 32 - Math.clz32(rows));
}

/** An owner learns a rank from 1, or 0 in a withheld group, and above it the group's size if the job counts. */
export function rankBits({ count }: Question, rows: number): number {
  return countBits(rows) * (count ? 2 : 1);
}

function recordLayout(job: Asked): { groups: PlacedField[]; sets: PlacedField[][]; countAt: number } {
  const { fields, revealed, groupBits, rowBits } = layOut(job);
  const groupsAt = rowBits - groupBits;
  const groups = fields
    .filter(({ offset }) => offset >= groupsAt)
    .map((field) => ({ ...field, offset: field.offset - groupsAt }));
  const cellBits = pack(revealed, 0).end;
  const length = (job.groupBy && job.quantiles?.length) || 1;
  const sets = Array.from({ length }, (_, set) => pack(revealed, groupBits + set * cellBits).fields);
  return { groups: groups.toReversed(), sets, countAt: groupBits + length * cellBits };
}

/** The width of a record when there are this many rows. */
export function recordBits(job: Asked, rows: number): number {
  return recordLayout(job).countAt + (job.count ? countBits(rows) : 0);
}

export function revealedTable(job: Asked, records: BitRows): Result {
  if (job.ranks) return { rowCount: 0, columns: [] };
  const { quantiles, at } = job;
  const { groups, sets, countAt } = recordLayout(job);
  orderTies(job, records, [...groups, ...sets[0]]);
  const recordOf = (row: number): number => Math.floor(row / sets.length);
  const decode = (fieldsBySet: readonly PlacedField[][]): ResultColumn[] => {
    const decoded = fieldsBySet.map((fields) => decodeRows(records, fields).columns);
    if (sets.length === 1) return decoded[0];
    return decoded[0].map((column, index) => {
      return { ...column, cell: (row) => decoded[row % decoded.length][index].cell(recordOf(row)) };
    });
  };
  const groupColumns = decode([groups]);
  let cells = decode(sets);

  const added: Record<string, ResultColumn["cell"]> = {};
  if (job.count) added.count = (row) => String(readBits(records, recordOf(row), countAt, records.bits - countAt));
  if (quantiles) added.quantile = (row) => quantiles[row % quantiles.length];
  if (at) {
    // A group's records come in the order of their positions, and it lacks only the last ones.
    const places = new Uint32Array(records.count);
    for (let row = 1; row < records.count; row++) {
      if (agree(records, row - 1, row, groups)) places[row] = Math.min(places[row - 1] + 1, at.length - 1);
    }
    added.position = (row) => String(at[places[row]].position);
    cells = cells.map((column) => {
      return { ...column, cell: (row) => (at[places[row]].columns.includes(column.name) ? column.cell(row) : null) };
    });
  }
  const columns = [...groupColumns, ...numberColumns([...groupColumns, ...cells], added), ...cells];
  return { rowCount: records.count * sets.length, columns };
}

/** `ranks` has `rankBits` bits for each row as it was shared. `origins` says where each stood in the owner's file. */
export function rankedTable(question: Question, own: Result, ranks: BitRows, origins?: Uint32Array): Result {
  const shared = origins && new Uint32Array(origins.length);
  if (shared) for (let row = 0; row < shared.length; row++) shared[origins[row]] = row;
  const bits = question.count ? ranks.bits / 2 : ranks.bits;
  const numberAt =
    (offset: number): ResultColumn["cell"] =>
    (row) =>
      String(readBits(ranks, shared?.[row] ?? row, offset, bits) || "") || null;
  const added = { ...(question.count && { count: numberAt(bits) }), rank: numberAt(0) };
  return { ...own, columns: [...own.columns, ...numberColumns(own.columns, added)] };
}

/** If the table has a column of the same name already, the new one is numbered, since JSON would keep only one. */
function numberColumns(beside: readonly ResultColumn[], cells: Record<string, ResultColumn["cell"]>): ResultColumn[] {
  const taken = new Set(beside.map(({ name }) => name));
  return Object.entries(cells).map(([name, cell]) => ({ name: unusedName(name, taken), kind: "number", cell }));
}

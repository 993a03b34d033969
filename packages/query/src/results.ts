// From revealed records to the tables that a run gives: the receivers', and under `ranks` each owner's.

import { type BitRows, decodeRows, formatScaled, type Result, type ResultColumn, unusedName } from "@blindsort/columns";
import { placesOf } from "./fractions.ts";
import { scaling } from "./outputs.ts";
import { type Cell, type Output, type Placed, type Query, receivedOutputs } from "./query.ts";
import { MEAN_SCALE, type RecordField, recordOf, setsOf } from "./records.ts";
import { agree, readBits, readNumber } from "./row-bits.ts";
import { orderTies } from "./ties.ts";

export interface Answer extends Result {
  output: Output;
}

/** A column that the job adds gives way to one of the owners' that has its name. */
type Draft = ResultColumn & { added?: true };

/** `records` has those of each output that goes to the receivers. */
export function answersOf(query: Query, records: readonly BitRows[]): Answer[] {
  return receivedOutputs(query).flatMap((output, index) =>
    output.over === "dropped" ? [] : { output, ...tableOf(query, output, records[index]) },
  );
}

/** How many rows a study's `trim` left out, if the job reveals that. */
export function trimmedRows(query: Query, records: readonly BitRows[]): number | undefined {
  const [tally, last] = [query.trim?.tally, records.at(-1)];
  if (!tally || !last) return undefined;
  const { rowCount, columns } = tableOf(query, tally, last);
  return rowCount === 0 ? 0 : Number(columns[0].cell(0));
}

function tableOf(query: Query, output: Output, revealed: BitRows): Result {
  const { pick } = output;
  const fields = recordOf(query, output);
  const records = realRecords(revealed, fields);
  const inRecord = (cell: Cell): Placed => {
    return { ...cell, offset: fields.filter((field) => "cell" in field && field.cell === cell)[0].offset };
  };
  if (pick.kind === "every" || pick.kind === "top") orderTies(output, records, inRecord);

  const sets = setsOf(query, output);
  const columnsOf = (set: number, ...kinds: RecordField["kind"][]): Draft[] =>
    fields
      .filter((field) => kinds.includes(field.kind) && ("set" in field ? field.set : set) === set)
      .flatMap((field) => columnOf(field, records, output));
  const inLines = (...kinds: RecordField["kind"][]): Draft[] => {
    const bySet = Array.from({ length: sets }, (_, set) => columnsOf(set, ...kinds));
    if (sets === 1) return bySet[0];
    return bySet[0].map((column, index) => {
      return { ...column, cell: (line) => bySet[line % sets][index].cell(Math.floor(line / sets)) };
    });
  };

  const leading = inLines("group", "count", "owners", "sum", "mean");
  let cells = inLines("cell", "interpolated");
  if ("quantiles" in pick) leading.push(added("quantile", (line) => pick.quantiles[line % pick.quantiles.length]));
  if (pick.kind === "fill") cells.splice(1, 0, ...inLines("filled"));
  if (pick.kind === "at") {
    // A group's records come in the order of their positions, and it lacks only the last ones.
    const [places, groups] = [new Uint32Array(records.count), output.groups.map(inRecord)];
    for (let row = 1; row < records.count; row++) {
      if (agree(records, row - 1, row, groups)) places[row] = Math.min(places[row - 1] + 1, pick.places.length - 1);
    }
    leading.push(added("position", (line) => String(pick.places[places[line]].position)));
    cells = cells.map((column, index) => {
      const shows = pick.places.map(({ shown }) => shown.includes(pick.cells[index]));
      return { ...column, cell: (line) => (shows[places[line]] ? column.cell(line) : null) };
    });
  }
  return { rowCount: records.count * sets, columns: named([...leading, ...cells]) };
}

/** The real records come first. */
function realRecords(records: BitRows, fields: readonly RecordField[]): BitRows {
  const present = fields.find(({ kind }) => kind === "present");
  let count = present ? 0 : records.count;
  while (present && count < records.count && readBits(records, count, present.offset, 1) === 1) count++;
  return { ...records, count };
}

function columnOf(field: RecordField, records: BitRows, { pick }: Output): Draft[] {
  const { offset, bits } = field;
  const number = (row: number): bigint => readNumber(records, row, offset, bits);
  const unlessEmpty =
    (print: (value: bigint) => string): ResultColumn["cell"] =>
    (row) =>
      number(row) >> BigInt(bits - 1) === 0n ? null : print(BigInt.asUintN(bits - 1, number(row)));
  switch (field.kind) {
    case "group":
    case "cell": {
      const [column] = decodeRows(records, [{ ...field.cell, offset }]).columns;
      return ["owner" in field.cell ? { ...column, added: true } : column];
    }
    case "count":
    case "owners":
      return [added(field.kind, (row) => String(number(row)))];
    case "sum": {
      const { places } = scaling(field.field);
      const print = (sum: bigint): string => formatScaled(BigInt.asIntN(bits - 1, sum), places);
      return [added(`sum_${field.field.column.name}`, unlessEmpty(print))];
    }
    case "mean": {
      const { places, offset: least } = scaling(field.field);
      const print = (code: bigint): string => formatScaled(code + MEAN_SCALE * least, places + 2, true);
      return [added(`mean_${field.field.column.name}`, unlessEmpty(print))];
    }
    case "interpolated": {
      const { places, offset: least } = scaling(field.cell);
      const more = "quantiles" in pick ? Math.max(...pick.quantiles.map(placesOf)) : 0;
      const scale = 10n ** BigInt(more);
      const value = (row: number): bigint => (number(row) * scale) / field.denominator + least * scale;
      return [
        { name: field.cell.column.name, kind: "number", cell: (row) => formatScaled(value(row), places + more, false) },
      ];
    }
    case "filled":
      return [added("filled", (row) => formatScaled(number(row), scaling(field.cell).places))];
    case "present":
      return [];
  }
}

function added(name: string, cell: ResultColumn["cell"]): Draft {
  return { name, kind: "number", cell, added: true };
}

/** An added column whose name is taken gets a number, since JSON would keep only one. */
function named(columns: readonly Draft[]): ResultColumn[] {
  const taken = new Set(columns.flatMap(({ name, added }) => (added ? [] : name)));
  return columns.map(({ added, ...column }) => {
    const name = added ? unusedName(column.name, taken) : column.name;
    taken.add(name);
    return { ...column, name };
  });
}

/** `ranks` has `rankBits` bits for each row as it was shared. `origins` says where each stood in the owner's file. */
export function withRanks({ measures }: Output, own: Result, ranks: BitRows, origins?: Uint32Array): Result {
  const shared = origins && new Uint32Array(origins.length);
  if (shared) for (let row = 0; row < shared.length; row++) shared[origins[row]] = row;
  const bits = ranks.bits / (1 + measures.length);
  const column = (name: string, offset: number): Draft =>
    added(name, (row) => {
      const number = readBits(ranks, shared?.[row] ?? row, offset, bits);
      const withheld = number === 0;
      return withheld ? null : String(number);
    });
  return { ...own, columns: named([...own.columns, ...measures.map(() => column("count", bits)), column("rank", 0)]) };
}

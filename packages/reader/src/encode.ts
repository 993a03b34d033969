import {
  type BitRows,
  type ColumnType,
  type Field,
  FieldBits,
  fieldBits,
  MAX_ROW_BYTES,
  MAX_TOTAL_BYTES,
  scalingOf,
  TextField,
  valueBits,
  Wide,
} from "@blindsort/columns";
import { BadCells, refuseBadCells } from "./bad-cells.ts";
import { Cells, isBlank, locateColumn } from "./cells.ts";
import { isRounded, relabelsOf } from "./column-options.ts";
import { type Encoded, valueEncoder } from "./encode-value.ts";
import { FileError } from "./file-error.ts";
import { fittingType } from "./fitting-type.ts";
import { refuseWrongGuess } from "./infer/fixed-keys.ts";
import { surveyScale } from "./infer/scales.ts";
import { nearestLabel } from "./labels/nearest.ts";
import type { Fault } from "./problems/facts.ts";
import type { Table } from "./table.ts";

/** Writes the cell under the cursor into a row. */
type CellWriter = (row: number) => Encoded;

/** Rows of `bits` bits. Each value has one encoding, and the bits outside every field are 0. */
export function encodeRows(table: Table, fields: readonly Field[], bits: number): BitRows {
  const count = table.rowCount;
  const rowBytes = Math.ceil(bits / 8);
  if (count * rowBytes > MAX_TOTAL_BYTES) {
    throw new FileError({ code: "tooManyBytes", file: table.name, rows: count, rowBytes });
  }
  const rows: BitRows = { count, bits, words: new Uint32Array(count * Math.ceil(bits / 32)) };
  if (isBlank(table)) return rows;

  const columns = fields
    .map((field) => ({ field, cells: new Cells(table, locateColumn(table, field.column.name)) }))
    .sort((one, other) => one.cells.column - other.cells.column);
  refuseBadCells(
    table.name,
    columns.map(({ cells, field }) => encodeField(cells, field, new FieldBits(rows, field))),
  );
  return rows;
}

function encodeField(cells: Cells, field: Field, bits: FieldBits): BadCells {
  const { type, guessed } = field.column;
  refuseIdleOptions(cells, type);
  cells.refuseUncalculated();
  if (guessed && !field.alpha) refuseWrongGuess(cells);
  const write = type.kind === "text" ? textWriter(cells, type, bits, field) : valueWriter(cells, type, bits);
  const emptyFlag = fieldBits(field) - 1;
  const bad = new BadCells();
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    const encoded = cells.isEmpty() ? "empty" : write(row);
    if (encoded === "value") continue;
    if (encoded !== "empty") bad.add(cells, encoded);
    else if (type.nullable) bits.setFlag(row, emptyFlag);
    else bad.add(cells, { code: "needsValue", type });
  }
  if (bad.count > 0) addAdvice(cells.whole(), type, bad.faults());
  return bad;
}

/** An option that could do nothing would leave its owner believing that it had. */
function refuseIdleOptions({ table, column, name }: Cells, type: ColumnType): void {
  const rounds = type.kind === "float64" || scalingOf(type) !== undefined;
  if (isRounded(table, column) && !rounds)
    throw new FileError({ code: "idleOption", flag: "round", column: name, type });
  if (relabelsOf(table, column).length > 0 && type.kind !== "choice") {
    throw new FileError({ code: "idleOption", flag: "relabel", column: name, type });
  }
}

/** What takes a look at the whole column or list, and so is worked out only for the faults that are shown. */
function addAdvice(cells: Cells, type: ColumnType, faults: readonly (Fault & { cell: { text: string } })[]): void {
  const wider = fittingType(cells, type, faults);
  const thousands = scalingOf(type) && surveyScale(cells)?.thousands?.mark;
  for (const fault of faults) {
    if (fault.code === "noChoice") fault.nearest = nearestLabel(fault.cell.text, fault.labels);
    if (fault.code === "misfit" || fault.code === "outOfRange") fault.thousands = thousands;
    if ("type" in fault) fault.wider = wider;
  }
}

function valueWriter(cells: Cells, type: Exclude<ColumnType, { kind: "text" }>, field: FieldBits): CellWriter {
  const bits = valueBits(type);
  const encode = valueEncoder(cells, type);
  const code = new Wide();
  return (row) => {
    const encoded = encode(code);
    if (encoded !== "value") return encoded;
    field.write(row, 0, Math.min(bits, 32), code.low);
    if (bits > 32) field.write(row, 32, bits - 32, code.high);
    return encoded;
  };
}

function textWriter(cells: Cells, type: ColumnType & { kind: "text" }, bits: FieldBits, field: Field): CellWriter {
  const text = new TextField(bits, type.maxBytes, field.alpha === true);
  return (row) => {
    if (field.key && cells.isNamedMissing()) return "empty";
    const normalized = cells.normalized();
    const bytes = normalized?.length ?? cells.end - cells.start;
    if (bytes > MAX_ROW_BYTES) return { code: "cellTooLong", bytes };
    if (bytes > type.maxBytes) return { code: "textTooLong", bytes, type };
    if (normalized === undefined) text.write(row, cells.bytes, cells.start, cells.end);
    else text.write(row, normalized, 0, bytes);
    return "value";
  };
}

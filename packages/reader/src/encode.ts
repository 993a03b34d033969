import {
  type BitRows,
  type ColumnType,
  type Field,
  FieldBits,
  fieldBits,
  MAX_ROW_BYTES,
  MAX_TOTAL_BYTES,
  TextField,
  valueBits,
  Wide,
} from "@blindsort/columns";
import { Cells, isBlank, locateColumn } from "./cells.ts";
import { valueEncoder } from "./encode-value.ts";
import { FileError } from "./file-error.ts";
import { refuseWrongGuess } from "./infer/fixed-keys.ts";
import type { Table } from "./table.ts";

/** Writes the cell under the cursor into a row, or returns false if it has no value. */
type CellWriter = (row: number) => boolean;

/** Rows of `bits` bits. Each value has one encoding, and the bits outside every field are 0. */
export function encodeRows(table: Table, fields: readonly Field[], bits: number): BitRows {
  const count = table.rowCount;
  const rowBytes = Math.ceil(bits / 8);
  if (count * rowBytes > MAX_TOTAL_BYTES) {
    throw new FileError({ code: "tooManyBytes", file: table.name, rows: count, rowBytes });
  }
  const rows: BitRows = { count, bits, words: new Uint32Array(count * Math.ceil(bits / 32)) };
  if (isBlank(table)) return rows;

  const cursors = fields.map((field) => new Cells(table, locateColumn(table, field.column.name)));
  for (const [index, field] of fields.entries()) encodeField(cursors[index], field, new FieldBits(rows, field));
  return rows;
}

function encodeField(cells: Cells, field: Field, bits: FieldBits): void {
  const { type, guessed } = field.column;
  cells.refuseUncalculated();
  if (guessed && !field.alpha) refuseWrongGuess(cells);
  const write = type.kind === "text" ? textWriter(cells, type, bits, field.alpha) : valueWriter(cells, type, bits);
  const textKey = type.kind === "text" && field.key === true;
  const emptyFlag = fieldBits(field) - 1;
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    if (!cells.isEmpty() && !(textKey && cells.isNamedMissing()) && write(row)) continue;
    if (!type.nullable) throw cells.error({ code: "needsValue", type });
    bits.setFlag(row, emptyFlag);
  }
}

function valueWriter(cells: Cells, type: Exclude<ColumnType, { kind: "text" }>, field: FieldBits): CellWriter {
  const bits = valueBits(type);
  const encode = valueEncoder(cells, type);
  const code = new Wide();
  return (row) => {
    if (!encode(code)) return false;
    field.write(row, 0, Math.min(bits, 32), code.low);
    if (bits > 32) field.write(row, 32, bits - 32, code.high);
    return true;
  };
}

function textWriter(cells: Cells, type: ColumnType & { kind: "text" }, field: FieldBits, alpha = false): CellWriter {
  const text = new TextField(field, type.maxBytes, alpha);
  return (row) => {
    const normalized = cells.normalized();
    const length = normalized?.length ?? cells.end - cells.start;
    if (length > type.maxBytes) throw textTooLong(cells, type, length);
    if (normalized === undefined) text.write(row, cells.bytes, cells.start, cells.end);
    else text.write(row, normalized, 0, length);
    return true;
  };
}

function textTooLong(cells: Cells, type: ColumnType & { kind: "text" }, length: number): FileError {
  if (length > MAX_ROW_BYTES) return cells.error({ code: "cellTooLong", bytes: length });
  const column = cells.whole();
  let longest = length;
  for (let row = 0; row < column.count; row++) {
    column.moveTo(row);
    longest = Math.max(longest, column.normalLength());
  }
  const wider = { ...type, maxBytes: Math.min(longest, MAX_ROW_BYTES) };
  return cells.error({ code: "textTooLong", bytes: length, type, wider });
}

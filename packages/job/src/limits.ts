import { fieldBits, MAX_ROW_BYTES, MAX_ROWS, MAX_TOTAL_BYTES, parseType } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import type { Question } from "./job.ts";

const COUNTER_BYTES = 64;
/** All that is revealed of one group. The widest that a batch of openings holds. */
const MAX_RECORD_BYTES = 256 * 1024;
/** Of one part of the shares. A party holds two, in a memory of 4 GiB. */
const MAX_WORKING_BYTES = 1.5 * 2 ** 30;
const NARROW = "Leave columns out with --select, or declare narrower types with --column.";

/** Refuses a job that is past the limits with this many rows. */
export function checkSize(
  { columns, by = [], select = [], groupBy, quantiles }: Pick<Question, "columns"> & Partial<Question>,
  rows: number,
): void {
  const alphabetic = new Set(by.flatMap(({ column, alpha }) => (alpha ? column : [])));
  const widthOf = (wanted: readonly string[]): number => {
    const names = new Set(wanted);
    return columns
      .filter(({ name }) => names.has(name))
      .map(({ name, type }) => fieldBits({ column: { name, type: parseType(type) }, alpha: alphabetic.has(name) }))
      .reduce((sum, bits) => sum + bits, 0);
  };
  const rowBytes = Math.ceil(widthOf(columns.map(({ name }) => name)) / 8);
  if (rowBytes > MAX_ROW_BYTES) {
    throw new InputError(`A row takes ${rowBytes} bytes, and the limit is ${MAX_ROW_BYTES}. ${NARROW}`);
  }
  const recordBytes = groupBy && quantiles ? Math.ceil((widthOf(groupBy) + quantiles.length * widthOf(select)) / 8) : 0;
  if (recordBytes > MAX_RECORD_BYTES) {
    throw new InputError(
      `The quantiles of one group take ${recordBytes} bytes, and the limit is ${MAX_RECORD_BYTES}. ` +
        "Ask for fewer quantiles, leave columns out with --select, or declare narrower types with --column.",
    );
  }
  if (rows > MAX_ROWS) {
    throw new InputError(`There are ${rows} rows, and the limit is ${MAX_ROWS} in all. Sort fewer rows at a time.`);
  }
  if (rows * rowBytes > MAX_TOTAL_BYTES) {
    throw new InputError(`${rows} rows of ${rowBytes} bytes are more than the limit of 1 GiB. ${NARROW}`);
  }
  // Beside each row lie its counters and its record. Under quantiles, each has a copy on the way and one in the record.
  const working = groupBy ? rowBytes * (2 + 2 * (quantiles?.length ?? 0)) + COUNTER_BYTES : 0;
  if (rows * working > MAX_WORKING_BYTES) {
    throw new InputError(
      `${rows} rows of ${rowBytes} bytes are too many to group at once. Ask for fewer columns or quantiles, or take fewer rows.`,
    );
  }
}

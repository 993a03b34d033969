import { fieldBits, MAX_ROW_BYTES, MAX_ROWS, MAX_TOTAL_BYTES, parseType } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { about } from "./faults.ts";
import { type Inquiry, OWNER, questionsOf } from "./inquiry.ts";

/** In UTF-8. */
const MAX_OWNER_BYTES = 256;
const COUNTER_BYTES = 64;
/** All that is revealed of one group. The widest that a batch of openings holds. */
const MAX_RECORD_BYTES = 256 * 1024;
/** On shares each is a circuit of its own, and ten times as large if it is interpolated. */
const MAX_QUANTILES = 10_001;
const MAX_INTERPOLATED = 1001;
/** Of one part of the shares. A party holds two, in a memory of 4 GiB. */
const MAX_WORKING_BYTES = 1.5 * 2 ** 30;
const NARROW = "Leave columns out with --select, or declare narrower types with --column.";

/** Refuses a job that is past the limits with this many rows. */
export function checkSize(inquiry: Inquiry, rows: number): void {
  const questions = questionsOf(inquiry);
  const alphabetic = new Set(questions.flatMap(({ by }) => by.flatMap(({ column, alpha }) => (alpha ? column : []))));
  const widths = inquiry.columns.map(({ name, type }): [string, number] => {
    return [name, fieldBits({ column: { name, type: parseType(type) }, alpha: alphabetic.has(name) })];
  });
  const widthOf = new Map([[OWNER, 8 * MAX_OWNER_BYTES], ...widths]);
  const bitsOf = (names: readonly string[]): number => names.reduce((sum, name) => sum + (widthOf.get(name) ?? 0), 0);

  const rowBytes = Math.ceil(widths.reduce((sum, [, bits]) => sum + bits, 0) / 8);
  if (rowBytes > MAX_ROW_BYTES) {
    throw new InputError(`A row takes ${rowBytes} bytes, and the limit is ${MAX_ROW_BYTES}. ${NARROW}`);
  }
  if (rows > MAX_ROWS) {
    throw new InputError(`There are ${rows} rows, and the limit is ${MAX_ROWS} in all. Sort fewer rows at a time.`);
  }
  if (rows * rowBytes > MAX_TOTAL_BYTES) {
    throw new InputError(`${rows} rows of ${rowBytes} bytes are more than the limit of 1 GiB. ${NARROW}`);
  }
  for (const { name, groupBy, select, quantiles = [], interpolate } of questions) {
    about({ name, option: "quantiles" }, () => {
      const recordBytes = groupBy ? Math.ceil((bitsOf(groupBy) + quantiles.length * bitsOf(select)) / 8) : 0;
      if (recordBytes > MAX_RECORD_BYTES) {
        throw new InputError(
          `The quantiles of one group take ${recordBytes} bytes, and the limit is ${MAX_RECORD_BYTES}. ` +
            "Ask for fewer quantiles, leave columns out with --select, or declare narrower types with --column.",
        );
      }
      const most = interpolate ? MAX_INTERPOLATED : MAX_QUANTILES;
      if (quantiles.length > most && (groupBy || interpolate || name || inquiry.padRows)) {
        throw new InputError(`There are ${quantiles.length} quantiles, and the limit here is ${most}. Ask for fewer.`);
      }
      // Beside each row lie its counters and its record. Each quantile has a copy on the way and one in the record.
      const working = groupBy ? rowBytes * (2 + 2 * quantiles.length) + COUNTER_BYTES : 0;
      if (rows * working > MAX_WORKING_BYTES) {
        throw new InputError(
          `${rows} rows of ${rowBytes} bytes are too many to group at once. Ask for fewer columns or quantiles, or take fewer rows.`,
        );
      }
    });
  }
}

import { joinBytes } from "@blindsort/columns";
import { type Lines, lineBelow, readCsv } from "./csv.ts";
import { Records } from "./records.ts";

const QUOTE = 0x22;

/**
 * R's write.table starts each row with a name in quotes, and leaves that column out of the header. Returns the records
 * with an empty name for it. Between commas, the extra cell is as likely to be half of a number.
 */
export function withRowNames(lines: Lines, delimiter: string, records: Records): Records {
  const { name, text } = lines;
  if (delimiter === "," || records.count < 2 || text[0] !== QUOTE || text[lineBelow(text, 0, 1)] !== QUOTE) {
    return records;
  }
  const width = records.width(0) + 1;
  const names = new Set<string>();
  for (let record = 1; record < records.count; record++) {
    if (records.width(record) !== width || names.add(records.cell(record, 0)).size < record) return records;
  }
  if (records.reach(1) < width) return records;
  const shifted = new Records(name, text.length, records.skipped.rows !== undefined);
  const corner = Uint8Array.of(delimiter.charCodeAt(0));
  readCsv({ ...lines, text: joinBytes([corner, text]) }, delimiter, shifted, Number.POSITIVE_INFINITY);
  return shifted;
}

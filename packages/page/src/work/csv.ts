import { formatResult, type Result } from "@blindsort/columns";

export interface Csv {
  bytes: Uint8Array;
  /** How many cells got a leading ', so that no spreadsheet runs them as formulas. */
  escaped: number;
}

/** Without a byte-order mark, Excel garbles all that is not ASCII. */
export async function csvOf(result: Result): Promise<Csv> {
  let escaped = 0;
  const chunks = formatResult(result, { format: "csv", escape: true, terminal: false }, () => escaped++);
  const parts = Array.from(chunks, (chunk) => chunk.slice());
  const marked = new Uint8Array(await new Blob(["\ufeff", ...parts]).arrayBuffer());
  const unmarked = marked.subarray(3);
  return { bytes: unmarked.every((byte) => byte < 0x80) ? unmarked : marked, escaped };
}

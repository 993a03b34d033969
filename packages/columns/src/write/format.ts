import type { Result } from "../result.ts";
import { formatCsv } from "./csv.ts";
import { formatJson } from "./json.ts";

export interface WriteOptions {
  format: "csv" | "json";
  /** In CSV, put a ' before text that a spreadsheet would run. */
  escape: boolean;
  /** Show control characters escaped. */
  terminal: boolean;
}

const CHUNK_LENGTH = 2 ** 16;

/** Chunks of about 64 KB. `onEscape` is called for each text cell or header that gets a leading '. */
export function formatResult(
  result: Result,
  options: WriteOptions,
  onEscape: () => void,
): Iterable<string | Uint8Array> {
  return options.format === "json"
    ? formatJson(result, options.terminal, CHUNK_LENGTH)
    : formatCsv(result, options.escape ? onEscape : undefined, options.terminal, CHUNK_LENGTH);
}

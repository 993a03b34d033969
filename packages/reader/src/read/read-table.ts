import { latin1Of, textOf } from "@blindsort/columns";
import { FileError } from "../file-error.ts";
import type { Note } from "../problems/facts.ts";
import { placeOf, type Source, type Table } from "../table.ts";
import { labelsOf, namesSought, type Sought } from "./column-names.ts";
import { type Lines, lineBelow, readCsv } from "./csv.ts";
import { detectDelimiter } from "./delimiter.ts";
import { toUtf8 } from "./encoding.ts";
import { isZip, refuseOtherFormats } from "./file-format.ts";
import { OverLimit } from "./limits.ts";
import { checkOptions, type ReadOptions, skippedLines } from "./options.ts";
import { Records } from "./records.ts";
import { withRowNames } from "./row-names.ts";
import { buildTable } from "./rows.ts";
import { settleDashes } from "./stand-ins.ts";

/**
 * Reads delimited text or a workbook, which messages call `name`. `columns` are those that the job
 * uses: they point to the delimiter, sheet and header, and name the columns of a headerless file, in their order.
 */
export async function readTable(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions,
  columns: readonly (string | Sought)[],
): Promise<Table> {
  const sought = columns.map((column) => (typeof column === "string" ? { name: column } : column));
  const expected = sought.map((column) => column.name);
  const checked = checkOptions(options);
  try {
    const headings = [...namesSought(checked, expected), ...labelsOf(sought)];
    const read = isZip(bytes) ? (await import("./xlsx/workbook.ts")).readWorkbook : readText;
    const { source, notes, lineText }: Read = await read(bytes, name, checked, headings);
    const { headerRow } = checked;
    if (headerRow && bytes.length > 0 && (source.records.count === 0 || source.records.lines[0] !== headerRow)) {
      throw new FileError({ code: "emptyHeaderLine", at: placeOf(source, headerRow) });
    }
    const table = buildTable(source, sought, notes);
    if (table.rowCount > 0) table.notes.push(...settleDashes(table, expected, lineText));
    return table;
  } catch (error) {
    throw error instanceof OverLimit ? new FileError({ code: "overLimit", file: name, limit: error.limit }) : error;
  }
}

type Read = { source: Source; notes: Note[]; lineText?: (line: number) => string };

async function readText(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions,
  expected: readonly string[],
): Promise<Read> {
  refuseOtherFormats(bytes, name);
  const { text, notes, undecoded } = await toUtf8(bytes, name, options.encoding);
  const hint = /^"?sep=([\t -~])"?[,;\t]*(?:[\r\n]|$)/i.exec(latin1Of(text.subarray(0, 256)))?.[1];
  const firstLine = options.headerRow || (hint === undefined ? 1 : 2);
  const skipped = skippedLines(options);
  const lineStart = (line: number): number => lineBelow(text, 0, line - 1);
  const keepsGuards = options.edition === 1;
  const lines: Lines = { name, text: text.subarray(lineStart(firstLine)), firstLine, skipped, keepsGuards };
  const delimiter = options.delimiter ?? hint ?? detectDelimiter(lines, options, expected);
  const read = new Records(name, text.length, options.fillDown !== undefined);
  readCsv(lines, delimiter, read, Number.POSITIVE_INFINITY);
  const records = withRowNames(lines, delimiter, read);
  if (records !== read) notes.push({ code: "rowNames", file: name });
  const source: Source = { name, unit: "line", records, options, semicolons: delimiter === ";", undecoded };
  return { source, notes, lineText: (line) => textOf(text, lineStart(line), lineStart(line + 1)) };
}

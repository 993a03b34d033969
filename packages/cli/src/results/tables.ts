// A result's tables on their way to standard output, a file, a workbook or a folder.

import { statSync } from "node:fs";
import { join } from "node:path";
import { formatResult, type Result, showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { counted } from "@blindsort/report/figures";
import { checkDestinations } from "../files/destinations.ts";
import { inFoldersOf } from "../files/folders.ts";
import { nameBeside } from "../files/put-in-place.ts";
import { type Chunks, writeAll } from "../files/write-whole.ts";
import { killable } from "../interruption.ts";
import { isStandardOutput, writeTo } from "../standard-output.ts";
import type { NamedTable } from "../study/named-tables.ts";
import { note } from "../terminal.ts";

export interface TableFlags {
  output?: string;
  format?: "csv" | "json";
  escape: boolean;
}

/** `path` is relative to the folder. */
interface FolderEntry {
  path: string;
  result: Result;
}

type Form = "workbook" | "folder" | "text";
type Format = (result: Result) => Chunks;

const ONLY_SHEET = "result";

export function isWorkbook(path: string | undefined): path is string {
  return /\.xlsx$/i.test(path ?? "");
}

/** The form that `--output` asks of a study's tables. */
export function formOf(output: string | undefined): Form {
  if (isStandardOutput(output)) return "text";
  if (isWorkbook(output)) return "workbook";
  const existing = statOrNothing(output);
  if (existing?.isDirectory()) return "folder";
  const isDevice = existing !== undefined && !existing.isFile();
  return isDevice || /\.(?:csv|json)$/i.test(output) ? "text" : "folder";
}

function statOrNothing(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function formatOf({ output, format }: Pick<TableFlags, "output" | "format">): "csv" | "json" {
  return format ?? (/\.json$/i.test(output ?? "") ? "json" : "csv");
}

/** Fails before the work starts if the flags ask for two forms at once. `tables` is their number in a study. */
export function checkForm(flags: TableFlags, tables = 1): void {
  const { output = "", format } = flags;
  if (isWorkbook(output) && format !== undefined) {
    throw new InputError(`${showControls(output)} is a workbook, and not ${format}. Leave out --format.`);
  }
  if (tables > 1 && /\.csv$/i.test(output) && formOf(output) === "text") {
    throw new InputError(
      `A CSV file holds one table, and this study has ${tables}. Give --output a folder, or an .xlsx or .json file.`,
    );
  }
}

/** `checkDestinations`, also for the files at `paths` in a folder that may still have to be made. */
export function checkFolder(
  folder: string,
  paths: readonly string[],
  ...[outputs, inputs]: Parameters<typeof checkDestinations>
): Promise<void> {
  const files = paths.map((path) => join(folder, path));
  return inFoldersOf(files, () => checkDestinations([...files, ...outputs], inputs));
}

/** A result that is one table. */
export function writeTable(result: Result, flags: TableFlags, signal: AbortSignal): Promise<void> {
  if (isWorkbook(flags.output)) return writeWorkbook(flags.output, [{ name: ONLY_SHEET, result }], flags, signal);
  return formatting(flags, (format) => writeTo(flags.output, format(result), signal));
}

/** Where a study's table goes in a folder. */
export function pathOf({ name, owner }: Omit<NamedTable, "result">, { format = "csv" }: TableFlags): string {
  return `${owner === undefined ? name : join(name, owner)}.${format}`;
}

function inFolder(tables: readonly NamedTable[], flags: TableFlags): FolderEntry[] {
  return tables.map((table) => ({ path: pathOf(table, flags), result: table.result }));
}

/** A study's tables. */
export function writeTables(tables: readonly NamedTable[], flags: TableFlags, signal: AbortSignal): Promise<void> {
  const { output } = flags;
  if (output !== undefined && formOf(output) === "folder")
    return writeFolder(output, inFolder(tables, flags), flags, signal);
  if (isWorkbook(output)) return writeWorkbook(output, tables, flags, signal);
  const asJson = formatOf(flags) === "json";
  if (!asJson && /\.csv$/i.test(output ?? "")) return writeTable(tables[0].result, flags, signal);
  return formatting(flags, (format) => writeTo(output, (asJson ? asObject : asSections)(tables, format), signal));
}

/** Writes all the files or none. */
export function writeFolder(
  folder: string,
  entries: readonly FolderEntry[],
  flags: TableFlags,
  signal: AbortSignal,
): Promise<void> {
  return formatting({ ...flags, output: folder }, (format) => {
    const files = entries.map(({ path, result }) => ({ path: join(folder, path), chunks: format(result) }));
    return inFoldersOf(
      files.map(({ path }) => path),
      () => writeAll(files, signal),
    );
  });
}

function* asSections(tables: readonly NamedTable[], format: Format): Chunks {
  for (const [index, { name, result }] of tables.entries()) {
    yield `${index === 0 ? "" : "\n"}# ${name}\n`;
    yield* format(result);
  }
}

function* asObject(tables: readonly NamedTable[], format: Format): Chunks {
  yield "{\n";
  for (const [index, { name, result }] of tables.entries()) {
    yield `${JSON.stringify(name)}: `;
    // An array's last chunk, and no other, ends in "]" and a line break.
    const comma = index < tables.length - 1 ? "," : "";
    for (const chunk of format(result)) yield String(chunk).replace(/\]\n$/, `]${comma}\n`);
  }
  yield "}\n";
}

/** Gives `write` the text format that the flags ask for, and then says how many cells were escaped. */
async function formatting(flags: TableFlags, write: (format: Format) => Promise<void>): Promise<void> {
  const terminal = isStandardOutput(flags.output) && process.stdout.isTTY === true;
  let escaped = 0;
  await write((result) =>
    formatResult(result, { format: formatOf(flags), escape: flags.escape, terminal }, () => escaped++),
  );
  if (escaped === 0) return;
  note(
    `Put a leading ' on ${counted(escaped, "text cell")} that a spreadsheet would run as a formula. ` +
      "For the exact text, use --no-escape or --format json.",
  );
}

/** A result that is too large for a workbook took a run to make, so it is saved as CSV. */
async function writeWorkbook(
  path: string,
  tables: readonly NamedTable[],
  flags: TableFlags,
  signal: AbortSignal,
): Promise<void> {
  const { formatWorkbook, workbookProblem } = await import("./workbook.ts");
  const made = await killable(async () => workbookProblem(tables) ?? (await formatWorkbook(tables)));
  if (typeof made !== "string") return writeTo(path, [made], signal);

  const beside = nameBeside(path.replace(/\.xlsx$/i, tables.length === 1 ? ".csv" : ""));
  if (tables.length === 1) await writeTable(tables[0].result, { ...flags, output: beside }, signal);
  else await writeFolder(beside, inFolder(tables, flags), flags, signal);
  throw new InputError(
    `${showControls(path)} was not written: ${made}. Nothing is lost: it was saved as CSV in ${showControls(beside)}. ` +
      "Use that, or ask for less, as with --top.",
  );
}

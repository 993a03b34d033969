import { latin1Of } from "@blindsort/columns";
import { FileError } from "../file-error.ts";

/** How files that are mistaken for tables begin, with their bytes read as Latin-1. */
const SIGNATURES: [start: string, format: string][] = [
  ["\xd0\xcf\x11\xe0", "an .xls workbook, or one with a password"],
  ["\x1f\x8b", "compressed with gzip"],
  ["%PDF-", "a PDF"],
  ["PAR1\x15", "a Parquet file"],
  ["SQLite format 3", "an SQLite database"],
  ["\x89PNG", "an image"],
  ["\xff\xd8\xff", "an image"],
  ["{\\rtf", "a rich text document"],
];

export function notATable(file: string, format: string): FileError {
  return new FileError({ code: "notATable", file, format });
}

export function isZip(bytes: Uint8Array): boolean {
  return latin1Of(bytes.subarray(0, 4)) === "PK\x03\x04";
}

export function refuseOtherFormats(bytes: Uint8Array, name: string): void {
  const start = latin1Of(bytes.subarray(0, 256)).replace(/^\xef\xbb\xbf/, "");
  // It lies beside an open workbook, where *.xlsx finds it.
  if (/(?:^|[\\/])~\$[^\\/]*\.xls.$/i.test(name)) throw new FileError({ code: "lockFile", file: name });
  const format = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (format !== undefined) throw notATable(name, format);
  if (/^\s*(?:\[\s*[{[]|\{\s*")/.test(start)) throw notATable(name, "JSON");
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(start)) throw notATable(name, "HTML or XML");
}

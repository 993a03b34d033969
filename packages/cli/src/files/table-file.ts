import { createReadStream, readFileSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { MAX_FILE_BYTES, showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { checkOptions, type ReadOptions, readTable, type Sought, type Table } from "@blindsort/reader";
import { killable } from "../interruption.ts";

const PROBLEMS: Record<string, string> = {
  ENOENT: "does not exist. Check the path.",
  ENOTDIR: "does not exist. Check the path.",
  EISDIR: "is a folder. Name a CSV or .xlsx file in it.",
  EACCES: "may not be read by this user. Check its permissions.",
};

/** A run may have a thousand small files, and each would spend longer in the thread pool than on the disk. */
const SMALL_BYTES = 2 ** 20;

function tooLarge(name: string): InputError {
  return new InputError(`${name} is larger than 2 GiB. Leave out the rows or columns that the job does not need.`);
}

async function drain(stream: AsyncIterable<Buffer>, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw tooLarge(name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The bytes of a file, of a pipe, or for "-" of standard input. */
async function readBytes(path: string, name: string): Promise<Buffer> {
  try {
    if (path === "-") return await drain(process.stdin, name);
    const info = statSync(path);
    if (info.size > MAX_FILE_BYTES) throw tooLarge(name);
    if (info.isFile() && info.size < SMALL_BYTES) return readFileSync(path);
    return await (info.isFile() ? readFile(path) : drain(createReadStream(path), name));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`${name} ${PROBLEMS[code] ?? `cannot be read (${code}). Check the path and the disk.`}`);
  }
}

/** Reads a table from a file, or from standard input if `path` is "-". */
export async function readTableFile(
  path: string,
  options: ReadOptions,
  expected: readonly (string | Sought)[],
): Promise<Table> {
  checkOptions(options);
  const name = path === "-" ? "standard input" : showControls(path);
  const bytes = await readBytes(path, name);
  return killable(() => readTable(bytes, name, options, expected));
}

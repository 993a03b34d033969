// Sealed files, receipts and replies on disk. They come by the thousand, so these calls are synchronous, which is quicker.

import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { MAX_FILE_BYTES, showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { keepPrivate, renameFile } from "@blindsort/files";
import { checkStart, type Kind, type NamedBytes, START_BYTES } from "@blindsort/sealed";

const DRAFT_NAME = /^\.blindsort-.*\.tmp$/;

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Only a file that starts as its kind does, and is as long as it says, is read whole. */
export function readWhole(kind: Kind, path: string, limit: number = MAX_FILE_BYTES): NamedBytes {
  const refusal = (problem: string): InputError => new InputError(showControls(`${path} ${problem}`));
  let fd: number | undefined;
  try {
    // Opening a named pipe would otherwise wait for a writer.
    fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const info = fstatSync(fd);
    if (!info.isFile()) throw refusal("is not a plain file. Put the file itself in its place.");
    const start = new Uint8Array(START_BYTES);
    checkStart(kind, { path, bytes: start.subarray(0, readSync(fd, start, 0, START_BYTES, 0)) }, info.size);
    if (info.size > limit) throw refusal("is larger than the limits of a job allow. Ask its sender for another.");
    return { path, bytes: readFileSync(fd) };
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    throw refusal(
      code === "ENOENT" ? "does not exist. Check the path." : `cannot be read (${code}). Check its permissions.`,
    );
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** Up to `length` bytes from the start of a plain file. Anything else has none. */
export function readStart(path: string, length: number): Buffer {
  const start = Buffer.alloc(length);
  if (!statSync(path).isFile()) return start.subarray(0, 0);
  const fd = openSync(path, "r");
  try {
    return start.subarray(0, readSync(fd, start));
  } finally {
    closeSync(fd);
  }
}

export function draftIn(folder: string): string {
  return join(folder, `.blindsort-${randomUUID()}.tmp`);
}

/** Deletes what a process that was killed has left. A folder that cannot be changed is reported when it is written to. */
export function clearDrafts(folder: string): void {
  if (folderProblem(folder) || !existsSync(folder)) return;
  for (const name of readdirSync(folder)) if (DRAFT_NAME.test(name)) rmSync(join(folder, name), { force: true });
}

/** Writes the file whole or not at all. A link at `path` is replaced and not followed, and no old mode is kept. */
export function place(path: string, content: Uint8Array | string, options: { mode?: number; flush?: boolean }): void {
  const draft = draftIn(dirname(path));
  try {
    closeSync(openSync(draft, "wx", options.mode));
    if (options.mode === 0o600) keepPrivate(draft);
    writeFileSync(draft, content, { flag: "r+", flush: options.flush });
    renameFile(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** Why files could not be put in this folder, which may still have to be made. It changes nothing. */
export function folderProblem(folder: string): string | undefined {
  let nearest = resolve(folder);
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  try {
    if (!statSync(nearest).isDirectory()) return "ENOTDIR";
    accessSync(nearest, constants.W_OK | constants.X_OK);
    return undefined;
  } catch (error) {
    return codeOf(error);
  }
}

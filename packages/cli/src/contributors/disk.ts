// Sealed files, receipts and replies on disk. They come by the thousand, so these calls are synchronous, which is quicker.

import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { MAX_FILE_BYTES, showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { checkStart, type Kind, type NamedBytes, START_BYTES } from "@blindsort/sealed";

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

/** Writes the file whole or not at all. A link at `path` is replaced and not followed, and no old mode is kept. */
export function place(path: string, content: Uint8Array | string, options: { mode?: number; flush?: boolean }): void {
  const draft = join(dirname(path), `.blindsort-${randomUUID()}.tmp`);
  try {
    writeFileSync(draft, content, { ...options, flag: "wx" });
    renameSync(draft, path);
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

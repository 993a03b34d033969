import { randomBytes } from "node:crypto";
import { closeSync, constants, fchmodSync, fsync, openSync, rmSync, writeFile } from "node:fs";
import { access, open, readlink, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { atExit } from "./at-exit.ts";
import { type Draft, putAllInPlace, putInPlace } from "./put-in-place.ts";

export type Chunks = Iterable<string | Uint8Array>;
/** It has a `mode` if it exists. */
type FileTarget = { kind: "file"; path: string; mode?: number; barred?: true };
/** A file is replaced. A device or pipe is written to. */
type Target = FileTarget | { kind: "device" } | { kind: "stream"; fd: 1 | 2 };

/** Each file waits for the disk, which a thousand should not do in turn. */
const WRITES_AT_ONCE = 6;
const PROBLEMS: Record<string, string> = {
  ENOENT: "its folder does not exist. Create the folder, or choose another path.",
  ENOTDIR: "part of its path is not a folder. Choose another path.",
  EISDIR: "it is a folder. Name a file in it.",
  EACCES: "permission is denied. Change the permissions of the file or its folder, or choose another path.",
  EROFS: "the disk is read-only. Choose another path.",
  ENOSPC: "the disk is full. Free some space, or choose another path.",
};
/** These may be sockets, which cannot be opened again, or files that the shell appends to. */
const STANDARD_STREAMS = new Map<string, 1 | 2>([
  ["/dev/stdout", 1],
  ["/dev/fd/1", 1],
  ["/dev/stderr", 2],
  ["/dev/fd/2", 2],
]);

/** Fails now if `writeWhole` could not write the path. It changes nothing. */
export async function checkWritable(path: string): Promise<void> {
  await explained(path, async () => {
    const target = await findTarget(path);
    if (target.kind !== "file") return;
    const temporary = temporaryBeside(target.path);
    closeSync(openSync(temporary, "wx", 0o600));
    rmSync(temporary);
  });
}

/**
 * Writes the file whole or not at all. It keeps an existing file's mode and follows symbolic links. If the file cannot
 * be replaced, the error names another that holds what was written.
 */
export function writeWhole(path: string, chunks: Chunks, signal?: AbortSignal): Promise<void> {
  return writeAll([{ path, chunks }], signal);
}

/** As `writeWhole`, for several files: either all are replaced, or none is. */
export async function writeAll(
  files: readonly { path: string; chunks: Chunks }[],
  signal?: AbortSignal,
): Promise<void> {
  const drafts: Draft[] = [];
  const removeDrafts = (): void => {
    for (const { temporary } of drafts) rmSync(temporary, { force: true });
  };
  const forget = atExit(removeDrafts);
  try {
    for (let first = 0; first < files.length; first += WRITES_AT_ONCE) {
      const writing = files
        .slice(first, first + WRITES_AT_ONCE)
        .map(({ path, chunks }) => explained(path, () => write(path, chunks, drafts, signal)));
      await Promise.all(writing).finally(() => Promise.allSettled(writing));
    }
    if (drafts.length > 0) signal?.throwIfAborted();
  } catch (error) {
    removeDrafts();
    throw error;
  } finally {
    forget();
  }
  if (drafts.length === 1) putInPlace(drafts[0]);
  else putAllInPlace(drafts);
}

/** Writes to a stream or a device directly, and for a file adds a draft to `drafts`. */
async function write(path: string, chunks: Chunks, drafts: Draft[], signal?: AbortSignal): Promise<void> {
  const pour = async (put: (chunk: string | Uint8Array) => Promise<void>): Promise<void> => {
    // Each chunk is made while the one before is written.
    let writing: Promise<void> | undefined;
    try {
      for (const chunk of chunks) {
        await writing;
        signal?.throwIfAborted();
        writing = put(chunk);
      }
    } finally {
      await writing;
    }
  };
  // The path may have been locked or taken since it was checked, and the work must still be saved beside it.
  const target = await findTarget(path).catch(
    (): Target => ({ kind: "file", path: resolve(path), mode: 0o600, barred: true }),
  );
  if (target.kind === "stream") {
    const stream = target.fd === 1 ? process.stdout : process.stderr;
    return pour((chunk) => new Promise((done, fail) => stream.write(chunk, (error) => (error ? fail(error) : done()))));
  }
  if (target.kind === "device") {
    const device = await open(path, "w");
    return pour((chunk) => device.writeFile(chunk)).finally(() => device.close());
  }
  const temporary = temporaryBeside(target.path);
  // Opened synchronously, so that the process cannot exit between making the file and arranging to remove it.
  const fd = openSync(temporary, "wx", target.mode);
  drafts.push({ temporary, path: target.path, barred: target.barred });
  try {
    if (target.mode !== undefined) fchmodSync(fd, target.mode);
    await pour((chunk) => promisify(writeFile)(fd, chunk));
    await promisify(fsync)(fd);
  } finally {
    closeSync(fd);
  }
}

async function findTarget(path: string): Promise<Target> {
  const fd = STANDARD_STREAMS.get(path);
  if (fd !== undefined) return { kind: "stream", fd };
  const info = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw error;
  });
  if (info?.isDirectory() || /(?:^|[/\\])$/.test(path)) throw cannotWrite(path, "EISDIR");
  if (info === undefined) {
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? { kind: "file", path } : findTarget(resolve(await realpath(dirname(path)), link));
  }
  await access(path, constants.W_OK);
  return info.isFile() ? { kind: "file", path: await realpath(path), mode: info.mode & 0o777 } : { kind: "device" };
}

/** In the same folder, because a rename is atomic only within one file system. */
function temporaryBeside(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 40)}.${randomBytes(6).toString("hex")}.tmp`);
}

function cannotWrite(path: string, code: string): InputError {
  return new InputError(
    `${showControls(path)} cannot be written: ${PROBLEMS[code] ?? `${code}. Choose another path.`}`,
  );
}

async function explained(path: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
    throw code !== undefined && syscall !== undefined ? cannotWrite(path, code) : error;
  }
}

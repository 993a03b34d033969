// The last step of writing a file. All of it is synchronous, so that no interrupt can fall between its parts.

import { randomBytes } from "node:crypto";
import { closeSync, fsyncSync, ftruncateSync, openSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";

const COPY_BYTES = 1024 * 1024;

/** Gives `path` the content of the finished `draft`. If that fails, the draft is left as it is. */
export function putInPlace(draft: string, path: string): boolean {
  if (succeeds(() => renameSync(draft, path))) return true;
  // A file that is a mount point can be written but not replaced.
  if (!succeeds(() => copyInto(draft, path))) return false;
  rmSync(draft);
  return true;
}

/** Gives the draft a name that shows and opens like `path`, and returns the error that says where it is. */
export function keepBeside(draft: string, path: string): InputError {
  const { dir, name, ext } = parse(path);
  const visible = join(dir, `${name.slice(0, 40)}-${randomBytes(3).toString("hex")}${ext}`);
  const kept = succeeds(() => renameSync(draft, visible)) ? visible : draft;
  return new InputError(
    `${showControls(path)} cannot be replaced; it may be open in another program. Nothing is lost: it was saved as ` +
      `${showControls(kept)} instead. Use that file, or rename it.`,
  );
}

/** Unlike `copyFileSync`, it never deletes the target. A copy that breaks off leaves it empty, not cut short. */
function copyInto(draft: string, path: string): void {
  const buffer = Buffer.allocUnsafe(COPY_BYTES);
  withFile(draft, "r", (from) =>
    withFile(path, "r+", (to) => {
      ftruncateSync(to);
      try {
        for (let length = readSync(from, buffer); length > 0; length = readSync(from, buffer)) {
          writeFileSync(to, buffer.subarray(0, length));
        }
        fsyncSync(to);
      } catch (error) {
        ftruncateSync(to);
        throw error;
      }
    }),
  );
}

function withFile(path: string, flags: string, use: (fd: number) => void): void {
  const fd = openSync(path, flags);
  try {
    use(fd);
  } finally {
    closeSync(fd);
  }
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

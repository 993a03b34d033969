// The last step of writing a file. All of it is synchronous, so that no interrupt can fall between its parts.

import { randomBytes } from "node:crypto";
import { closeSync, existsSync, fsyncSync, ftruncateSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { renameFile } from "@blindsort/files";

const COPY_BYTES = 1024 * 1024;
/** Leaves room for the mark in a name of 255 bytes. */
const MAX_STEM_LENGTH = 60;

/** A finished file under a temporary name. It is `barred` if its path is known to be taken or locked. */
export interface Draft {
  temporary: string;
  path: string;
  barred?: true;
}

/** If the path cannot be replaced, the draft is kept under a name that the error gives. */
export function putInPlace(draft: Draft): void {
  const { temporary, path, barred } = draft;
  if (!barred && succeeds(() => renameFile(temporary, path))) return;
  // A file that is a mount point can be written but not replaced.
  if (barred || !succeeds(() => copyInto(temporary, path))) throw keepBeside([draft], draft);
  rmSync(temporary);
}

/** Each old file is moved aside and not overwritten, so that all can be put back if one is locked. */
export function putAllInPlace(drafts: readonly Draft[]): void {
  const moves: [from: string, to: string][] = [];
  const move = (from: string, to: string): void => {
    renameFile(from, to);
    moves.push([from, to]);
  };
  const swap = ({ temporary, path }: Draft): void => {
    if (existsSync(path)) move(path, `${temporary}.old`);
    move(temporary, path);
  };
  const stuck = drafts.find((draft) => draft.barred || !succeeds(() => swap(draft)));
  if (stuck) {
    for (const [from, to] of moves.reverse()) succeeds(() => renameFile(to, from));
    throw keepBeside(drafts, stuck);
  }
  for (const { temporary } of drafts) succeeds(() => rmSync(`${temporary}.old`, { force: true }));
}

/** A new name that shows and opens like `path`. */
export function nameBeside(path: string, mark: string = newMark()): string {
  const { dir, name, ext } = parse(path);
  return join(dir, `${name.slice(0, MAX_STEM_LENGTH)}-${mark}${ext}`);
}

function newMark(): string {
  return randomBytes(3).toString("hex");
}

/** Gives the drafts visible names, and returns the error that says where they are. */
function keepBeside(drafts: readonly Draft[], stuck: Draft): InputError {
  const mark = newMark();
  const kept = drafts.map(({ temporary, path }) => {
    // Two long names may be alike once they are cut.
    const visible = [nameBeside(path, mark), nameBeside(path)].find((name) => !existsSync(name)) ?? temporary;
    return succeeds(() => renameFile(temporary, visible)) ? visible : temporary;
  });
  const example = showControls(kept[drafts.indexOf(stuck)]);
  const saved =
    drafts.length === 1
      ? `it was saved as ${example} instead. Use that file, or rename it.`
      : `no file was replaced, and all ${drafts.length} were saved under names such as ${example}. Use those, or rename them.`;
  return new InputError(
    `${showControls(stuck.path)} cannot be replaced; it may be open in another program. Nothing is lost: ${saved}`,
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

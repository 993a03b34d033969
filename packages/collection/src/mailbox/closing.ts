// Closing a mailbox, from any process, so that no upload races it.
//
// An upload first makes a draft, then finds no mark, and then renames the draft into the inbox. Closing first makes the
// mark, and then deletes every draft. So each upload has either arrived by the time that closing returns, or never will.

import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@blindsort/errors";
import { clearDrafts, codeOf } from "../disk.ts";
import { entriesOf, MAILBOX_FOLDER } from "../folder.ts";

function markOf(folder: string): string {
  return join(folder, MAILBOX_FOLDER, "closed");
}

export function isMarkedClosed(folder: string): boolean {
  return existsSync(markOf(folder));
}

export function closeMailbox(folder: string): void {
  entriesOf(folder);
  const own = join(folder, MAILBOX_FOLDER);
  try {
    mkdirSync(own, { recursive: true });
    if (!isMarkedClosed(folder)) writeFileSync(markOf(folder), "");
    clearDrafts(own);
    for (const changed of [own, folder]) syncFolder(changed);
  } catch (error) {
    throw new InputError(`${folder} cannot be closed (${codeOf(error)}). Run this as the user who runs the mailbox.`);
  }
}

/** Makes a new name in the folder outlast a power cut. Windows cannot open a folder. */
export function syncFolder(folder: string): void {
  if (process.platform === "win32") return;
  const fd = openSync(folder, "r");
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

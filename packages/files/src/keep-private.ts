// Windows ignores a file's mode. A new file there inherits its folder's access list, which may let every user read.

import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";

const PATIENCE_MS = 10_000;

/**
 * Call it on a new file of mode 0600, before the secret is written. It returns false if others may still read the
 * file, as on a FAT disk, which has no access lists.
 */
export function keepPrivate(path: string): boolean {
  if (process.platform !== "win32") return true;
  try {
    // A user's name may be localised, or not survive the console's code page. Its security identifier does.
    const [user] = /S-1-[\d-]+(?="?\s*$)/.exec(systemTool("whoami.exe", "/user", "/fo", "csv", "/nh")) ?? [];
    if (user === undefined) return false;
    systemTool("icacls.exe", resolve(path), "/inheritance:r", "/grant:r", `*${user}:F`);
    return true;
  } catch {
    return false;
  }
}

/** By its full path, since Windows would look in the current folder first. */
function systemTool(name: string, ...args: string[]): string {
  const path = join(process.env.SystemRoot ?? "C:\\Windows", "System32", name);
  return execFileSync(path, args, { encoding: "latin1", stdio: "pipe", timeout: PATIENCE_MS, windowsHide: true });
}

import { renameSync } from "node:fs";

/** On Windows a virus scanner or an indexer opens each new file, and until it lets go a rename fails with these. */
const HELD = ["EPERM", "EACCES", "EBUSY"];
const PAUSES_MS = [10, 20, 40, 80, 150, 300, 600];

/** `renameSync`, which on Windows is tried for a second or so. */
export function renameFile(from: string, to: string): void {
  for (const pause of process.platform === "win32" ? PAUSES_MS : []) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!HELD.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

import { mkdirSync, rmdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { atExit } from "./at-exit.ts";

/** Makes the folders of these files if need be. Any that `work` leaves empty go again. */
export async function inFoldersOf<T>(files: readonly string[], work: () => Promise<T>): Promise<T> {
  const made: string[] = [];
  const removeEmpty = (): void => {
    for (const folder of made) {
      try {
        rmdirSync(folder);
      } catch {
        // It holds a result.
      }
    }
  };
  const forget = atExit(removeEmpty);
  try {
    for (const folder of new Set(files.map((file) => dirname(file)))) made.unshift(...makeFolder(folder));
    return await work();
  } finally {
    removeEmpty();
    forget();
  }
}

/** Returns the folders that did not exist, the innermost first. */
function makeFolder(folder: string): string[] {
  try {
    const first = mkdirSync(resolve(folder), { recursive: true });
    const made: string[] = [];
    for (let path = resolve(folder); first && path.startsWith(first); path = dirname(path)) made.push(path);
    return made;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(
      `The folder ${showControls(folder)} cannot be made (${code}). This result is several files: give --output a folder.`,
    );
  }
}

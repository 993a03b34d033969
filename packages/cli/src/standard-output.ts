import { InputError } from "@blindsort/errors";
import { type Chunks, writeWhole } from "./files/write-whole.ts";

/** Writes to standard output. A reader that leaves early, as `head` does, is no failure. */
export async function print(chunks: Chunks, signal?: AbortSignal): Promise<void> {
  for (const chunk of chunks) {
    signal?.throwIfAborted();
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => {
      // Writes to a file or a terminal finish at once, so also give Ctrl-C a turn.
      process.stdout.write(chunk, (failure) => setImmediate(done, failure));
    });
    if (error?.code === "EPIPE") return;
    if (error) throw new InputError(`Standard output cannot be written (${error.code}). Send it somewhere else.`);
  }
}

/** Writes a file whole, or without a path to standard output. */
export function writeTo(path: string | undefined, chunks: Chunks, signal: AbortSignal): Promise<void> {
  return isStandardOutput(path) ? print(chunks, signal) : writeWhole(path, chunks, signal);
}

export function isStandardOutput(path: string | undefined): path is undefined | "/dev/stdout" {
  return path === undefined || path === "/dev/stdout";
}

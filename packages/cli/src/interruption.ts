// Which signals end a command.

import { closeSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { isatty } from "node:tty";

export const INTERRUPTED = 130;
/** Time to tell the peers, for work that cannot be cancelled, such as waiting on standard input. */
const GRACE_MS = 1500;

/** Unset in the library, and in the processes of a local run, whose signals are not theirs to handle. */
let watch: { signal: AbortSignal; listen(): void; stopListening(): void } | undefined;
let killableDepth = 0;

/** Aborts on Ctrl-C, on Windows' Ctrl-Break, on SIGTERM, and when the command's terminal closes. */
export function watchSignals(): AbortSignal {
  // nohup works by ignoring SIGHUP, and Node undoes that as it starts. What is left to see is that nohup takes the
  // standard streams off the terminal: all three on Linux, and the two outputs elsewhere.
  const terminals = [0, 1, 2].filter(isatty);
  const attached = terminals.some((fd) => fd > 0 || process.platform === "linux");
  if (!attached) process.on("SIGHUP", () => {});
  // Node restores a terminal's settings as it exits, and aborts if the terminal is gone but still open.
  process.on("exit", () => {
    for (const fd of terminals) if (!isatty(fd)) closeSync(fd);
  });

  const interrupt = new AbortController();
  const stop = (): void => {
    interrupt.abort();
    setTimeout(exitNow, GRACE_MS).unref();
  };
  const names = ["SIGINT", "SIGTERM", "SIGBREAK", ...(attached ? ["SIGHUP"] : [])];
  watch = {
    signal: interrupt.signal,
    listen() {
      for (const name of names) process.on(name, stop);
    },
    stopListening() {
      for (const name of names) process.off(name, stop);
    },
  };
  watch.listen();
  return interrupt.signal;
}

function exitNow(): void {
  // Node's exit waits for its file threads, and one that opens or reads a named pipe may never return.
  if (process.getActiveResourcesInfo().some((resource) => resource.startsWith("FSReq"))) {
    process.once("exit", () => {
      watch?.stopListening();
      process.kill(process.pid, "SIGINT");
    });
  }
  process.exit(INTERRUPTED);
}

/**
 * For a long computation, during which no handler would get a turn: the signals meanwhile end the process outright.
 * So there must be nothing to tidy, neither a draft of a file, nor a process, nor a peer to tell.
 */
export async function killable<T>(work: () => T | Promise<T>): Promise<T> {
  // The first process of a container is deaf to a signal without a handler.
  if (!watch || process.pid === 1) return work();
  // A signal that has been caught but not yet handled would be lost. Two turns enclose a poll for it.
  await setImmediate();
  await setImmediate();
  watch.signal.throwIfAborted();
  if (killableDepth++ === 0) watch.stopListening();
  try {
    return await work();
  } finally {
    if (--killableDepth === 0) watch.listen();
  }
}

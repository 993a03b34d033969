// The port that a participant opens.

import { InputError } from "@blindsort/errors";
import { portOf } from "@blindsort/job";
import type { Session } from "@blindsort/party";
import { type Listener, listen } from "@blindsort/transport";
import { entryOf } from "./session.ts";

/** Listens during `work` exactly if the job gives this participant an address. `given` is the value of --listen. */
export async function withListener<T>(
  session: Session,
  given: string | undefined,
  work: (listener: Listener | undefined) => Promise<T>,
): Promise<T> {
  const { name, url } = entryOf(session);
  if (url === undefined) {
    if (given === undefined) return work(undefined);
    throw new InputError(`The job gives ${name} no address, so nobody will dial it. Leave out --listen.`);
  }
  const listener = await listen(session.identity, ...listenAddress(url, given));
  try {
    return await work(listener);
  } finally {
    listener.close();
  }
}

export function isLoopback(url: string): boolean {
  return /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/.test(new URL(url).hostname);
}

/** A loopback address stays on loopback. Any other may belong to a NAT, so it means all interfaces. */
function listenAddress(url: string, given: string | undefined): [host: string | undefined, port: number] {
  if (given !== undefined) return parseListen(given);
  return [isLoopback(url) ? bare(new URL(url).hostname) : undefined, portOf(url)];
}

export function parseListen(given: string): [host: string | undefined, port: number] {
  const [, host, port] = /^(?:(\[.*\]|[^:]*):)?(\d+)$/.exec(given) ?? [];
  if (Number(port) >= 1 && Number(port) <= 65_535) return [host ? bare(host) : undefined, Number(port)];
  throw new InputError(`--listen cannot be "${given}". Write HOST:PORT, as in 0.0.0.0:7001.`);
}

function bare(host: string): string {
  return host.replace(/^\[(.*)\]$/, "$1");
}

// A mailbox: it serves the contributors' page, and keeps their sealed files for the parties. It has no key.

import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { InputError } from "@blindsort/errors";
import { getRequestListener } from "@hono/node-server";
import { codeOf } from "../disk.ts";
import { checkHasInviter } from "./reach.ts";
import { mailboxApp, type Office } from "./routes.ts";
import { Store } from "./store.ts";

const MOST_CONNECTIONS = 1024;
/** Beyond this the oldest goes, so that idle connections cannot lock a contributor out. */
export const MOST_STRANGERS = 256;
/** For a request's headers, for all of it, and for a silence within it. The largest file then needs 0.25 Mbit/s. */
const PATIENCE_MS = { headers: 10_000, request: 600_000, silence: 60_000 };
const TICK_MS = 1000;

export interface MailboxOptions extends Pick<Office, "job" | "folder" | "page" | "closes" | "contact" | "onNotice"> {
  /** Without one, it listens on all interfaces. */
  host?: string;
  port: number;
}

export interface Mailbox {
  port: number;
  isClosed(): boolean;
  /** Uploads under way are dropped, and their senders are not told "Received". */
  stop(): Promise<void>;
}

export async function serveMailbox(options: MailboxOptions): Promise<Mailbox> {
  const { job, folder, host, port, closes, onNotice } = options;
  checkHasInviter(job);
  const server = createServer({
    headersTimeout: PATIENCE_MS.headers,
    requestTimeout: PATIENCE_MS.request,
    connectionsCheckingInterval: TICK_MS,
  });
  server.setTimeout(PATIENCE_MS.silence).maxConnections = MOST_CONNECTIONS;
  const stop = async (): Promise<void> => {
    server.close().closeAllConnections();
    await once(server, "close");
  };
  // The port comes first, so that a second copy started by mistake touches none of the first one's drafts.
  await once(server.listen({ host, port }), "listening").catch((error) => {
    const problem = codeOf(error) === "EADDRINUSE" ? "it is taken" : codeOf(error);
    throw new InputError(`Cannot listen on port ${port} (${problem}). Choose another address with --listen.`);
  });
  // A later error is one failed accept, and no reason to stop.
  server.on("error", () => {});

  try {
    const store = new Store(job, folder);
    const isClosed = closingClock(store, closes, onNotice);
    const app = mailboxApp({ ...options, store, isClosed, onKnown: limitStrangers(server) });
    server.on("request", getRequestListener(app.fetch, { overrideGlobalObjects: false }));
    const tick = setInterval(isClosed, TICK_MS);
    server.on("close", () => clearInterval(tick));
    return { port: (server.address() as AddressInfo).port, isClosed, stop };
  } catch (error) {
    await stop();
    if (codeOf(error) === undefined) throw error;
    throw new InputError(`${folder} cannot be used (${codeOf(error)}). Check that folder, and that the disk has room.`);
  }
}

/** Returns how to mark a connection as no stranger's. */
function limitStrangers(server: Server): Office["onKnown"] {
  const strangers = new Set<Socket>();
  server.on("connection", (socket) => {
    strangers.add(socket.on("close", () => strangers.delete(socket)));
    if (strangers.size <= MOST_STRANGERS) return;
    const [oldest] = strangers;
    strangers.delete(oldest.destroy());
  });
  return (socket) => void strangers.delete(socket);
}

/** Once the time has come it marks the folder, so that no restart and no clock can open it again. */
function closingClock(store: Store, closes: Date | undefined, onNotice: Office["onNotice"]): () => boolean {
  let [closed, marked] = [false, false];
  return () => {
    if (marked || !(closed || store.isClosed() || (closes !== undefined && new Date() >= closes))) return closed;
    if (!closed)
      onNotice("The mailbox is closed. It takes no more files, and still serves the parties and the replies.");
    closed = true;
    try {
      store.close();
      marked = true;
    } catch {
      // A full disk has no room for the mark, so the next call tries again.
    }
    return true;
  };
}

// What a mailbox answers. The requests themselves are set out in sealed/src/mailbox/requests.ts.

import { createHash } from "node:crypto";
import { constants, open } from "node:fs/promises";
import type { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { basename } from "node:path";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { ReadableStream } from "node:stream/web";
import type { Job } from "@blindsort/job";
import {
  type Asker,
  maxSealedBytes,
  REFUSALS,
  ROUTES,
  type Route,
  SIGNATURE_HEADER,
  type Standing,
} from "@blindsort/sealed";
import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
import { codeOf } from "../disk.ts";
import { scanFolder } from "../folder.ts";
import { BATCH_END, BrokenBatch, headOf, readBatch } from "./batch.ts";
import { Gate, Stale } from "./gate.ts";
import { Refused, type Store } from "./store.ts";

/** A file is checked in memory. This is 350,000 rows of 48 bytes. */
export const MAX_BODY_BYTES: number = 16 * 2 ** 20;
const BYTES = { "Content-Type": "application/octet-stream" };

export interface Office {
  job: Job;
  folder: string;
  store: Store;
  /** The contributors' page, as HTML. */
  page: string;
  closes?: Date;
  contact?: string;
  isClosed(): boolean;
  /** A participant or an invited contributor has asked on this connection. */
  onKnown(socket: Socket): void;
  onNotice(text: string): void;
}

type Env = { Bindings: HttpBindings };
type Handler = (context: Context<Env>, asker: Asker) => Response | Promise<Response>;

export function mailboxApp(office: Office): Hono<Env> {
  const { job, store, contact, isClosed, onNotice } = office;
  const gate = new Gate(job);
  const maxBytes = Math.min(MAX_BODY_BYTES, maxSealedBytes(job));
  const page = new TextEncoder().encode(office.page);

  const standingOf = ({ role, name }: Asker): Standing => ({
    closed: isClosed(),
    closes: office.closes?.toISOString(),
    contact,
    maxBytes,
    file: role === "contributor" ? store.onFile(name) : undefined,
    hasReply: role === "contributor" && store.hasReply(name),
  });

  const handlers: Record<Route, Handler> = {
    standing: (context, asker) => context.json(standingOf(asker)),

    async send(context, asker) {
      if (isClosed()) throw new Refused("closed");
      const body = bounded(context.env.incoming, maxBytes);
      await gate.whileUploading(asker, () => store.receive({ ...asker, body }, isClosed));
      const standing = standingOf(asker);
      onNotice(`Received ${standing.file?.digest} from ${asker.name}.`);
      return context.json(standing);
    },

    reply(context, { name }) {
      const reply = store.reply(name);
      if (!reply) throw new Refused("noReply");
      return context.body(reply as Uint8Array<ArrayBuffer>, 200, BYTES);
    },

    files(context, { name }) {
      onNotice(`${name} fetches the files.`);
      return context.body(ReadableStream.from(filesIn(office)), 200, BYTES);
    },

    async replies(context, asker) {
      const body = bounded(context.env.incoming, MAX_BODY_BYTES);
      const party = job.parties.findIndex(({ name }) => name === asker.name);
      await gate.whileUploading(asker, async () => {
        const bytes = await buffer(body);
        if (!createHash("sha256").update(bytes).digest().equals(asker.bodyHash)) throw new Refused("badFile");
        await store.putReplies(party, readBatch(Readable.from([bytes]), MAX_BODY_BYTES));
      });
      return context.json({});
    },
  };

  const app = new Hono<Env>();
  // The page brings the rest of its policy, and whether to insist on TLS is for the proxy to say.
  const policy = { frameAncestors: ["'none'"] };
  app.use(secureHeaders({ contentSecurityPolicy: policy, xFrameOptions: "DENY", strictTransportSecurity: false }));
  app.use(async (context, next) => {
    context.header("Cache-Control", "no-store");
    await next();
    // Or the body that was refused would have to be read, to get to the next request.
    if (!context.env.incoming.complete && context.req.method !== "GET") context.header("Connection", "close");
  });
  app.get("/", (context) => context.body(page, 200, { "Content-Type": "text/html; charset=utf-8" }));
  for (const route of Object.keys(ROUTES) as Route[]) {
    const { method, path } = ROUTES[route];
    app.on(method, `/${path}`, (context) => {
      const asker = gate.admit(route, context.req.header(SIGNATURE_HEADER));
      office.onKnown(context.env.incoming.socket);
      return handlers[route](context, asker);
    });
  }
  app.notFound((context) => {
    const advice = "There is nothing at this address. Copy the whole link from your invitation.";
    return context.text(contact ? `${advice} Contact: ${contact}\n` : `${advice}\n`, 404);
  });
  app.onError((error, context) => {
    const refused = asRefused(error);
    if (refused.refusal === "full") {
      onNotice(
        `Warning: a request failed here (${codeOf(refused.cause) ?? refused.cause}). Check that the disk has room.`,
      );
    }
    const time = refused instanceof Stale ? refused.time : undefined;
    return context.json({ refusal: refused.refusal, contact, time }, REFUSALS[refused.refusal]);
  });
  return app;
}

function asRefused(error: Error): Refused {
  if (error instanceof Refused) return error;
  return error instanceof BrokenBatch ? new Refused("badFile") : new Refused("full", error);
}

/** A length that is stated is refused at once, and one that is not as soon as it is passed. */
function bounded(incoming: IncomingMessage, maxBytes: number): AsyncIterable<Uint8Array> {
  if (Number(incoming.headers["content-length"]) > maxBytes) throw new Refused("tooLarge");
  return (async function* () {
    let size = 0;
    try {
      for await (const chunk of incoming.iterator({ destroyOnReturn: false })) {
        size += chunk.length;
        if (size > maxBytes) break;
        yield chunk;
      }
    } catch {
      throw new Refused("badFile");
    }
    if (size > maxBytes) throw new Refused("tooLarge");
  })();
}

/** An entry that cannot be a sealed file goes without content, so that a party still refuses it. */
async function* filesIn({ job, folder }: Office): AsyncIterable<Uint8Array> {
  for await (const { path, fault } of scanFolder(folder)) {
    // Opening a named pipe would otherwise wait for a writer.
    const file = fault ? undefined : await open(path, constants.O_RDONLY | constants.O_NONBLOCK).catch(() => undefined);
    try {
      const info = await file?.stat();
      const size = info?.isFile() && info.size <= maxSealedBytes(job) ? info.size : 0;
      yield headOf(basename(path), size);
      if (file && size > 0) yield* file.createReadStream({ end: size - 1 });
    } finally {
      await file?.close();
    }
  }
  yield BATCH_END;
}

/** Requests to a web server, by the same routes as calls to a peer. Its certificate must be a public one. */
import { request as httpRequest } from "node:http";
import type { Socket } from "node:net";
import { ReadableStream } from "node:stream/web";
import { connect as connectTls } from "node:tls";
import { type Absence, describeAbsence, type Setback } from "./absence.ts";
import type { MeshOptions } from "./options.ts";
import type { Route } from "./route.ts";
import { routesTo } from "./routes.ts";
import { hostOf, serverName } from "./tcp.ts";

export type WebOptions = Pick<MeshOptions, "proxy" | "environment" | "signal">;

interface WebRequest {
  method: string;
  headers: Record<string, string>;
  body?: Uint8Array;
}

/** A firewall that drops packets gives no error, so a route has this long to open before the next is tried. */
const OPENING_MS = 5000;
const LAST_OPENING_MS = 20_000;
const SILENCE_MS = 120_000;
/** A proxy may lock an account whose wrong password comes often, so its answer is taken to hold for a while. */
const DENIED_MS = 10_000;

/** Its message says what is wrong and what to do, and has no full stop. */
export class Unreached extends Error {}

/** Each request has a connection of its own. The route that worked last is tried first. */
export function webClient(options: WebOptions): (url: URL, request: WebRequest) => Promise<Response> {
  let routes: Route[] | undefined;
  const denials = new Map<Route, { setback: Setback; until: number }>();
  return async (url, request) => {
    routes ??= routesTo(url, options);
    const setbacks: Setback[] = [];
    for (const route of routes) {
      const denial = denials.get(route);
      const patience = route === routes.at(-1) ? LAST_OPENING_MS : OPENING_MS;
      const denied = denial !== undefined && performance.now() < denial.until;
      const outcome = denied ? denial.setback : await open(route, url, patience, options.signal);
      options.signal?.throwIfAborted();
      if (!("absence" in outcome)) {
        routes = [route, ...routes.filter((other) => other !== route)];
        return exchange(outcome, url, request, options.signal);
      }
      if (!denied && outcome.status !== undefined && outcome.status < 500) {
        denials.set(route, { setback: outcome, until: performance.now() + DENIED_MS });
      }
      setbacks.push(outcome);
    }
    throw new Unreached(describeAbsence({ url: url.origin }, setbacks, "Check the address, and try again"));
  };
}

function open(route: Route, url: URL, patience: number, signal?: AbortSignal): Promise<Socket | Setback> {
  return new Promise((resolve) => {
    let settled = false;
    const settle = (outcome: Socket | Setback): void => {
      if (settled) return;
      settled = true;
      clearTimeout(deadline);
      signal?.removeEventListener("abort", giveUp);
      if ("absence" in outcome) tcp.destroy();
      resolve(outcome);
    };
    const failed = (absence: Absence, status?: number): void => settle({ absence, proxy: route.proxy, status });
    const giveUp = (): void => failed("unanswered");
    const deadline = setTimeout(giveUp, patience);
    signal?.addEventListener("abort", giveUp);
    const tcp = route.open(url, {
      failed,
      opened(socket) {
        if (url.protocol === "http:") return settle(socket);
        const tls = connectTls({ socket, host: hostOf(url), servername: serverName(url) }, () => settle(tls));
        tls.on("error", () => failed("uncertified"));
      },
    });
  });
}

function exchange(
  socket: Socket,
  url: URL,
  { method, headers, body }: WebRequest,
  signal?: AbortSignal,
): Promise<Response> {
  return new Promise((resolve, reject) => {
    const brokenOff = (): void => reject(new Unreached(`${url.origin} broke the connection off. Try again`));
    socket.setTimeout(SILENCE_MS, () => socket.destroy());
    const options = { method, path: url.pathname, headers: { ...headers, Host: url.host }, signal };
    httpRequest({ ...options, createConnection: () => socket })
      .on("error", brokenOff)
      .on("response", (answer) => {
        try {
          resolve(new Response(ReadableStream.from(answer), { status: answer.statusCode }));
        } catch {
          // A status that no server should give.
          socket.destroy();
          brokenOff();
        }
      })
      .end(body);
  });
}

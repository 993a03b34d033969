/** A tunnel through an HTTP proxy: RFC 9110 section 9.3.6. The proxy learns the address, and carries only TLS. */
import type { Socket } from "node:net";
import { unescape as percentDecode } from "node:querystring";
import { connect as connectTls } from "node:tls";
import { InputError } from "@blindsort/errors";
import { type Absence, PROXY_ESCAPES } from "./absence.ts";
import { type ProxyAnswer, readAnswer } from "./proxy-answer.ts";
import type { Route, RouteEvents } from "./route.ts";
import { connectTcp, hostOf, networkTrouble, portOf, serverName } from "./tcp.ts";

const TROUBLES = { refused: "proxyRefused", unresolved: "proxyUnresolved", unreachable: "proxyUnreachable" } as const;

/** Undefined unless it is a proxy's address. A path is refused, since it may be the rest of a password with a "/". */
export function parseProxy(text: string): URL | undefined {
  const whole = text.includes("://") ? text : `http://${text}`;
  if (!URL.canParse(whole)) return undefined;
  const url = new URL(whole);
  return /^https?:$/.test(url.protocol) && url.pathname === "/" && !url.search && !url.hash ? url : undefined;
}

/** The error does not quote the text, which may hold a password. */
export function checkProxy(text: string): URL {
  const url = parseProxy(text);
  if (url) return url;
  throw new InputError(
    "--proxy is not the address of an HTTP proxy. Write http://HOST:PORT or http://USER:PASSWORD@HOST:PORT, " +
      `with ${PROXY_ESCAPES}.`,
  );
}

export function through(proxy: URL): Route {
  return { proxy: proxy.origin, open: (url, events) => tunnel(proxy, url, events) };
}

function tunnel(proxy: URL, url: URL, { opened, failed }: RouteEvents): Socket {
  const tcp = connectTcp(proxy);
  tcp.on("error", (error) => {
    const trouble = networkTrouble(error);
    failed(trouble ? TROUBLES[trouble] : "proxyGarbled");
  });
  const ask = (socket: Socket): void => {
    const target = `${url.hostname}:${portOf(url)}`;
    socket.write([`CONNECT ${target} HTTP/1.1`, `Host: ${target}`, ...credentials(proxy), "", ""].join("\r\n"));
    readAnswer(socket, (answer) => {
      if (answer === undefined) failed("proxyGarbled");
      else if (answer.status < 300) opened(socket);
      else failed(refusal(answer), answer.status);
    });
  };
  return tcp.on("connect", () => {
    if (proxy.protocol === "http:") return ask(tcp);
    // Unlike a peer, a proxy has no pinned key, so its certificate must pass before it is sent a password.
    const tls = connectTls({ socket: tcp, host: hostOf(proxy), servername: serverName(proxy) }, () => ask(tls));
    tls.on("error", () => failed(tls.authorized ? "proxyGarbled" : "proxyUntrusted"));
  });
}

function credentials({ username, password }: URL): string[] {
  if (!username && !password) return [];
  const pair = Buffer.from(`${percentDecode(username)}:${percentDecode(password)}`);
  return [`Proxy-Authorization: Basic ${pair.toString("base64")}`];
}

function refusal({ status, schemes }: ProxyAnswer): Absence {
  if (status === 407 && schemes.length > 0 && !schemes.includes("basic")) return "proxyLogin";
  if (status === 401 || status === 407) return "proxyPassword";
  return status < 500 ? "proxyForbids" : "proxyFailed";
}

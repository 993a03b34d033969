import { connect as connectTls, createSecureContext, type SecureContext, type TLSSocket } from "node:tls";
import { WebSocket } from "ws";
import type { Absence, Setback } from "./absence.ts";
import { type Connection, HANDSHAKE_MS, provenFingerprint, tlsOptions, WEBSOCKET_OPTIONS } from "./connection.ts";
import type { Identity } from "./identity.ts";
import type { Route } from "./route.ts";
import { serverName } from "./tcp.ts";

const MIN_RETRY_MS = 15;
const MAX_RETRY_MS = 500;
/** A proxy that has said no will say so again, and may lock an account whose wrong password comes often. */
const DENIED_RETRY_MS = 10_000;
const DENIALS: readonly Absence[] = ["proxyPassword", "proxyLogin", "proxyForbids", "proxyUnusable"];
/** A firewall that drops packets gives no error, so after this long the next route is tried beside the call. */
const HEAD_START_MS = 1000;

export interface DialEvents {
  connected(connection: Connection): void;
  /** `route` is an index. A route is reported only after all those before it. */
  failed(setback: Setback, route: number): void;
}

/** Calls one address until the expected key answers. Each route starts once the one before has failed or stalled. */
export class Dialler {
  readonly #url: URL;
  readonly #fingerprint: string;
  readonly #context: SecureContext;
  readonly #routes: readonly Route[];
  readonly #events: DialEvents;
  readonly #started = performance.now();
  /** For each route in use, how to end its call or its pause. */
  readonly #cancels = new Map<number, () => void>();

  constructor(identity: Identity, url: string, fingerprint: string, routes: readonly Route[], events: DialEvents) {
    this.#url = new URL(url);
    this.#fingerprint = fingerprint;
    this.#context = createSecureContext(tlsOptions(identity));
    this.#routes = routes;
    this.#events = events;
  }

  dial(): void {
    this.#call(0, true);
  }

  redial(): void {
    this.#callLater(0, true);
  }

  /** Leaves open a connection that was handed over. */
  stop(): void {
    this.#stopAllBut(undefined);
  }

  #stopAllBut(kept: number | undefined): void {
    for (const [route, cancel] of this.#cancels) {
      if (route === kept) continue;
      this.#cancels.delete(route);
      cancel();
    }
  }

  /** The pause is a tenth of the time waited so far: unnoticed on one machine, and polite across the internet. */
  #callLater(route: number, first: boolean, leastMs: number = MIN_RETRY_MS): void {
    const pause = Math.max(leastMs, Math.min(MAX_RETRY_MS, (performance.now() - this.#started) / 10));
    const timer = setTimeout(() => this.#call(route, first), pause);
    this.#cancels.set(route, () => clearTimeout(timer));
  }

  #call(route: number, first: boolean): void {
    const { proxy, open } = this.#routes[route];
    const report = (absence: Absence, status?: number): void => {
      for (const other of this.#routes.keys()) {
        if (other <= route + 1 && !this.#cancels.has(other)) this.#callLater(other, true);
      }
      this.#events.failed({ absence, proxy, status }, route);
    };
    let onSilence: Absence = "unanswered";
    let proven = false;
    const stall = setTimeout(() => {
      if (proven) this.#events.failed({ absence: onSilence, proxy }, route);
      // A later call may just be waiting for the same slow refusal as the last, which tells more.
      else if (first || onSilence !== "unanswered") report(onSilence);
    }, HEAD_START_MS);
    const deadline = setTimeout(() => fail(onSilence), HANDSHAKE_MS);
    const cancel = (): void => {
      clearTimeout(stall);
      clearTimeout(deadline);
      tcp.destroy();
    };
    const isCurrent = (): boolean => this.#cancels.get(route) === cancel;
    const fail = (absence: Absence, status?: number): void => {
      if (!isCurrent()) return;
      cancel();
      this.#callLater(route, false, DENIALS.includes(absence) ? DENIED_RETRY_MS : MIN_RETRY_MS);
      report(absence, status);
    };
    this.#cancels.set(route, cancel);

    const tcp = open(this.#url, {
      failed: fail,
      opened: (socket) => {
        onSilence = "notReady";
        const servername = serverName(this.#url);
        const tls = connectTls({ socket, servername, secureContext: this.#context, rejectUnauthorized: false });
        let onHangUp: Absence = "noTls";
        tls.on("error", () => fail(onHangUp));
        tls.on("close", () => fail(onHangUp));
        tls.on("secureConnect", () => {
          if (!isCurrent()) return;
          if (provenFingerprint(tls) !== this.#fingerprint) return fail("otherKey");
          // A listener takes a second link for a second process, so one route alone may go further.
          this.#stopAllBut(route);
          proven = true;
          // In TLS 1.3 the client finishes first, so a refusal of its key shows only as a hang-up from here on.
          onHangUp = "keyRefused";
          const webSocket = upgrade(this.#url, tls);
          webSocket.on("error", () => fail(onHangUp));
          webSocket.on("open", () => {
            clearTimeout(stall);
            clearTimeout(deadline);
            this.#cancels.delete(route);
            this.#events.connected({ tcp, tls, webSocket });
          });
        });
      },
    });
  }
}

function upgrade(url: URL, tls: TLSSocket): WebSocket {
  return new WebSocket(`wss://${url.host}`, {
    ...WEBSOCKET_OPTIONS,
    createConnection: () => tls,
    // Masks protect proxies from scripts in browsers. Under pinned TLS they would only cost a pass over the data.
    generateMask: (mask) => mask.fill(0),
  });
}

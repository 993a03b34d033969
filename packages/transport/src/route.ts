import type { Socket } from "node:net";
import type { Absence } from "./absence.ts";
import { connectTcp, networkTrouble } from "./tcp.ts";

export interface RouteEvents {
  /** `stream` leads to the address. */
  opened(stream: Socket): void;
  failed(absence: Absence, status?: number): void;
}

export interface Route {
  /** The proxy's name, fit to print. */
  proxy?: string;
  /** Destroying the returned socket ends the call. */
  open(url: URL, events: RouteEvents): Socket;
}

export const DIRECT: Route = {
  open(url, { opened, failed }) {
    const tcp = connectTcp(url);
    return tcp.on("error", (error) => failed(networkTrouble(error) ?? "unanswered")).on("connect", () => opened(tcp));
  },
};

/** Why there is no link to a peer, and what to do about it. No word of a peer or a proxy is repeated. */
import { STATUS_CODES } from "node:http";
import type { Peer } from "./options.ts";

const CHECK_PROXY = "Check the proxy's address and port";
export const PROXY_ESCAPES: string = "%5C for \\, %23 for #, %2F for / and %3F for ? in the user and password";

const ABSENCES = {
  unanswered: ["nothing answers at URL", "Check the address and the firewalls on the way"],
  refused: ["URL refuses connections", "Start it, check its address and port, or raise --wait"],
  unresolved: ["the host name in URL does not resolve (no such host)", "Check the address in the job"],
  unreachable: ["there is no route to URL", "Check the address, or give --proxy if this network needs one"],
  notReady: ["URL takes the call but is not ready", "It may still be reading its rows; if not, check its address"],
  noTls: ["what answers at URL does not complete a TLS 1.3 handshake", "Check its address and port"],
  uncertified: [
    "URL shows no certificate that this machine trusts",
    "Write http:// if it has no TLS, or name its authority's certificate in NODE_EXTRA_CA_CERTS",
  ],
  otherKey: ["URL answers with another key than the job lists", "Check its address, its key and its fingerprint"],
  keyRefused: ["it turned this process's key away", "Check that its job lists this process's fingerprint"],
  proxyRefused: ["the proxy refuses connections", CHECK_PROXY],
  proxyUnresolved: ["the proxy's host name does not resolve", CHECK_PROXY],
  proxyUnreachable: ["there is no route to the proxy", CHECK_PROXY],
  proxyGarbled: ["what answers is not an HTTP proxy, or it hangs up", CHECK_PROXY],
  proxyUntrusted: [
    "TLS with the proxy itself fails",
    "Write http:// if it has no TLS, or name its authority's certificate in NODE_EXTRA_CA_CERTS",
  ],
  proxyUnusable: [
    "its address is not of the form http://HOST:PORT",
    `Give --proxy, or correct it, with ${PROXY_ESCAPES}`,
  ],
  proxyLogin: [
    "the answer is STATUS, and it takes no Basic password, only logins such as NTLM or Negotiate, which blindsort lacks",
    "Have it let this machine through, or give --proxy a local relay that logs in for you, such as Px or Cntlm",
  ],
  proxyPassword: ["the answer is STATUS", "Give the right user and password, as in http://USER:PASSWORD@HOST:PORT"],
  proxyForbids: ["the answer for URL is STATUS", "Have the proxy allow that host and port; many allow only port 443"],
  proxyFailed: ["the answer for URL is STATUS", "Start it, check its address and port, or raise --wait"],
  notCalled: ["it has not called", "Start it, check that it can reach this process's address, or raise --wait"],
  strangerCalled: [
    "it has not called, but a key that is not in the job was turned away",
    "Start it with the key that the job lists",
  ],
  hungUp: ["it called and hung up", "Check that its job lists this process's fingerprint"],
  notGreeted: ["it connected but sent no greeting", "Check that it runs the same version of blindsort"],
  left: ["it connected, then went away", "Start it again"],
} as const;

export type Absence = keyof typeof ABSENCES;

export interface Setback {
  absence: Absence;
  /** The name of the proxy on this route, without its user and password. */
  proxy?: string;
  /** The proxy's HTTP status. */
  status?: number;
}

export function isKeyTrouble(setback: Setback | undefined): boolean {
  return setback?.absence === "otherKey" || setback?.absence === "keyRefused";
}

/** `notAPeer` replaces the remedies that speak of the job or of --wait. */
export function describeAbsence(peer: Pick<Peer, "url">, setbacks: readonly Setback[], notAPeer?: string): string {
  const sentences = setbacks.map(({ absence, proxy, status = 0 }, route) => {
    const [cause, usual] = ABSENCES[absence];
    const remedy = notAPeer && /the job|--wait/.test(usual) ? notAPeer : usual;
    const way = proxy === undefined ? "" : `${route === 0 ? "through" : "Through"} the proxy ${proxy}, `;
    const answer = `${status} ${STATUS_CODES[status] ?? ""}`.trim();
    return `${way}${cause.replace("STATUS", answer).replace("URL", () => peer.url ?? "")}. ${remedy}`;
  });
  return sentences.join(". ");
}

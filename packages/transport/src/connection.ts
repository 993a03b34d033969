/** What both ends of a connection agree on: TLS 1.3, pinned keys, and a plain WebSocket on top. */
import { constants } from "node:crypto";
import type { Socket } from "node:net";
import type { TLSSocket, TlsOptions } from "node:tls";
import { MAX_MESSAGE_BYTES, MESSAGE_HEADER_BYTES } from "@blindsort/protocol/channel";
import type { WebSocket } from "ws";
import { fingerprintOf, type Identity } from "./identity.ts";

/** The layers of an open connection whose far end has proved that it holds the expected key. */
export interface Connection {
  tcp: Socket;
  tls: TLSSocket;
  webSocket: WebSocket;
}

/** From the first TCP packet to an open WebSocket. */
export const HANDSHAKE_MS = 10_000;

export const WEBSOCKET_OPTIONS = {
  perMessageDeflate: false,
  maxPayload: MESSAGE_HEADER_BYTES + MAX_MESSAGE_BYTES,
  // Each end sends its own pings, so an answer would say nothing new.
  autoPong: false,
  // chunks.ts frees what `ws` has parsed, and counts on its parsing each chunk at once.
  allowSynchronousEvents: true,
} as const;

export function tlsOptions(identity: Identity): TlsOptions {
  return {
    key: identity.privateKey,
    cert: identity.certificate,
    minVersion: "TLSv1.3",
    ciphers: "TLS_AES_128_GCM_SHA256:TLS_AES_256_GCM_SHA384:TLS_CHACHA20_POLY1305_SHA256",
    // No authority is trusted. TLS still proves that the far end holds its certificate's key, and both callers
    // compare `provenFingerprint` with the job before they read or write a byte.
    ca: [],
    rejectUnauthorized: false,
    // Node keeps no session cache, so without tickets every handshake proves both keys afresh.
    secureOptions: constants.SSL_OP_NO_TICKET,
  };
}

/** The key that the far end signed this handshake with, if any. */
export function provenFingerprint(tls: TLSSocket): string | undefined {
  try {
    const certificate = tls.getPeerX509Certificate();
    return certificate && fingerprintOf(certificate.publicKey);
  } catch {
    return undefined;
  }
}

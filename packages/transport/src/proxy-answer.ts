/**
 * A proxy's answer to CONNECT. Node's HTTP client takes an interim answer for the last one, and refuses length fields
 * that contradict each other, though a client must ignore them here: RFC 9110 sections 15.2 and 9.3.6.
 */
import type { Socket } from "node:net";

/** For all heads together. */
const MAX_BYTES = 64 * 1024;
const END_OF_HEAD = /\r?\n\r?\n/;

export interface ProxyAnswer {
  status: number;
  /** The kinds of login that it offers, in lower case. */
  schemes: string[];
}

/** Calls `done` once, with nothing if what comes is not HTTP or the socket closes first. */
export function readAnswer(socket: Socket, done: (answer?: ProxyAnswer) => void): void {
  let unread = "";
  let bytes = 0;
  const finish = (answer?: ProxyAnswer): void => {
    socket.off("data", take).off("close", hangUp);
    done(answer);
  };
  const hangUp = (): void => finish();
  const take = (chunk: Buffer): void => {
    bytes += chunk.length;
    unread += chunk.toString("latin1");
    for (let end = END_OF_HEAD.exec(unread); end; end = END_OF_HEAD.exec(unread)) {
      const answer = parseHead(unread.slice(0, end.index));
      unread = unread.slice(end.index + end[0].length);
      const isInterim = answer !== undefined && answer.status < 200;
      if (isInterim) continue;
      finish(answer);
      return;
    }
    if (bytes > MAX_BYTES || !"HTTP/".startsWith(unread.trimStart().slice(0, 5))) finish();
  };
  socket.on("data", take).on("close", hangUp);
}

function parseHead(head: string): ProxyAnswer | undefined {
  const status = /^\s*HTTP\/1\.[01] +([1-9]\d\d)\b/.exec(head)?.[1];
  if (status === undefined) return undefined;
  const challenges = Array.from(head.matchAll(/^proxy-authenticate:(.*)/gim), ([, value]) => value).join(",");
  // Challenges and their parameters are both separated by commas: RFC 9110 section 11.6.1.
  const items = challenges.replace(/"(?:[^"\\]|\\.)*"/g, "").split(",");
  const schemes = items.flatMap((item) => /^\s*([\w-]+)(?:\s+[^=\s]|\s*$)/.exec(item)?.[1].toLowerCase() ?? []);
  return { status: Number(status), schemes };
}

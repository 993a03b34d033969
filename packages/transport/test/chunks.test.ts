// What chunks.ts assumes of `ws`, whatever way the bytes are cut.

import { createHash } from "node:crypto";
import { once } from "node:events";
import { Duplex } from "node:stream";
import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { WebSocket } from "ws";
import manifest from "../package.json" with { type: "json" };
import { Chunks } from "../src/chunks.ts";
import { WEBSOCKET_OPTIONS } from "../src/connection.ts";

/** RFC 6455 section 1.3. */
const GUID = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";

/** A WebSocket whose bytes the test pushes. */
async function openOnStream() {
  const stream = new Duplex({
    read() {},
    write(request, _, done) {
      const key = /Sec-WebSocket-Key: (\S+)/.exec(request)?.[1];
      const accept = createHash("sha1").update(`${key}${GUID}`).digest("base64");
      if (key)
        this.push(
          `HTTP/1.1 101 OK\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`,
        );
      done();
    },
  });
  const webSocket = new WebSocket("ws://stream.test", { ...WEBSOCKET_OPTIONS, createConnection: () => stream });
  await once(webSocket, "open");
  return { stream, webSocket };
}

test("the version of ws is exact", () => {
  expect(manifest.dependencies.ws).toMatch(/^\d+\.\d+\.\d+$/);
});

test("when ws emits a message, it needs no chunk but the newest", async () => {
  const lengths = (least, most) => fc.array(fc.integer({ min: least, max: most }), { minLength: 8, maxLength: 24 });
  let freed = 0;
  const property = fc.asyncProperty(lengths(126, 20_000), lengths(2048, 16_384), async (sizes, cuts) => {
    const { stream, webSocket } = await openOnStream();
    const chunks = new Chunks(stream);
    const received = [];
    webSocket.on("message", (frame) => {
      chunks.onMessage(frame);
      received.push(frame);
    });
    const messages = sizes.map((size, index) => Buffer.alloc(size, `message ${index}`));
    const bytes = Buffer.concat(
      messages.flatMap((body) => [Buffer.of(0x82, 126, body.length >> 8, body.length), body]),
    );
    const pushed = [];
    for (let at = 0; at < bytes.length; at += pushed.at(-1).cut) {
      const cut = cuts[pushed.length % cuts.length];
      pushed.push({ cut, chunk: Buffer.from(Uint8Array.from(bytes.subarray(at, at + cut)).buffer) });
    }
    await setImmediate();
    for (const { chunk } of pushed) stream.push(chunk);
    await setImmediate();
    expect(received.map((frame, index) => frame.equals(messages[index]))).toEqual(messages.map(() => true));
    freed += pushed.filter(({ chunk }) => chunk.length === 0).length;
    webSocket.terminate();
  });
  await fc.assert(property, { seed: 6455, numRuns: 25 });
  expect(freed).toBeGreaterThan(100);
});

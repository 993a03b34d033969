// The test plays alpha, with alpha's own key, against real processes.

import { connectMesh, listen } from "@blindsort/transport";
import { expect, test } from "vitest";
import { makeGreeting } from "../../party/src/greeting.ts";
import { Dialler } from "../../transport/src/dial.ts";
import { DIRECT } from "../../transport/src/route.ts";
import { Consortium, HOST } from "./consortium.ts";
import { expectFailure } from "./desk.ts";

async function playAlpha(context, { job, identities, ports }) {
  const mesh = await connectMesh({
    identity: identities.alpha,
    listener: await listen(identities.alpha, HOST, ports.alpha),
    peers: [job.parties[1], { name: "orchestrator", fingerprint: job.orchestrator }],
    greeting: makeGreeting(job, 2),
    checkGreetings() {},
    waitSeconds: 50,
    timeoutSeconds: 50,
  });
  context.onTestFinished(() => mesh.abort(new Error("The test is over.")));
  // The run's id and the plan's hash.
  const hashes = Uint8Array.from(await mesh.link("beta").receive(64));
  mesh.link("beta").send(hashes);
  mesh.link("orchestrator").send(hashes.subarray(0, 32));
  return mesh;
}

test.concurrent.for([
  ["an invalid curve point", "beta", Buffer.alloc(32, 0xff), "alpha sent an invalid curve point"],
  [
    "a message of the wrong length, out of turn",
    "orchestrator",
    Buffer.alloc(100),
    "alpha sent a message of 100 bytes",
  ],
])("a peer that sends %s is named by all, and nothing is revealed", async ([, victim, message, error], context) => {
  const consortium = await Consortium.create(context, 2);
  const others = { beta: consortium.join("beta"), orchestrator: consortium.join("orchestrator") };
  const mesh = await playAlpha(context, consortium);
  await Promise.all(Object.values(others).map((running) => running.says("Everyone is here")));
  mesh.link(victim).send(message);
  expectFailure(await others[victim].ended, 3, error);
  for (const { ended } of Object.values(others)) expectFailure(await ended, 3, /^error: alpha /);
  expect(consortium.outputs()).toEqual([]);
});

test.concurrent("an oversized message is refused by its header, before any of it is held", async (context) => {
  const consortium = await Consortium.create(context, 2);
  const beta = consortium.join("beta");
  const { url, fingerprint } = consortium.job.parties[1];
  const dialler = new Dialler(consortium.identities.alpha, url, fingerprint, [DIRECT], {
    failed() {},
    // The start of a masked binary WebSocket frame of 64 MiB.
    connected: ({ tls }) => tls.write(Buffer.from("82ff000000000400000000000000", "hex")),
  });
  context.onTestFinished(() => dialler.stop());
  dialler.dial();
  expectFailure(await beta.ended, 3, /^error: alpha sent an oversized/);
});

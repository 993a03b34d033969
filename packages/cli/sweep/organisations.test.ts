// Each organisation starts its own process, at its own time.

import { once } from "node:events";
import { statSync } from "node:fs";
import { connect, createServer } from "node:net";
import { setTimeout } from "node:timers/promises";
import { connect as connectTls } from "node:tls";
import { generateIdentity } from "@blindsort/transport";
import { expect, test } from "vitest";
import { tlsOptions } from "../../transport/src/connection.ts";
import { Consortium, freePort, HOST } from "../test/consortium.ts";
import { Desk, expectFailure, succeeded } from "../test/desk.ts";
import { OFFICES } from "../test/offices.ts";

test.concurrent("keygen, init and the commands that init prints give each owner its ranks", async (context) => {
  const desk = new Desk(context, { "alpha.csv": OFFICES["a.csv"], "beta.csv": OFFICES["b.csv"] });
  const keygen = async (name) => succeeded(await desk.run(`keygen --out ${name}.key`));
  const [alpha, beta, orchestrator] = await Promise.all(["alpha", "beta", "orchestrator"].map(keygen));
  expect(alpha).toMatch(/^[0-9a-f]{64}\n$/);
  expect(statSync(desk.path("alpha.key")).mode & 0o777).toBe(0o600);
  const key = desk.read("alpha.key");
  expectFailure(await desk.run("keygen --out alpha.key"), 2, "alpha.key");
  expect(desk.read("alpha.key")).toBe(key);

  const party = async (name, fingerprint) => `--party ${name},wss://${HOST}:${await freePort()},${fingerprint.trim()}`;
  const everyone = `${await party("alpha", alpha)} ${await party("beta", beta)} --orchestrator ${orchestrator.trim()}`;
  const question = "--like alpha.csv --by pay:desc --ranks --schedule batcher --seed fixed";
  const commands = succeeded(await desk.run(`init ${everyone} ${question} --out job.json`));

  // The parties first and the orchestrator last, each only once the one before is waiting.
  const started = [];
  for (const command of commands.trim().split("\n")) {
    const stats = command.includes("orchestrate") ? ["--stats", "stats.json"] : [];
    started.push(desk.start(command.replace("blindsort ", ""), ...stats));
    await started.at(-1).says("Waiting up to 600 s");
  }
  for (const { ended } of started) {
    expect(succeeded(await ended)).toBe("");
    expect((await ended).stderr).toMatch(/^What this job reveals:\n {2}The orchestrator learns no cell and no rank/);
    expect((await ended).stderr).toContain("Rows to sort: alpha 3, beta 2.");
  }
  expect(desk.read("alpha-ranks.csv").match(/\d+$/gm)).toEqual(["2", "3", "5"]);
  expect(desk.read("beta-ranks.csv").match(/\d+$/gm)).toEqual(["1", "3"]);

  const { comparators, layers, phases } = JSON.parse(desk.read("stats.json"));
  const sort = { rounds: phases.sort.rounds, bytes: phases.sort.bytes };
  const plans = JSON.parse(succeeded(await desk.run("plan --job job.json --rows 5 --format json")));
  expect(plans).toMatchObject([{ parties: 2, comparators, layers, phases: { sort } }]);
});

test.concurrent("a party may be behind a NAT, hold no rows, or be long busy reading standard input", async (context) => {
  const consortium = await Consortium.create(context, 3, { quantiles: [0.5, 1] });
  const inner = await freePort();
  const nat = createServer((near) => {
    const far = connect(inner, HOST);
    near.pipe(far).pipe(near);
    near.on("error", () => far.destroy());
    far.on("error", () => near.destroy());
  });
  await once(nat.listen(consortium.ports.beta, HOST), "listening");
  context.onTestFinished(() => void nat.close());

  const orchestrator = consortium.join("orchestrator", "--timeout 4 --format json");
  await orchestrator.says("Waiting up to");
  const alpha = consortium.join("alpha", "--timeout 4 --input -");
  const beta = consortium.join("beta", `--timeout 4 --listen ${HOST}:${inner}`);
  const gamma = consortium.start("party --job job.json --key gamma.key --timeout 4");
  await Promise.all([orchestrator.says("beta connected"), orchestrator.says("gamma connected")]);
  await setTimeout(5000);
  alpha.child.stdin.end("Pay\n99\n");

  for (const { ended } of [alpha, beta, gamma, orchestrator]) expect(succeeded(await ended)).toBe("");
  expect(JSON.parse(consortium.read("out.csv"))).toEqual([
    { quantile: 0.5, pay: 21 },
    { quantile: 1, pay: 99 },
  ]);
});

test.concurrent("strangers are turned away, a party corrects its bad file, and the run goes on", async (context) => {
  const consortium = await Consortium.create(context, 3);
  const [alpha, gamma, orchestrator] = ["alpha", "gamma", "orchestrator"].map((name) => consortium.join(name));
  await gamma.says("Listening on port");

  const address = { host: HOST, port: consortium.ports.gamma };
  const closed = (socket) =>
    new Promise((resolve) =>
      socket
        .on("error", () => {})
        .on("close", resolve)
        .resume(),
    );
  const stranger = await generateIdentity();
  const idle = closed(connect(address));
  await closed(connect(address).end());
  await closed(connect(address).end("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n"));
  await closed(connectTls({ ...address, ...tlsOptions(stranger), rejectUnauthorized: false }));
  await gamma.says(`the unknown key ${stranger.fingerprint}`);

  consortium.write("bad.csv", "pay\n5\n987654321\n");
  const bad = await consortium.join("beta", "--input bad.csv").ended;
  expectFailure(bad, 2, /bad\.csv line 3, column "pay": .*987654321.* does not fit uint8/);

  for (const { ended } of [consortium.join("beta"), alpha, gamma, orchestrator]) {
    succeeded(await ended);
    expect((await ended).stderr).not.toContain("987654321");
  }
  expect(consortium.read("out.csv")).toBe("pay\n10\n11\n12\n20\n21\n22\n");
  await idle;
});

// A signal ends every command, whatever it is doing. Promptness is counted in CPU time, which no other load changes.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { Desk, succeeded } from "../test/desk.ts";

const TICKS_PER_SECOND = 100;
/** Each command below would compute for several times as long. */
const [STARTED_SECONDS, PROMPT_SECONDS] = [0.8, 0.5];
const ROWS = `pay\n${"1234567.5\n7654321.25\n".repeat(4e6)}`;

function cpuSeconds({ pid }) {
  try {
    const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(" ").slice(13, 15);
    return (Number(user) + Number(system)) / TICKS_PER_SECOND;
  } catch {
    return 0;
  }
}

const isAlive = ({ exitCode, signalCode }) => exitCode === null && signalCode === null;

async function expectPromptEnd(desk, line, signal) {
  const before = desk.list();
  const running = desk.start(line);
  const { child } = running;
  while (isAlive(child) && cpuSeconds(child) < STARTED_SECONDS) await sleep(10);
  if (!isAlive(child)) expect.fail(`It ended too early: ${(await running.ended).stderr}`);
  const signalledAt = cpuSeconds(child);
  child.kill(signal);
  while (isAlive(child)) {
    expect(cpuSeconds(child) - signalledAt).toBeLessThan(PROMPT_SECONDS);
    await sleep(10);
  }
  expect([signal, 130]).toContain(child.signalCode ?? child.exitCode);
  expect(desk.list()).toEqual(before);
  expect(running.processes()).toEqual([]);
}

const onLinux = test.skipIf(process.platform !== "linux");

onLinux.for([
  ["plan --rows 2^24,16000000,15000000 --schedule all --parties 2,3 --quantiles 0.1,0.5,0.9", "SIGTERM"],
  ["plan --rows 2^24,16000000,15000000 --schedule all --parties 2,3 --top 1000", "SIGINT"],
  ["trials --rows 2^24 --runs 10", "SIGTERM"],
  ["network --rows 2^24 --schedule shellsort-swiss --output network.json", "SIGINT"],
  ["check --input rows.csv", "SIGTERM"],
])("%s ends on %s", async ([line, signal], context) => {
  await expectPromptEnd(new Desk(context, line.includes("rows.csv") ? { "rows.csv": ROWS } : {}), line, signal);
});

onLinux("init, seal and party end while they read a large file", async (context) => {
  const desk = new Desk(context, { "rows.csv": ROWS });
  const token = async (name) => succeeded(await desk.run(`keygen --out ${name}.key --public`)).trim();
  const peer = createServer().listen(0, "127.0.0.1");
  context.onTestFinished(() => peer.close());
  await once(peer, "listening");
  const init =
    `init --party a,wss://127.0.0.1:${peer.address().port},${await token("a")} --party b,${await token("b")} ` +
    "--to a --by pay --quantiles 0.5 --min-contributors 1";
  await expectPromptEnd(desk, `${init} --like rows.csv`, "SIGINT");
  succeeded(await desk.run(`${init} --column pay:decimal(2)`));
  await expectPromptEnd(desk, "seal --job job.json --input rows.csv --name acme", "SIGTERM");
  mkdirSync(desk.path("inbox"));
  await expectPromptEnd(desk, "party --job job.json --key b.key --input rows.csv --sealed inbox", "SIGINT");
});

onLinux("a command that waits on a named pipe ends", async (context) => {
  const desk = new Desk(context);
  execFileSync("mkfifo", [desk.path("pipe")]);
  const running = desk.start("network --rows 8 --output pipe");
  await running.says("To get this network again");
  const isOpening = () =>
    execFileSync("ps", ["-L", "-o", "wchan", `${running.child.pid}`]).includes("wait_for_partner");
  // Not every kernel says what a thread waits for.
  for (let tries = 0; tries < 20 && !isOpening(); tries++) await sleep(50);
  running.child.kill("SIGTERM");
  await expect.poll(() => running.child.signalCode ?? running.child.exitCode, { timeout: 20_000 }).toBe("SIGINT");
});

// The examples import the built package by its name, as a user's program does.
import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { formatJob } from "@blindsort/job";
import { makeInquiry, requestColumns } from "@blindsort/query";
import { generateIdentity, writeKeyFile } from "@blindsort/transport";
import { expect, onTestFinished, test } from "vitest";

const root = fileURLToPath(new URL("../../..", import.meta.url));

async function example(name: string, ...args: string[]): Promise<string> {
  const running = promisify(execFile)(process.execPath, [`examples/${name}.js`, ...args], { cwd: root });
  onTestFinished(() => void running.child.kill());
  return (await running).stdout;
}

/** All are held until the last is found, so that no two are alike. */
async function freePorts(count: number): Promise<number[]> {
  const open = (): Promise<Server> =>
    new Promise((resolve) => {
      const server = createServer().listen(0, "127.0.0.1", () => resolve(server));
    });
  const servers = await Promise.all(Array.from({ length: count }, open));
  const ports = servers.map((server) => (server.address() as { port: number }).port);
  await Promise.all(servers.map((server) => promisify(server.close).call(server)));
  return ports;
}

test("run reveals the three best-paid roles and no salary", async () => {
  expect((await example("run")).replace(/\s+/g, " ")).toBe(
    "[ 'role' ] [ [ 'Head of research' ], [ 'Engineering manager' ], [ 'Legal counsel' ] ] 24 rows, 3 parties ",
  );
});

test("three parties and an orchestrator find the median salary", async () => {
  const folder = await mkdtemp(join(tmpdir(), "blindsort-examples-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const keyOf = (name: string): string => join(folder, `${name}.key`);
  const makeKey = async (name: string): Promise<string> => {
    const identity = await generateIdentity();
    await writeKeyFile(keyOf(name), identity);
    return identity.fingerprint;
  };
  const names = ["alpha", "beta", "gamma"];
  const [orchestrator, ...fingerprints] = await Promise.all(["orchestrator", ...names].map(makeKey));
  const ports = await freePorts(names.length);
  const parties = names.map((name, i) => ({ name, url: `wss://127.0.0.1:${ports[i]}`, fingerprint: fingerprints[i] }));
  const options = { column: ["salary:uint32"], by: ["salary"], quantiles: [0.5] };
  const job = join(folder, "job.json");
  const question = makeInquiry(options, requestColumns(options).declared, "the test");
  await writeFile(job, formatJob({ ...question, parties, orchestrator }));

  const outputs = await Promise.all([
    example("orchestrate", job, keyOf("orchestrator")),
    ...names.map((name) => example("party", job, keyOf(name), `examples/${name}.csv`)),
  ]);
  expect(outputs).toEqual(["quantile\tsalary\n0.5\t72000\n", "", "", ""]);
});

test("following a schedule sorts", async () => {
  expect(await example("schedule")).toBe("4 5 8 9 15 26 31 35\n");
});

test.each(["run", "party", "orchestrate", "contribute", "schedule"])(
  "the manual shows %s.js as it is",
  async (name) => {
    const read = (path: string): Promise<string> => readFile(join(root, path), "utf8");
    expect(await read("docs/library.md")).toContain(await read(`examples/${name}.js`));
  },
);

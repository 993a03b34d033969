// What `init` writes, refuses and advises. And how a party confirms its place in the job.

import { formatToken, parseJob } from "@blindsort/job";
import { sealKeyOf } from "@blindsort/party";
import { generateIdentity, writeKeyFile } from "@blindsort/transport";
import { expect, test } from "vitest";
import { participantCommands } from "../src/next-steps.ts";
import { confirmKey } from "../src/own-entry.ts";
import { parseParticipants } from "../src/participants.ts";
import { Desk, expectFailure, succeeded } from "./desk.ts";

const [A, B, C, O, P] = [..."abcde"].map((digit) => digit.repeat(64));
const TWO = [`alpha,wss://a.example:1,${A}`, `beta,wss://b.example:1,${B}`];
const THREE = [...TWO, `gamma,wss://c.example:1,${C}`];
const init = (parties, options) => `init --party ${parties.join(" --party ")} --column pay:int32 ${options}`;
const unwrapped = (text) => text.replace(/\s+/g, " ");

test.concurrent("init warns of every row, a second orchestrator and a replaced file, and catches cheats", async (context) => {
  const desk = new Desk(context, { "job.json": "earlier" });
  const ended = await desk.run(init(THREE, `--orchestrator ${O} --orchestrator ${P} --title`), "Pay \x1b[2J2025");
  succeeded(ended);
  expect(JSON.parse(desk.read("job.json"))).toMatchObject({ version: 2, orchestrator: P, security: "malicious" });
  for (const said of ["Pay \\u001b[2J2025", "reveals every row", "with --to", "replaces an earlier file"]) {
    expect(unwrapped(ended.stderr)).toContain(said);
  }
  expect(ended.stderr).toMatch(/ code ([0-9a-f]{4}-){7}[0-9a-f]{4}\n/);
  expect(ended.stderr.split("\n").filter((line) => line.length > 80)).toEqual([]);
});

test.concurrent("with --seed a job is semi-honest, and quantiles over two keys earn a warning", async (context) => {
  const desk = new Desk(context);
  const question = "--column role:text(9) --by role --by pay --quantiles 0.5 --seed s";
  const ended = await desk.run(init(THREE, `--orchestrator ${O} ${question}`));
  succeeded(ended);
  expect(await parseJob(Buffer.from(desk.read("job.json")), "")).not.toHaveProperty("security");
  expect(unwrapped(ended.stderr)).toMatch(/Warning: .* one row's own "pay".*within each "role".*--group-by/);
  expect(ended.stderr).not.toMatch(/every row\. To|replaces/);
});

test.concurrent("two parties cannot catch a cheat, and no job is written", async (context) => {
  const desk = new Desk(context);
  expectFailure(await desk.run(init(TWO, "--to all --security malicious")), 2, /Add a third party/);
  expect(desk.list()).toEqual([]);
});

test.for([
  [{ party: [TWO[0], `beta,${B}`], orchestrator: [O] }, /beta and orchestrator have no address/],
  [{ party: [`alpha,${A}`, `beta,${B}`], to: ["all"] }, /alpha and beta have no address/],
  [{ party: [TWO[0], "beta,wss://b.example:1"] }, /--party cannot be .*NAME,FINGERPRINT/],
  [{ party: TWO, orchestrator: ["wss://o.example:1"] }, /--orchestrator cannot be/],
  [{ party: TWO, to: ["gamma"] }, /--to cannot name "gamma"/],
  [{ party: [TWO[0], `all,${B}`], to: ["all"] }, /everyone, or the party "all"/],
  [{ party: TWO, minContributors: 5 }, /keygen --show FILE --public/],
  [{ party: [TWO[0], `beta,${formatToken(B, C).slice(0, -1)}`] }, /token of beta is cut/],
])("%j is refused", ([flags, message]) => {
  expect(() => parseParticipants(flags)).toThrow(message);
});

test.for([
  [{ to: ["beta"] }, ["--input alpha.csv", "--input beta.csv --output beta-result.csv"]],
  [{ to: ["alpha"], orchestrator: O }, ["--input alpha.csv --output alpha-result.csv", "--input beta.csv", ""]],
  [{ minContributors: 5, orchestrator: O }, ["--sealed inbox", "--sealed inbox", "--output result.csv"]],
  [{ minContributors: 5, ranks: true }, Array(2).fill("--sealed inbox --replies outbox")],
])("the printed commands follow %j", ([job, options]) => {
  const commands = participantCommands({ parties: [{ name: "alpha" }, { name: "beta" }], ...job }, "my job.json");
  expect(commands.map((line) => line.replace(/^blindsort \w+ --job 'my job.json' --key \S+ ?/, ""))).toEqual(options);
});

test("a party finds out, before anyone seals, that the job has another's sealing key under its name", async (context) => {
  const paths = { job: "job.json", key: new Desk(context).path("alpha.key") };
  const identity = await generateIdentity();
  await writeKeyFile(paths.key, identity);
  const listing = (sealKey, { fingerprint } = identity) => ({ parties: [{ name: "alpha", fingerprint, sealKey }] });
  expect(await confirmKey(listing(await sealKeyOf(identity)), paths)).toContain("its token, as alpha's");
  await expect(confirmKey(listing(A), paths)).rejects.toThrow("Let nobody seal");
  await expect(confirmKey(listing(A, { fingerprint: B }), paths)).rejects.toThrow("is not in the job");
});

// The record of runs beside a party's key.

import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { Desk } from "../../cli/test/desk.ts";
import { jobOf } from "../../sealed/test/survey.ts";
import { openRecord } from "../src/record/record.ts";

const JOB = jobOf({ quantiles: ["0.5"], schedule: "shellsort" });

/** A job of version 3. */
const strict = (job) => ({ ...job, inviter: "alpha" });
const ON_PAY = jobOf({ column: ["Pay:uint16"], by: ["Pay"], quantiles: ["0.25"] });
const ON_AGE = jobOf({ column: ["age:uint8"], by: ["age"], quantiles: ["0.5"] });

/** Each letter is a contributor, whose file is empty if a 0 follows. Files from another `sealing` have other digests. */
function setOf(letters, sealing = 0) {
  return letters.match(/\D0?/g).map(([name, empty]) => {
    return { name, rows: empty ? 0 : 1, digest: Buffer.alloc(32, `${name}${sealing}`) };
  });
}

function party(context) {
  const desk = new Desk(context, { "alpha.key": "" });
  const notices = [];
  const start = (job, set, again = false, hasRows = false) => {
    notices.length = 0;
    return openRecord(job, set, {
      key: desk.path("alpha.key"),
      again,
      hasRows,
      onNotice: (text) => notices.push(text),
    });
  };
  return { desk, notices, start, run: async (...terms) => start(...terms).write() };
}

test("a job runs again on the same set, and on another only with --again", async (context) => {
  const { run, start } = party(context);
  await run(JOB, setOf("abc"));
  await run(JOB, setOf("abc"));
  expect(() => start(JOB, setOf("abd"))).toThrow(/this job .*different set of files \(new: d; gone: c\).*--again/);
  expect(() => start(JOB, [...setOf("ab"), ...setOf("c", 1)])).toThrow("(sealed anew: c)");
  expect(() => start(JOB, setOf("xyz"))).toThrow("different set");
  await run(JOB, setOf("abd"), true);
  for (const known of ["abc", "abd"]) await run(JOB, setOf(known));
  expect(() => start(JOB, setOf("ab"))).toThrow("different set");
});

test.for([JOB, strict(JOB)])("a plain rerun is pointed out, and no more", async (job, context) => {
  const { run, notices } = party(context);
  for (const _ of [0, 1]) await run(job, setOf("abc"));
  expect(notices).toEqual(["This party has run this job on these files before."]);
});

test("a rerun in which any party has rows, or had, is a warning, and in version 3 a refusal", async (context) => {
  const { run, start, notices } = party(context);
  await run(JOB, setOf("abc"));
  start(JOB, setOf("abc")).meet(["beta"]);
  expect(notices.at(-1)).toMatch(/^Warning: .*a party brings rows of its own/);

  await run(strict(ON_AGE), setOf("xyz"));
  expect(() => start(strict(ON_AGE), setOf("xyz"), false, true)).toThrow(/brings rows.*--again/);
  expect(() => start(strict(ON_AGE), setOf("xyz")).meet(["beta"])).toThrow(/brings rows.*--again/);
  await run(strict(ON_AGE), setOf("xyz"), true, true);
  expect(() => start(strict(ON_AGE), setOf("xyz"))).toThrow(/then brought rows.*--again/);
});

test("so is a rerun with random ties", async (context) => {
  const { run, start, notices } = party(context);
  const job = jobOf({ column: ["pay:uint16", "who:text(4)"], select: ["who"], top: 1 });
  for (const _ of [0, 1]) await run(job, setOf("abc"));
  expect(notices).toEqual([expect.stringMatching(/^Warning: .*ties by chance/)]);
  await run(strict(job), setOf("xyz"));
  expect(() => start(strict(job), setOf("xyz"))).toThrow(/ties by chance.*--again/);
});

test("another spelling or question for some of the same contributors is a warning, and in version 3 a refusal", async (context) => {
  const { run, start, notices } = party(context);
  await run(JOB, setOf("abc"));
  start(ON_PAY, setOf("Ab", 1));
  expect(notices).toEqual([expect.stringMatching(/^Warning: .*about "pay".*gone: c/)]);
  expect(() => start(strict(ON_PAY), setOf("Ab", 1))).toThrow(/about "pay".*gone: c.*--again/);
  expect(() => start(strict(JOB), setOf("abc", 1))).toThrow(/sealed anew.*--again/);
  start(strict(ON_PAY), setOf("ab", 1), true);
  for (const [job, names] of [
    [ON_AGE, "ab"],
    [ON_PAY, "xy"],
  ]) {
    start(strict(job), setOf(names, 1));
    expect(notices).toEqual([]);
  }
});

test("an older job version is no way round a run of version 3", async (context) => {
  const { run, start } = party(context);
  await run(strict(JOB), setOf("abc"));
  expect(() => start(JOB, setOf("ab", 1))).toThrow(/gone: c.*--again/);
  expect(() => start(strict(JOB), setOf("xyz"))).toThrow("different set");
});

test("an empty file is an absent one", async (context) => {
  const { run, start, notices } = party(context);
  await run(JOB, setOf("abcd0"));
  start(JOB, setOf("abc"));
  expect(notices).toEqual([expect.stringContaining("on these files before")]);
  start({ ...JOB, title: "Anew" }, setOf("abc0d0", 1));
  expect(notices).toEqual([expect.stringMatching(/^Warning: .*same question.*\(gone: c\)/)]);
  expect(() => start(strict(JOB), setOf("abc0d0", 1))).toThrow("(gone: c)");
  start(strict(JOB), setOf("a0dxy", 1));
  expect(notices).toEqual([]);
});

test("the next run clears a draft that a killed one has left", async (context) => {
  const { desk, run, start } = party(context);
  await run(JOB, setOf("abc"));
  const records = desk.list("alpha.key.runs");
  desk.write("alpha.key.runs/.blindsort-0b0f6d0e-7c1f-4c52-9d4b-0d0c3f6f8a11.tmp", "{");
  start(JOB, setOf("abc"));
  expect(desk.list("alpha.key.runs")).toEqual(records);
});

test("a run that revealed nothing leaves no record", async (context) => {
  const { desk, run, start } = party(context);
  start(JOB, setOf("abc"));
  expect(desk.list()).toEqual(["alpha.key"]);
  await run(JOB, setOf("ab"));
});

test("a new title, address, type, minimum or schedule is no way round", async (context) => {
  const { run, start } = party(context);
  await run(JOB, setOf("abc"));
  const changes = [
    { title: "Another" },
    { parties: JOB.parties.map((entry) => ({ ...entry, url: `wss://${entry.name}.example:1` })) },
    { columns: [{ name: "pay", type: "uint32" }] },
    { minContributors: 2, minOwners: 2 },
    { schedule: "batcher", rtt: 5, to: ["alpha"] },
  ];
  for (const change of changes) expect(() => start({ ...JOB, ...change }, setOf("Ab", 1))).toThrow("gone: c");
});

test("a new job may ask the same contributors, wholly others, or another question", async (context) => {
  const { run } = party(context);
  await run(JOB, setOf("abc"));
  await run({ ...JOB, title: "Corrected" }, setOf("abc", 1));
  await run({ ...JOB, title: "Another town" }, setOf("xyz", 2));
  await run(jobOf({ top: 1 }), setOf("ab", 3));
});

test("of two runs that start together on different sets, only the first reveals", async (context) => {
  const { start } = party(context);
  const [first, second] = [start(JOB, setOf("abc")), start(JOB, setOf("ab"))];
  first.write();
  expect(() => second.write()).toThrow("different set");
  expect(() => start(JOB, setOf("ab"))).toThrow("different set");
});

test("a record that is damaged, newer or out of reach stops the run", async (context) => {
  const { desk, run, start } = party(context);
  await run(JOB, setOf("abc"));
  const record = `alpha.key.runs/${desk.list("alpha.key.runs")}`;
  desk.write(record, desk.read(record).replace('"version": 2', '"version": 3'));
  expect(() => start(JOB, setOf("ab"))).toThrow(/format version 3.*Upgrade/);
  desk.write(record, desk.read(record).padEnd(2 ** 25 + 1));
  expect(() => start(JOB, setOf("ab"))).toThrow(/is damaged.*--again/);
  desk.write(record, "{");
  expect(() => start(JOB, setOf("ab"))).toThrow(/is damaged.*--again/);
  expect(() => start(strict(ON_AGE), setOf("xy"))).toThrow(/is damaged.*--again/);
  start(ON_AGE, setOf("xy"));

  const blocked = party(context);
  blocked.desk.write("alpha.key.runs", "");
  expect(() => blocked.start(JOB, setOf("ab"))).toThrow("alpha.key.runs cannot be read");
});

test.for([1, 2])("a record of version %i still counts", (version, context) => {
  const { desk, start } = party(context);
  cpSync(new URL(`fixtures/runs-version-${version}`, import.meta.url), desk.path("alpha.key.runs"), {
    recursive: true,
  });
  start(JOB, setOf("abc"));
  expect(() => start(JOB, setOf("ab"))).toThrow(/ran this job .*gone: c/);
  expect(() => start({ ...JOB, title: "Anew" }, setOf("ab", 1))).toThrow(/same question .*gone: c/);
  // Version 1 does not say which columns it had.
  const onAge = () => start(strict(ON_AGE), setOf("ab", 1));
  if (version === 1) expect(onAge).toThrow(/earlier job .*gone: c/);
  else onAge();
});

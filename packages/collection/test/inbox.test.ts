// What a folder of sealed files is taken to hold.

import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { shortDigest } from "@blindsort/sealed";
import { expect, test } from "vitest";
import { listInbox, openInbox } from "../src/index.ts";
import { IDENTITIES, Survey } from "./survey.ts";

const [identity] = IDENTITIES;

function open(survey, options = {}, onNotice = undefined) {
  const session = { job: survey.job, identity, onNotice };
  return openInbox(session, { key: survey.path("alpha.key"), sealed: survey.folder, ...options });
}

function list(survey, options = {}) {
  const party = { identity, key: survey.path("alpha.key") };
  return listInbox({ job: survey.job, sealed: survey.folder, party, ...options });
}

test.for([
  ["z.dat", "z.dat is a sealed file"],
  [".z.sealed", ".z.sealed is a sealed file"],
  ["z.sealed (1)", "z.sealed (1) is a sealed file"],
  ["late/2027/z.sealed", "late is a folder that holds a sealed file"],
  ["z.zip", "z.zip is an archive", () => "PK\x03\x04"],
  ["attachment", "attachment is an archive", gzipSync],
  ["bundle", "bundle is an archive", () => `${"\0".repeat(257)}ustar`],
])("rows that may hide in %s stop the run", async ([path, fault, wrap = (bytes) => bytes], context) => {
  const survey = new Survey(context);
  await survey.put("acme");
  mkdirSync(survey.path("inbox/late/2027"), { recursive: true });
  survey.write(`inbox/${path}`, wrap((await survey.seal("z")).bytes));
  await expect(open(survey)).rejects.toThrow(fault);
  expect((await list(survey)).problems).toEqual([expect.stringContaining(fault)]);
});

test("every other entry is named, but known litter", async (context) => {
  const survey = new Survey(context);
  await survey.put("acme");
  for (const name of [".DS_Store", "Thumbs.db", "._notes.txt", "notes.txt", "acme.receipt"])
    survey.write(`inbox/${name}`, "x");
  survey.write("inbox/roster.xlsx", "PK\x03\x04");
  for (const name of ["old", ".mailbox"]) mkdirSync(survey.path(`inbox/${name}`));
  symlinkSync(survey.path("inbox/old"), survey.path("inbox/old/loop"));
  execFileSync("mkfifo", [survey.path("inbox/pipe")]);
  const notices = [];
  expect((await open(survey, {}, (text) => notices.push(text))).contributions).toHaveLength(1);
  const named = notices.flatMap((text) => /^Left out .*inbox\/(.*?): /.exec(text)?.[1] ?? []);
  expect(named).toEqual(["acme.receipt", "notes.txt", "old", "pipe", "roster.xlsx"]);
});

test("the list works below the minimum, and has every file and every name of the roster", async (context) => {
  const survey = new Survey(context, {}, { minContributors: 5 });
  const acme = await survey.put("acme");
  for (const name of ["stray", "twin"]) await survey.put(name);
  await survey.put("Twin", "inbox/twin2.sealed");
  survey.write("inbox/cut.sealed", acme.bytes.subarray(0, 99));
  const { lines, problems } = await list(survey, { roster: ["ACME", "bolt", "cut", "twin"] });
  expect(lines[0]).toEqual({ name: "acme", rows: 1, digest: shortDigest(acme.digest), status: "good" });
  expect(lines.slice(1).map(({ name, status }) => `${name}: ${status}`)).toEqual(
    [
      /^cut: .*cut short/,
      /^stray: not on the roster$/,
      /^twin: .*both sealed/,
      /^Twin: .*both sealed/,
      /^bolt: missing$/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  await expect(open(survey)).rejects.toMatchObject({ lines: problems });
  expect(problems.at(-1)).toContain("at least 5 contributors");
  expect(await list(survey, { party: undefined, roster: ["ACME", "bolt", "cut", "twin"] })).toEqual({
    lines,
    problems,
  });
});

test("the list knows that the record of runs would refuse the folder, and adds nothing to it", async (context) => {
  const survey = new Survey(context);
  await survey.put("acme");
  expect((await list(survey)).problems).toEqual([]);
  expect(survey.list()).not.toContain("alpha.key.runs");
  await (await open(survey)).hooks.beforeReveal();
  await survey.put("late");
  expect((await list(survey)).problems).toEqual([expect.stringMatching(/new: late.*--again/)]);
});

test("only exactly the expected files run", async (context) => {
  const survey = new Survey(context);
  const vetted = [await survey.put("acme"), await survey.put("bolt")];
  const expected = {
    path: "digests.csv",
    files: new Map(vetted.map(({ name, digest }) => [shortDigest(digest), name])),
  };
  expect((await open(survey, { expected })).contributions).toHaveLength(2);
  await survey.put("bolt");
  await survey.put("made up");
  await expect(open(survey, { expected })).rejects.toMatchObject({
    exitCode: 2,
    lines: [/from bolt.*does not list/, /from made up.*does not list/, /from bolt, and there is no such file/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  });
});

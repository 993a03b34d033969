// Sealing, surveys and replies, through real processes.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { openInbox } from "../../collection/src/inbox.ts";
import { writeReplies } from "../../collection/src/outbox.ts";
import { openReplyFile } from "../src/contributors/open-reply.ts";
import { expectFailure, succeeded } from "../test/desk.ts";
import { contribute, openSurvey, runSurvey } from "../test/survey.ts";

const ALPHA = "party --job job.json --key alpha.key --sealed inbox";

test("twelve contributors each get their own ranks back, and no other can open them", async (context) => {
  const survey = await openSurvey(context, 3, { ranks: true }, 12);
  const pays = Array.from({ length: 12 }, (_, firm) => [100 + ((7 * firm) % 12), 50 - firm, 300]);
  survey.write("f0.csv", `who;wage\n${pays[0].map((pay, row) => `p${row};${pay},0\n`).join("")}`);
  const sealing = await survey.run(
    "seal --job job.json --input f0.csv --name f0 --out f0.sealed --alias pay:wage --decimal comma",
  );
  succeeded(sealing);
  expect(sealing.stderr).toContain("code ");
  expect(statSync(survey.path("f0.receipt")).mode & 0o777).toBe(0o600);
  for (const [firm, own] of pays.entries()) {
    if (firm > 0) await contribute(survey, `f${firm}`, own, { stem: `f${firm}` });
    renameSync(survey.path(`f${firm}.sealed`), survey.path(`inbox/f${firm}.sealed`));
  }

  const ended = await runSurvey(survey, "--sealed inbox --replies out/NAME");
  for (const outcome of ended) expect(succeeded(outcome)).toBe("");
  expect(ended[0].stderr).toContain(`${/digest (\S+)\./.exec(sealing.stderr)[1]}  f0, 3 rows`);
  expect(ended[0].stderr).not.toMatch(/warning/i);

  const rankOf = (pay) => 1 + pays.flat().filter((other) => other < pay).length;
  const open = (reply, firm) => {
    const paths = { reply, receipt: `f${firm}.receipt`, input: `f${firm}.csv` };
    return openReplyFile(Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, survey.path(path)])));
  };
  for (const [firm, own] of pays.entries()) {
    const reply = `out/${["alpha", "beta", "gamma"][firm % 3]}/f${firm}.reply`;
    const { cell } = (await open(reply, firm)).columns.at(-1);
    expect(own.map((_, row) => Number(cell(row)))).toEqual(own.map(rankOf));
    await expect(open(reply, (firm + 1) % 12)).rejects.toThrow(/give your own receipt.*ask a party for your own reply/);
  }
  const printed = succeeded(await survey.run("open out/beta/f0.reply --receipt f0.receipt --input f0.csv"));
  expect(printed).toMatch(/,rank\np0,"100,0",13\np1,"50,0",12\np2,"300,0",25\n$/);
  const withKey = await survey.run("open out/beta/f0.reply --receipt beta.key --input f0.csv");
  expectFailure(withKey, 2, "beta.key is not a receipt");
});

test("lists that differ name the file at every party, and a second set needs --again", async (context) => {
  const survey = await openSurvey(context, 2, { top: 2 });
  for (const [name, pays] of Object.entries({ acme: [5, 30], bolt: [4] })) await contribute(survey, name, pays);
  for (const name of ["alpha", "beta"]) cpSync(survey.path("inbox"), survey.path(name), { recursive: true });
  rmSync(survey.path("beta/bolt.sealed"));

  const [alpha, beta, orchestrator] = await runSurvey(survey, "--sealed NAME");
  expectFailure(alpha, 3, /beta lacks alpha\/bolt.sealed.*Give every party the same sealed files/s);
  expectFailure(beta, 3, /alpha has a file from "bolt"/);
  expectFailure(orchestrator, 3, /sealed files/);
  expect(survey.list().filter((name) => /^out|\.runs$/.test(name))).toEqual([]);

  (await runSurvey(survey, "--sealed inbox --input NAME.csv")).forEach(succeeded);
  expect(survey.read("out.csv")).toBe("pay\n4\n5\n");
  rmSync(survey.path("inbox/bolt.sealed"));
  expectFailure(await survey.run(ALPHA), 2, /different set of files \(gone: bolt\).*--again/);
  (await runSurvey(survey, "--sealed inbox --input NAME.csv --again")).forEach(succeeded);
  expect(survey.read("out.csv")).toBe("pay\n5\n10\n");
});

test("a party reports all its bad files at once, each with its remedy, before it waits for anyone", async (context) => {
  const survey = await openSurvey(context, 3, {}, 5);
  for (const name of ["acme", "bolt", "cut", "flipped", "huge"]) await contribute(survey, name, [1, 2]);
  await contribute(survey, "BOLT", [3], { stem: "inbox/second" });
  survey.saveJob("other.json", { top: 1 });
  await contribute(survey, "stray", [3], { job: "other.json" });
  cpSync(survey.path("inbox/acme.sealed"), survey.path("inbox/renamed.sealed"));
  truncateSync(survey.path("inbox/cut.sealed"), 200);
  const flipped = readFileSync(survey.path("inbox/flipped.sealed"));
  survey.write("inbox/flipped.sealed", flipped.with(300, flipped[300] ^ 1));
  // It is as long as it claims to be, and takes no room on the disk.
  const huge = readFileSync(survey.path("inbox/huge.sealed"));
  huge.writeUInt32BE(2 ** 30, "blindsort-sealed\n".length + 4);
  survey.write("inbox/huge.sealed", huge);
  truncateSync(survey.path("inbox/huge.sealed"), 2 ** 30);
  survey.write("inbox/empty.sealed", "");
  survey.write("inbox/table.sealed", "pay\n1\n");
  survey.write("inbox/._acme.sealed", "hidden");
  execFileSync("mkfifo", [survey.path("inbox/pipe.sealed")]);

  const outcome = await survey.run(ALPHA);
  expectFailure(outcome, 2, /./);
  expect(outcome.stderr).toContain("Left out inbox/._acme.sealed");
  expect(outcome.stderr).not.toContain("Waiting");
  expect(outcome.stderr.split("\n").filter((line) => line.startsWith("error: "))).toEqual(
    [
      /bolt.sealed and inbox\/second.sealed were both sealed under the name bolt.*which one counts/,
      /cut.sealed is cut short.*send it again/,
      /empty.sealed is empty.*send it again/,
      /flipped.sealed is damaged.*send it again/,
      /huge.sealed is larger than the limits/,
      /pipe.sealed is not a plain file/,
      /renamed.sealed is a copy of inbox\/acme.sealed.*Take one of them out/,
      /stray.sealed was sealed for another job.*code/,
      /table.sealed is not a sealed file/,
      /at least 5 contributors.*from 2. Wait for more/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("options that do not fit the job or the disk are refused before the run", async (context) => {
  const survey = await openSurvey(context, 2, { ranks: true });
  const open = (options, changes = {}) =>
    openInbox(
      { job: { ...survey.job, ...changes }, identity: survey.identities.alpha },
      { key: survey.path("alpha.key"), ...options },
    );
  const sealed = survey.path("inbox");
  await expect(open({})).rejects.toThrow("Name their folder with --sealed");
  await expect(open({ sealed }, { minContributors: undefined })).rejects.toThrow("takes no sealed files");
  await expect(open({ sealed, replies: sealed }, { ranks: false })).rejects.toThrow("Leave out --replies");
  await expect(open({ sealed, replies: survey.path("job.json/out") })).rejects.toThrow("cannot take the replies");
  await expect(open({ sealed: survey.path("nowhere") })).rejects.toThrow("nowhere does not exist");
  for (let file = 0; file <= 10_000; file++) survey.write(`inbox/${file}.sealed`, "");
  await expect(open({ sealed })).rejects.toThrow("holds 10001 sealed files, and a job takes at most 10000");
});

test("a reply lands in its folder whatever its name, and one that cannot holds up no other", async (context) => {
  const survey = await openSurvey(context, 2);
  mkdirSync(survey.path("out/blocked.reply"), { recursive: true });
  symlinkSync(survey.path("job.json"), survey.path("out/link.reply"));
  const before = [survey.list(), survey.read("job.json")];
  const replies = ["blocked", "a/../../b", "link", "nul"].map((name) => ({ name, bytes: Buffer.from(name) }));
  expect(() => writeReplies(survey.path("out"), replies)).toThrow("blocked.reply cannot be written");
  expect(survey.list("out")).toEqual(["%6Eul.reply", "a%2F..%2F..%2Fb.reply", "blocked.reply", "link.reply"]);
  expect([survey.list(), survey.read("job.json")]).toEqual(before);
});

test("sealing again keeps the earlier receipt, and a failure writes nothing", async (context) => {
  const survey = await openSurvey(context, 2, { ranks: true });
  await contribute(survey, "acme", [1]);
  const first = readFileSync(survey.path("inbox/acme.receipt"));
  await contribute(survey, "acme", [2]);
  expect(readFileSync(survey.path("inbox/acme.earlier-1.receipt"))).toEqual(first);
  await expect(contribute(survey, "acme", ["much"])).rejects.toThrow("acme.csv line 2");
  await expect(contribute(survey, "../acme", [3], { stem: "inbox/acme" })).rejects.toThrow("cannot name a contributor");
  expect(survey.list("inbox")).toEqual(["acme.csv", "acme.earlier-1.receipt", "acme.receipt", "acme.sealed"]);
});

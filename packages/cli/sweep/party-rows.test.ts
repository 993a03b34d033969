// --party-rows none, between real processes. All rows are made up.

import { openInbox } from "@blindsort/collection";
import { formatToken } from "@blindsort/job";
import { runParty } from "@blindsort/party";
import { expect, test } from "vitest";
import { ownRowsOf } from "../../party/test/jobs.ts";
import { withListener } from "../src/listening.ts";
import { openSession } from "../src/session.ts";
import { Desk, expectFailure, succeeded } from "../test/desk.ts";
import { contribute, openSurvey, runSurvey } from "../test/survey.ts";

const unwrapped = (text) => text.replace(/\s+/g, " ");

async function closedSurvey(context) {
  const survey = await openSurvey(context, 3, { security: "malicious" });
  survey.job.partyRows = "none";
  survey.saveJob("job.json");
  await contribute(survey, "acme", [30, 10]);
  return survey;
}

test("a party refuses its own --input, and without one the survey runs", async (context) => {
  const survey = await closedSurvey(context);
  expectFailure(await survey.join("beta", "--sealed inbox").ended, 2, /no party add rows.*Leave out --input/);
  (await runSurvey(survey, "--sealed inbox")).forEach(succeeded);
  expect(survey.read("out.csv")).toBe("pay\n10\n30\n");
});

test("a party that was changed to send rows anyway is named by all others, and nothing is revealed", async (context) => {
  const survey = await closedSurvey(context);
  const honest = ["alpha", "gamma"].map((name) => survey.run(`party --job job.json --key ${name}.key --sealed inbox`));
  honest.push(survey.join("orchestrator").ended);

  const paths = { job: survey.path("job.json"), key: survey.path("beta.key"), sealed: survey.path("inbox") };
  const session = await openSession(paths, "party");
  const { contributions } = await openInbox(session, paths);
  const madeUp = await ownRowsOf(session.job, [["pay"], [1], [2], [3]]);
  const cheating = withListener(session, undefined, (listener) => runParty(session, listener, madeUp, contributions));
  await expect(cheating).rejects.toMatchObject({ exitCode: 3 });

  for (const ended of await Promise.all(honest)) expectFailure(ended, 3, /^error: beta (brought rows|did not follow)/);
  expect(survey.outputs()).toEqual([]);
});

test("init warns of a survey to which parties may add rows, and writes version 3 for one to which they may not", async (context) => {
  const desk = new Desk(context);
  const parties = [..."ab"].map(
    (name, port) => `--party ${name},wss://127.0.0.1:${port + 1},${formatToken(name.repeat(64), name.repeat(64))}`,
  );
  const init = `init ${parties.join(" ")} --column pay:uint8 --quantiles 0.5 --to a`;
  for (const [flag, version, warned] of [
    ["", 2, true],
    [" --party-rows all", 2, true],
    [" --party-rows none", 3, false],
  ]) {
    const ended = await desk.run(`${init} --min-contributors 3${flag}`);
    succeeded(ended);
    expect(JSON.parse(desk.read("job.json")).version).toBe(version);
    expect(/Warning: parties may add rows.*--party-rows none/.test(unwrapped(ended.stderr))).toBe(warned);
  }
  expectFailure(await desk.run(`${init} --party-rows none`), 2, /Add --min-contributors/);
});

test("run seals even two files, so that no party owns a row", async (context) => {
  const desk = new Desk(context, { "a.csv": "pay\n3\n1\n", "b.csv": "pay\n2\n" });
  expect(succeeded(await desk.run("run a.csv b.csv --party-rows none --stats stats.json"))).toBe("pay\n1\n2\n3\n");
  const { contributors, perParty } = JSON.parse(desk.read("stats.json"));
  expect([contributors, ...perParty.map(({ rows }) => rows)]).toEqual([2, 0, 0, 0]);
});

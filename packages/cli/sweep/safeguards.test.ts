// Vetting an inbox, replies and reruns, between real processes. All rows are made up.

import { mkdirSync } from "node:fs";
import { expect, test } from "vitest";
import { expectFailure, succeeded } from "../test/desk.ts";
import { contribute, openSurvey, runSurvey } from "../test/survey.ts";

const ALPHA = "--job job.json --key alpha.key --sealed inbox";

test("what inbox prints, in either format, lets only those files run", async (context) => {
  const survey = await openSurvey(context, 2, {}, 2);
  survey.write("roster.csv", "name,staff\nacme,1\nbolt,2\nTotal,3\n");
  const { digest } = await contribute(survey, "acme", [5, 7]);
  const early = await survey.run(`inbox ${ALPHA} --roster roster.csv`);
  expect([early.code, early.stdout]).toEqual([
    2,
    `name,rows,digest,status\nacme,2,${digest},good\nbolt,,,missing\nTotal,,,missing\n`,
  ]);

  await contribute(survey, "made up", [1]);
  for (const format of ["csv", "json"]) {
    survey.write(
      `list.${format}`,
      succeeded(await survey.run(`inbox ${ALPHA} --roster roster.csv --format ${format}`)),
    );
    const refused = await survey.run(`party ${ALPHA} --expect list.${format}`);
    expectFailure(refused, 2, /^error: .*from made up.*does not list as good[^\n]*\n$/);
    expect(refused.stderr).not.toContain("Waiting");
  }
  survey.write("typo.csv", `digest\n${digest.slice(1)}\n`);
  expectFailure(await survey.run(`party ${ALPHA} --expect typo.csv`), 2, /typo.csv line 2: .* is not a digest/);
});

test("parties say when none keeps the replies, and warn of a rerun in which one has rows", async (context) => {
  const survey = await openSurvey(context, 2, { ranks: true });
  await contribute(survey, "acme", [5, 30]);
  for (const ended of (await runSurvey(survey, "--sealed inbox")).slice(0, 2)) {
    succeeded(ended);
    expect(ended.stderr).toMatch(/Warning: no party has --replies.*\nDone, but no contributor has its ranks[^\n]*\n$/s);
  }

  // Alpha's one reply cannot be written.
  mkdirSync(survey.path("outbox/acme.reply"), { recursive: true });
  const [alpha, beta] = await Promise.all([
    survey.join("alpha", "--sealed inbox --replies outbox --output own.csv").ended,
    survey.run("party --job job.json --key beta.key --sealed inbox"),
    survey.join("orchestrator").ended,
  ]);
  expectFailure(alpha, 2, /acme.reply cannot be written/);
  expect(survey.read("own.csv")).toBe("pay,rank\n20,3\n10,2\n");
  for (const { stderr } of [alpha, beta]) expect(stderr).toMatch(/Warning: .*a party brings rows of its own/);
  expect(beta.stderr).not.toContain("no party has --replies");
  expect(beta.stderr).toMatch(/Done\. Ask alpha for the contributors' replies\.\n$/);
});

test("in version 3, one party's --again does not let it rerun with rows", async (context) => {
  const survey = await openSurvey(context, 2, { column: ["pay:uint16[0..999]"], top: 1 });
  await contribute(survey, "acme", [50, 30]);
  (await runSurvey(survey, "--sealed inbox")).forEach(succeeded);
  const [alpha, beta, orchestrator] = await Promise.all([
    survey.join("alpha", "--sealed inbox --again").ended,
    survey.run("party --job job.json --key beta.key --sealed inbox"),
    survey.join("orchestrator").ended,
  ]);
  expectFailure(beta, 2, /a party brings rows of its own.*--again/);
  for (const ended of [alpha, orchestrator]) expectFailure(ended, 3, /beta/);
  expect(survey.read("out.csv")).toBe("pay\n30\n");
});

// Every question with contributors on every engine, and contributors that seal what no table could give.

import { rmSync } from "node:fs";
import { queryOf } from "@blindsort/job";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { unpackRows } from "../../sealed/src/packed-rows.ts";
import { writeSealed } from "../../sealed/src/sealed-file.ts";
import { sealFile } from "../src/contributors/seal-file.ts";
import { expectFailure, succeeded } from "../test/desk.ts";
import { openSurvey, runSurvey } from "../test/survey.ts";

/** Made up. Cooks come from three owners, clerks from two, and pilots from one. */
const FIRMS = {
  acme: ["cook,30", "clerk,50", "cook,10"],
  bolt: ["pilot,90", "cook,20", "pilot,80"],
  core: ["clerk,40", "cook,30"],
  dorm: [],
};
const column = ["role:text(5)", "pay:uint8"];
const groupBy = ["role"];

const QUESTIONS = [
  [{ select: ["pay"], schedule: "merge" }, "pay 10 20 30 30 40 50 80 90"],
  [{ by: ["pay:desc"], select: ["role"], top: 3, schedule: "batcher" }, "role pilot pilot clerk"],
  [{ groupBy, at: ["2:pay"] }, "role,position,pay clerk,2,50 cook,2,20 pilot,2,90"],
  [
    { groupBy, select: ["pay"], quantiles: ["0.5"], count: true, minRows: 1, minOwners: 2 },
    "role,count,quantile,pay clerk,2,0.5,40 cook,4,0.5,20",
  ],
];

async function surveyOfFirms(context, parties, options) {
  const survey = await openSurvey(context, parties, { column, ...options });
  for (const [name, rows] of Object.entries(FIRMS)) {
    survey.write(`${name}.csv`, ["role,pay", ...rows, ""].join("\n"));
    const [job, input, out] = ["job.json", `${name}.csv`, `inbox/${name}.sealed`].map((path) => survey.path(path));
    await sealFile({ job, input, name, out });
  }
  return survey;
}

/** Seeded noise in place of rows. */
async function sealNoise(survey, count) {
  const { job } = survey;
  const bits = queryOf(job).row.bits;
  const length = count * Math.ceil(bits / 8);
  const [noise] = fc.sample(fc.noBias(fc.uint8Array({ minLength: length, maxLength: length })), {
    seed: 1,
    numRuns: 1,
  });
  const seeds = job.parties.map((_, part) => new Uint8Array(32).fill(part));
  survey.write("inbox/noise.sealed", (await writeSealed(job, "noise", unpackRows(noise, count, bits), seeds)).bytes);
}

describe.each([
  [2, "semi-honest"],
  [3, "malicious"],
])("%i parties, %s", (parties, security) => {
  test.for(QUESTIONS)("answer %j", async ([options, expected], context) => {
    const narrowed = options.groupBy || options.top ? {} : { column: [column[1]] };
    const survey = await surveyOfFirms(context, parties, { ...options, ...narrowed, security });
    (await runSurvey(survey, "--sealed inbox")).forEach(succeeded);
    expect(survey.read("out.csv").trim().split("\n").join(" ")).toBe(expected);
  });

  test("give ranks within groups, and none in a withheld group", async (context) => {
    const survey = await surveyOfFirms(context, parties, {
      ranks: true,
      groupBy,
      count: true,
      minRows: 1,
      minOwners: 2,
      security,
    });
    (await runSurvey(survey, "--sealed inbox --replies NAME")).forEach(succeeded);
    const open = async (name) =>
      succeeded(await survey.run(`open beta/${name}.reply --receipt inbox/${name}.receipt --input ${name}.csv`));
    expect(await open("acme")).toBe("role,pay,count,rank\ncook,30,4,3\nclerk,50,2,2\ncook,10,4,1\n");
    expect(await open("bolt")).toBe("role,pay,count,rank\npilot,90,,\ncook,20,4,2\npilot,80,,\n");
    expect(await open("dorm")).toBe("role,pay,count,rank\n");
  });

  test("print any sealed bits as rows", async (context) => {
    const types = ["pay:float64?", "role:text(9)", "since:date", "seen:timestamp?", "shift:time", "cost:decimal(2)"];
    const select = types.map((type) => type.split(":")[0]);
    const survey = await openSurvey(context, parties, { column: types, select, security });
    await sealNoise(survey, 200);
    const parts = survey.job.parties.map(({ name }) =>
      survey.run(`party --job job.json --key ${name}.key --sealed inbox`),
    );
    const orchestrator = survey.join("orchestrator", "--output out.json").ended;
    (await Promise.all([...parts, orchestrator])).forEach(succeeded);
    expect(JSON.parse(survey.read("out.json"))).toHaveLength(200);
  });

  test.for([
    { groupBy, count: true, minOwners: 2 },
    { select: ["role", "pay"], schedule: "merge" },
  ])("name a contributor whose rows are not in the order that %j needs", async (options, context) => {
    const survey = await surveyOfFirms(context, parties, {
      ...options,
      ...(options.count && { by: undefined, column: [column[0]] }),
      security,
    });
    // More than three owners' rows are sorted whole, and not merged.
    rmSync(survey.path("inbox/core.sealed"));
    await sealNoise(survey, 20);
    const ended = await runSurvey(survey, "--sealed inbox");
    for (const outcome of ended.slice(0, -1)) expectFailure(outcome, 3, /contributor noise/);
    expect(survey.outputs()).toEqual([]);
  });
});

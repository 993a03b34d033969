// Surveys of made-up rows, as commit 00850f1 wrote and answered them. They are never rewritten, and their keys guard
// nothing. Only the built command touches them, so that no change to the source can change what is held to them.

import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { freePort } from "./consortium.ts";
import { Desk, expectFailure, succeeded } from "./desk.ts";

const FOLDER = fileURLToPath(new URL("released/00850f1", import.meta.url));

export const SURVEYS = readdirSync(FOLDER).filter((name) => existsSync(`${FOLDER}/${name}/job.json`));
export const QUICK = ["medians-by-group", "ranks-two-parties-empty-cells"];

export async function holdsToRelease(context, survey) {
  const desk = new Desk(context);
  for (const from of [survey, "rows"]) cpSync(`${FOLDER}/${from}`, desk.path("."), { recursive: true });
  cpSync(desk.path("runs"), desk.path("alpha.key.runs"), { recursive: true });
  const job = JSON.parse(desk.read("job.json"));
  for (const party of job.parties) party.url = `wss://127.0.0.1:${await freePort()}`;
  desk.write("job.json", JSON.stringify(job));
  for (const name of ["alpha", "beta", "gamma", "orchestrator"]) {
    cpSync(`${FOLDER}/keys/${name}.json`, desk.path(`${name}.key`));
  }
  const party = (name, more = "") => desk.run(`party --job job.json --key ${name}.key --sealed inbox ${more}`.trim());

  // The stored record still refuses another set, for this job and for a new one with the same question.
  cpSync(desk.path("inbox"), desk.path("fewer"), { recursive: true });
  rmSync(desk.path("fewer/firm-d.sealed"));
  expectFailure(await party("alpha", "--sealed fewer"), 2, /ran this job .*gone: firm-d.*--again/);
  if (!QUICK.includes(survey)) {
    desk.write("retitled.json", JSON.stringify({ ...job, title: "Another title" }));
    const seal = (firm) =>
      `seal --job retitled.json --input ${firm}.csv --name firm-${firm} --out fewer/firm-${firm}.sealed`;
    (await Promise.all(["a", "b", "c"].map((firm) => desk.run(seal(firm))))).forEach(succeeded);
    const retitled = await party("alpha", "--sealed fewer --job retitled.json");
    expectFailure(retitled, 2, /the same question .*gone: firm-d.*--again/);
  }

  const options = {
    alpha: job.ranks ? "--replies anew" : "",
    beta: survey.endsWith("party-rows") ? "--input own.csv" : "",
  };
  const [result] = (
    await Promise.all([
      desk.run("orchestrate --job job.json --key orchestrator.key"),
      ...job.parties.map(({ name }) => party(name, options[name])),
    ])
  ).map(succeeded);
  if (!job.ranks) return expect(result).toBe(desk.read("result.csv"));

  // A stored receipt opens the stored reply, and the one that was just made.
  for (const firm of QUICK.includes(survey) ? ["a"] : ["a", "b", "c", "d"]) {
    const open = (folder) =>
      desk.run(`open ${folder}/firm-${firm}.reply --receipt receipts/firm-${firm}.receipt --input ${firm}.csv`);
    for (const opened of await Promise.all(["replies", "anew"].map(open))) {
      expect(succeeded(opened)).toBe(desk.read(`ranks/firm-${firm}.csv`));
    }
  }
}

// Random studies on made-up rows, run between parties in memory, with or without sealed files.

import {
  checkJob,
  formatJob,
  ORCHESTRATOR,
  parseJob,
  prepareRows,
  queryOf,
  rankedTable,
  revealedTables,
} from "@blindsort/job";
import { trimmedRows } from "@blindsort/query";
import { openReply, seal } from "@blindsort/sealed";
import fc from "fast-check";
import { expect } from "vitest";
import { jobOf, tableOf, unsealAll } from "../../sealed/test/survey.ts";
import { planJob, runOrchestrator, runParty } from "../src/index.ts";
import { cellsOf, NAMES } from "./jobs.ts";
import { MemoryNetwork } from "./memory-mesh.ts";
import { PLACES, plainAnswers, print } from "./plain-study.ts";
import "./world.ts";

export const COLUMNS = [
  "g:choice(a,b,c)?",
  "h:uint1",
  "x:int4?",
  "y:decimal(2)[-5..99.5]?",
  "z:int64",
  "u:uint8[10..200]",
  "q:int8?",
  "id:uint8",
];
const HEADER = COLUMNS.map((column) => column.split(":")[0]);
const OWNERS = ["zenith", "Ärzte", "b", "Acme, Inc.", "b2"];

const orEmpty = (values) => fc.option(values, { freq: 5 });
const row = fc.record({
  g: orEmpty(fc.constantFrom("a", "a", "b", "c")),
  h: fc.bigInt(0n, 1n),
  x: orEmpty(fc.bigInt(-3n, 2n)),
  y: orEmpty(fc.oneof(fc.constantFrom(-500n, -1n, 0n, 1n, 9950n), fc.bigInt(-500n, 9950n))),
  z: fc.constantFrom(2n ** 63n - 1n, 2n ** 63n - 2n, -(2n ** 63n), -(2n ** 63n), 7n),
  u: fc.bigInt(10n, 200n),
  q: orEmpty(fc.constantFrom(0n, 1n, 3n, 7n, 20n, 127n)),
});

const maybe = (fields) => fc.record(fields, { requiredKeys: [] });
const yes = fc.constant(true);
const numbers = fc.shuffledSubarray(["x", "y", "z", "u"], { minLength: 1, maxLength: 2 });
const key = fc.constantFrom("x", "x:desc", "y", "y:desc", "u");
const fullOrder = fc.constantFrom(["x", "id"], ["y:desc", "id:desc"], ["q", "x:desc", "id"]);
const shown = fc.shuffledSubarray(["id", "y", "@owner"], { minLength: 1 });
const join = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));

export const KINDS = {
  measures: maybe({ count: yes, countOwners: yes, sum: numbers, mean: numbers }).map((asked) =>
    Object.keys(asked).length > 0 ? asked : { mean: ["y"] },
  ),
  quantiles: key.chain((by) => {
    const itself = fc.constant([by.split(":")[0]]);
    return join(
      fc.record({
        by: fc.constant([by]),
        quantiles: fc.array(fc.constantFrom(0, 0.1, 0.25, 0.5, 0.875, 1), { minLength: 1, maxLength: 3 }),
        interpolate: fc.boolean(),
      }),
      maybe({ count: yes, countOwners: yes, sum: itself, mean: itself }),
    );
  }),
  top: join(fc.record({ by: fullOrder, top: fc.constantFrom(1, 2, 50), select: shown }), maybe({ count: yes })),
  at: fc.record({ by: fullOrder, at: fc.tuple(shown, shown).map(([first, third]) => [`1:${first}`, `3:${third}`]) }),
  every: fc.record({ by: fullOrder, select: shown, groupBy: fc.constant(undefined) }),
  ranks: join(fc.record({ by: key.map((by) => [by]), ranks: yes }), maybe({ count: yes })),
  fill: fc.record({ by: key.map((by) => [by]), fill: fc.constantFrom("q:1", "q:10", "q:25", "q:1000") }),
};

const grouping = fc.record({
  groupBy: fc.constantFrom(undefined, ["g"], ["h"], ["h", "g"]),
  minRows: fc.constantFrom(1, 1, 2, 3),
  minOwners: fc.constantFrom(undefined, undefined, 2),
  maxShare: fc.constantFrom(undefined, undefined, undefined, 0.5, 0.7),
});

/** One question of each of these kinds. `fixed` overrides what is drawn. */
export function studies(kinds, { parties = 3, maxRows = 7, ...fixed } = {}) {
  const questions = kinds.map((kind, index) => join(fc.constant({ name: `${kind} ${index}` }), grouping, KINDS[kind]));
  const method = fc.record({
    overlap: fc.constantFrom("trim", "trim", "allow"),
    padRows: fc.constantFrom(undefined, undefined, maxRows),
    schedule: fc.constantFrom("shellsort-swiss", "batcher", "merge"),
    optimize: fc.constantFrom("bytes", "rounds"),
    sealed: fc.boolean(),
  });
  const file = fc.array(row, { maxLength: maxRows, size: "max" });
  return fc
    .tuple(fc.tuple(...questions), method, fc.tuple(...OWNERS.map(() => file)))
    .map(([questions, drawn, files]) => {
      const study = { questions, parties, ...drawn, ...fixed };
      return { study, files: study.sealed ? files : files.slice(0, parties) };
    });
}

/** All rows, each with its owner and a number of its own. */
export function rowsOf({ sealed }, files) {
  return files
    .flatMap((rows, file) => rows.map((cells) => ({ ...cells, owner: (sealed ? OWNERS : NAMES)[file] })))
    .map((cells, id) => ({ ...cells, id: BigInt(id) }));
}

/** A study of one question is asked as a job without a study. */
export async function jobOfStudy({ parties = 3, sealed, questions, overlap, ...method }) {
  const [{ name, ...only }] = questions;
  const asked = questions.length === 1 ? only : { questions, overlap };
  const job = {
    ...jobOf({ column: COLUMNS, by: undefined, ...asked, ...method }, parties),
    ...(asked.overlap === "trim" && { countTrimmed: true }),
  };
  if (!sealed) delete job.minContributors;
  return parseJob(Buffer.from(formatJob(checkJob(job))), "job.json");
}

/** `craft` may replace what a contributor has sealed. */
export async function runStudy(study, files, craft = (_job, _name, bytes) => bytes) {
  const job = await jobOfStudy(study);
  const all = rowsOf(study, files);
  const names = (study.sealed ? OWNERS : NAMES).slice(0, files.length);
  const tables = await Promise.all(
    names.map((name) => {
      const lines = all
        .filter(({ owner }) => owner === name)
        .map((cells) => HEADER.map((column) => print(cells[column], PLACES[column])));
      // Random numbers can add up like a total.
      return tableOf(job, [HEADER, ...lines, ""].join("\n"), { decimal: "point", keepLines: "2-999" });
    }),
  );
  const sealed = study.sealed ? await Promise.all(tables.map((table, file) => seal(job, names[file], table))) : [];
  const held = await Promise.all(sealed.map(async ({ name, bytes }) => unsealAll(job, await craft(job, name, bytes))));
  const owned = job.parties.map((_, party) => prepareRows(job, study.sealed ? undefined : tables[party]));

  const network = new MemoryNetwork();
  const session = (name, fingerprint) => ({ job, identity: { name, fingerprint, network } });
  const [{ records, stats }, ...outcomes] = await Promise.all([
    runOrchestrator(session(ORCHESTRATOR, job.orchestrator)),
    ...job.parties.map(({ name, fingerprint }, party) =>
      runParty(
        session(name, fingerprint),
        undefined,
        owned[party],
        held.map((parts) => parts[party]),
      ),
    ),
  ]);
  const ranksOf = (file) => {
    const { ranks, replies } = outcomes[study.sealed ? 0 : file];
    if (!study.sealed)
      return cellsOf(rankedTable(job, { rowCount: owned[file].real, columns: [] }, ranks, owned[file].origins));
    return cellsOf(openReply({ path: "", ...replies[file] }, sealed[file].receipt, tables[file])).map((cells) =>
      cells.slice(HEADER.length),
    );
  };
  const answers = revealedTables(job, records).map((answer) => [
    answer.output.name ?? study.questions[0].name,
    cellsOf(answer),
  ]);
  return {
    job,
    stats,
    records,
    messages: network.messages,
    counts: [owned.map(({ rows }) => rows.count), held.map(([{ rows }]) => rows)],
    answers: {
      tables: Object.fromEntries(answers),
      trimmed: trimmedRows(queryOf(job), records),
      ranks: outcomes[0].ranks && files.flatMap((_, file) => ranksOf(file)),
    },
  };
}

/** The answers must be those in the clear, and the cost that of the plan. */
export async function expectPlainAnswers({ study, files }, alsoCheck = (_answers) => {}) {
  const run = await runStudy(study, files);
  expect(run.answers).toEqual(plainAnswers(study, rowsOf(study, files)));
  await alsoCheck(run.answers);
  if (run.stats.attempts > 1) return;
  const { phases, comparators, layers, schedule } = await planJob(run.job, ...run.counts);
  const bytes = ({ sort, group }) => [sort.bytes, group?.bytes];
  expect(run.stats).toMatchObject({ comparators, layers, schedule });
  expect(bytes(run.stats.phases)).toEqual(bytes(phases));
}

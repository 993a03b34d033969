// Random studies on every engine, against exact arithmetic, and their statistics against DuckDB too.

import { DuckDBInstance } from "@duckdb/node-api";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PLACES, print, trimmingOf } from "../test/plain-study.ts";
import { expectPlainAnswers, KINDS, rowsOf, studies } from "../test/studies.ts";

const database = await (await DuckDBInstance.create(":memory:")).connect();
const NUMBERS = ["h", "x", "y", "z", "u"];

/** Over the rows of a group, or over its cells in one column. */
function meetsSql({ minRows, minOwners = 1, maxShare = 1 }, column, over = "") {
  const owners = `list(owner) FILTER (${column} IS NOT NULL) ${over}`;
  return `coalesce(len(${owners}) >= ${minRows} AND list_unique(${owners}) >= ${minOwners}
    AND list_max(map_values(list_histogram(${owners}))) <= ${maxShare} * len(${owners}), false)`;
}

function trimmedSql({ groups, cells, minimums }) {
  const over = `OVER (PARTITION BY ${[...groups, "1"]})`;
  const left = cells.map((name) => `CASE WHEN ${meetsSql(minimums, name, over)} THEN ${name} END AS ${name}`);
  return `(SELECT * ${left.length > 0 ? `REPLACE (${left})` : ""} FROM pay QUALIFY ${meetsSql(minimums, "id", over)})`;
}

/** Each line as SQL gives it. A mean or an interpolated quantile is a number, since there SQL rounds. */
async function linesInSql(question, source) {
  const { groupBy = [], count, countOwners, sum = [], mean = [], quantiles, interpolate, by } = question;
  const [key, descending] = by?.[0].split(":") ?? [];
  const order = `WITHIN GROUP (ORDER BY ${interpolate ? `${key}::DOUBLE` : key} ${descending ?? ""})`;
  const columns = [
    ...groupBy.map((name) => `${name}::TEXT`),
    ...(count ? ["count(*)::TEXT"] : []),
    ...(countOwners ? ["count(DISTINCT owner)::TEXT"] : []),
    ...sum.map((name) => `CASE WHEN ${meetsSql(question, name)} THEN sum(${name})::TEXT END`),
    ...mean.map((name) => `CASE WHEN ${meetsSql(question, name)} THEN avg(${name})::DOUBLE END`),
  ];
  const picks = (quantiles ?? []).map((p) =>
    interpolate ? `percentile_cont(${p}) ${order}` : `(percentile_disc(${p}) ${order})::TEXT`,
  );
  const grouped = groupBy.length > 0;
  const result = await database.runAndReadAll(`
    SELECT ${[...columns, ...picks]} FROM ${source} WHERE ${key ?? "id"} IS NOT NULL ${grouped ? `GROUP BY ${groupBy}` : ""}
    HAVING ${meetsSql(question, "id")} ${grouped ? `ORDER BY ${groupBy.map((name) => `${name} NULLS LAST`)}` : ""}`);
  return result
    .getRowsJS()
    .flatMap(
      (line) =>
        quantiles?.map((p, at) => [...line.slice(0, columns.length), String(p), line[columns.length + at]]) ?? [line],
    );
}

async function expectSqlAnswers({ study, files }, answers) {
  await database.run(
    "CREATE OR REPLACE TABLE pay (id INT, owner TEXT, g TEXT, h INT, x INT, y DECIMAL(9, 2), z BIGINT, u INT)",
  );
  for (const row of rowsOf(study, files)) {
    const texts = [print(row.id), row.owner, row.g, ...NUMBERS.map((name) => print(row[name], PLACES[name]))];
    await database.run(`INSERT INTO pay VALUES (${texts.map((text) => (text === null ? "NULL" : `'${text}'`))})`);
  }
  const trimming = trimmingOf(study);
  for (const question of study.questions) {
    const lines = await linesInSql(question, trimming.questions.includes(question) ? trimmedSql(trimming) : "pay");
    const near = (text, number) =>
      text !== null && Math.abs(Number(text) - number) <= 0.00501 + 1e-12 * Math.abs(number);
    const ours = answers.tables[question.name].map((line, at) =>
      line.map((text, column) =>
        typeof lines[at]?.[column] === "number" && near(text, lines[at][column]) ? lines[at][column] : text,
      ),
    );
    expect(ours).toEqual(lines);
  }
}

describe.each([
  [{ parties: 3, maxRows: 9 }, 8],
  [{ parties: 3, security: "malicious" }, 2],
  [{ parties: 2, ot: "softspoken", maxRows: 3, optimize: "rounds", schedule: "batcher" }, 1],
])("with %j", (fixed, numRuns) => {
  const holds = (kinds, check, more) =>
    fc.assert(fc.asyncProperty(studies(kinds, { ...fixed, ...more }), check), {
      seed: numRuns + String(kinds).length,
      numRuns,
      endOnFailure: true,
    });

  test("counts, sums, means and quantiles equal DuckDB's", () =>
    holds(["measures", "quantiles", "measures"], (drawn) =>
      expectPlainAnswers(drawn, (answers) => expectSqlAnswers(drawn, answers)),
    ));

  test("a study of every kind of question equals the same in the clear", () =>
    holds(Object.keys(KINDS), expectPlainAnswers));

  test.each(Object.keys(KINDS))("%s alone equals the same in the clear", (kind) =>
    holds([kind], expectPlainAnswers, { padRows: undefined }),
  );

  test.each(Object.keys(KINDS))("padding changes no answer to %s", (kind) =>
    holds([kind], expectPlainAnswers, { padRows: (fixed.maxRows ?? 7) + 1 }),
  );
});

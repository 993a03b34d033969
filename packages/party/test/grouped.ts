// Random questions by group on made-up rows, and their answers in the clear.

import { SCHEDULE_NAMES } from "@blindsort/schedule";
import fc from "fast-check";
import { expect } from "vitest";
import { planJob } from "../src/index.ts";
import { NAMES } from "./jobs.ts";
import { runJob } from "./world.ts";

const COLUMNS = ["site:text(1)?", "role:uint2?", "pay:int4?", "id:uint7"];
const [SITE, ROLE, PAY, ID] = COLUMNS.keys();
const AT = { site: SITE, role: ROLE, pay: PAY, id: ID };

const orEmpty = (values) => fc.option(values, { freq: 6 });
const row = fc.tuple(orEmpty(fc.constantFrom("a", "b")), orEmpty(fc.nat(2)), orEmpty(fc.integer({ min: -3, max: 3 })));
const shown = fc.shuffledSubarray(["pay", "id"], { minLength: 1 });
const place = fc.tuple(fc.integer({ min: 1, max: 5 }), shown).map(([position, names]) => `${position}:${names}`);

export const QUESTIONS = {
  quantiles: fc.record(
    {
      quantiles: fc.array(fc.constantFrom(0, 0.1, 0.25, 0.5, 0.75, "0.3333333333333333", 0.99, 1), {
        minLength: 1,
        maxLength: 3,
      }),
      select: shown,
    },
    { requiredKeys: ["quantiles"] },
  ),
  top: fc.record({ top: fc.oneof(fc.integer({ min: 1, max: 4 }), fc.constant(1000)), select: shown }),
  at: fc.record({ at: fc.array(place, { minLength: 1, maxLength: 3 }) }),
  ranks: fc.constant({ ranks: true }),
  count: fc.constant({ count: true }),
};

export function groupedJobs(parties, kind, { maxRows = 12, ...fixed } = {}) {
  const names = NAMES.slice(0, parties);
  const files = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.array(fc.array(row, { maxLength: maxRows, size: "max" }), {
        minLength: parties,
        maxLength: parties,
      }),
    },
    { weight: 1, arbitrary: row.map((only) => names.map((_, party) => (party === 1 ? [only] : []))) },
  );
  const common = fc.record({
    groupBy: fc.constantFrom(["role"], ["site"], ["site", "role"], undefined),
    by: fc.constantFrom(["pay"], ["pay:desc"]),
    count: fc.boolean(),
    minRows: fc.constantFrom(undefined, 1, 1, 2, 3, 40),
    minOwners: fc.constantFrom(undefined, 2, parties),
    schedule: fc.constantFrom(...SCHEDULE_NAMES.filter((name) => parties === 3 || name !== "shellsort-paper")),
    optimize: fc.constantFrom("bytes", "rounds"),
  });
  const to =
    kind === "ranks"
      ? fc.constant(undefined)
      : fc.option(fc.subarray([...names, "orchestrator"], { minLength: 1 }), { nil: undefined });
  return fc.tuple(files, common, QUESTIONS[kind], to).map(([files, common, question, to]) => {
    let id = 0;
    const job = { to, ...(to && !to.includes("orchestrator") && to.length > 1 && { orchestrator: undefined }) };
    return {
      options: { column: COLUMNS, ...common, ...question, ...fixed, job },
      files: files.map((rows) => rows.map((cells) => [...cells, id++])),
    };
  });
}

const text = (cell) => (cell === null ? null : String(cell));
/** Empty cells come last in either direction. */
const compare = (a, b, sign = 1) => (a === b ? 0 : a === null ? 1 : b === null ? -1 : a < b ? -sign : sign);

/** The groups that are not withheld, in order, each with its rows in order. */
function groupsOf({ options, files }) {
  const { groupBy = [], quantiles, count, minOwners = 1, by } = options;
  const minRows = options.minRows ?? (groupBy.length > 0 && (quantiles || count) ? 5 : 1);
  const groups = new Map();
  for (const [owner, rows] of files.entries()) {
    for (const cells of rows.filter((cells) => !quantiles || cells[PAY] !== null)) {
      const name = groupBy.map((column) => cells[AT[column]]);
      const group = groups.get(JSON.stringify(name)) ?? { name, rows: [], owners: new Set() };
      groups.set(JSON.stringify(name), group);
      group.rows.push(cells);
      group.owners.add(owner);
    }
  }
  const order = (a, b) => compare(a[PAY], b[PAY], by[0].endsWith("desc") ? -1 : 1);
  return [...groups.values()]
    .filter(({ rows, owners }) => rows.length >= minRows && owners.size >= minOwners)
    .sort((a, b) => a.name.map((cell, at) => compare(cell, b.name[at])).find(Boolean) ?? 0)
    .map((group) => ({ ...group, order, rows: group.rows.sort(order) }));
}

/** Each line of the result, as the lines that it may be: the order of ties is free. */
function linesOf(job) {
  const { quantiles, top, at, count } = job.options;
  const places = at?.map((spelling) => spelling.split(/[:,]/));
  const columns = at
    ? [...new Set(places.flatMap(([, ...names]) => names))]
    : (job.options.select ?? (quantiles ? ["pay"] : []));
  const lines = groupsOf(job).flatMap(({ name, rows }) => {
    const start = [...name, ...(count ? [rows.length] : [])];
    const line = (label, position, named = columns) =>
      rows
        .filter((cells) => cells[PAY] === rows[position - 1][PAY])
        .map((cells) =>
          [...start, ...label, ...columns.map((column) => (named.includes(column) ? cells[AT[column]] : null))].map(
            text,
          ),
        );
    if (quantiles) return quantiles.map((p) => line([p], Math.max(1, Math.ceil(p * rows.length - 1e-9))));
    const placed = rows.filter((cells) => cells[PAY] !== null);
    if (top) return placed.slice(0, top).map((_, index) => line([], index + 1));
    if (!at) return [[start.map(text)]];
    return [1, 2, 3, 4, 5].slice(0, placed.length).flatMap((position) => {
      const named = places.flatMap(([given, ...names]) => (Number(given) === position ? names : []));
      return named.length > 0 ? [line([position], position, named)] : [];
    });
  });
  const label = quantiles ? ["quantile"] : at ? ["position"] : [];
  return { header: [...(job.options.groupBy ?? []), ...(count ? ["count"] : []), ...label, ...columns], lines };
}

export async function expectClearAnswer(job) {
  const { options, files } = job;
  const run = await runJob(options, files);
  if (run.stats.attempts === 1) {
    const { phases } = await planJob(
      run.question,
      run.stats.perParty.map(({ rows }) => rows),
    );
    expect(run.stats.phases.sort.bytes).toBe(phases.sort.bytes);
    expect(run.stats.phases.group?.bytes).toBe(phases.group?.bytes);
  }
  if (options.ranks) {
    const groups = groupsOf(job);
    const told = (cells) => {
      const group = groups.find(({ rows }) => rows.includes(cells));
      const rank = group && 1 + group.rows.filter((other) => group.order(other, cells) < 0).length;
      return [...(options.count ? [group?.rows.length ?? null] : []), rank ?? null].map(text);
    };
    expect(run.ranked).toEqual(files.map((rows) => rows.map(told)));
    return;
  }
  const { header, lines } = linesOf(job);
  expect(run.header).toEqual(header);
  expect(run.rows).toHaveLength(lines.length);
  for (const [index, choices] of lines.entries()) expect(choices).toContainEqual(run.rows[index]);
  if (options.top && header.includes("id")) expect(new Set(run.rows.map(String)).size).toBe(lines.length);

  const { to = ["orchestrator"] } = options.job;
  expect(run.received).toEqual(files.map((_, party) => (to.includes(NAMES[party]) ? run.rows : undefined)));
  if (run.read) expect(run.read).toEqual(to.includes("orchestrator") ? run.rows : []);
}

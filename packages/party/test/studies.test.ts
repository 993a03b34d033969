// Statistics, studies, auctions and padding: against the clear, and on the messages. All rows are made up.

import { createHash } from "node:crypto";
import { queryOf } from "@blindsort/job";
import { blankRows } from "@blindsort/query";
import { seal } from "@blindsort/sealed";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeSealed } from "../../sealed/src/sealed-file.ts";
import { tableOf } from "../../sealed/test/survey.ts";
import { planJob } from "../src/index.ts";
import { questionOf } from "./jobs.ts";
import { expectPlainAnswers, jobOfStudy, KINDS, runStudy, studies } from "./studies.ts";
import { times } from "./world.ts";

test.each([...Object.keys(KINDS).map((kind) => [[kind]]), [["measures", "quantiles", "ranks", "measures"]]])(
  "a random study of %j equals the same in the clear, and costs what its plan says",
  (kinds) =>
    fc.assert(fc.asyncProperty(studies(kinds, { maxRows: 4, optimize: "rounds" }), expectPlainAnswers), {
      seed: 3,
      numRuns: 2,
      endOnFailure: true,
    }),
);

const BLANK = { g: "a", h: 0n, x: 0n, y: 0n, z: 0n, u: 10n, q: 0n };
const rows = (...changes) => changes.map((change) => ({ ...BLANK, ...change }));
const ask = (...questions) => ({
  questions: questions.map((question, at) => ({ name: `q${at}`, minRows: 1, ...question })),
  schedule: "batcher",
  optimize: "rounds",
});
const sizes = ({ messages }) => messages.map(({ from, to, bytes }) => `${from} ${to} ${bytes.length}`);
const revealed = ({ records }) => records.map(({ count, words }) => [count, [...words]]);

test("a half is rounded away from zero, a mean that rounds to zero has no sign, and a sum passes 64 bits", async () => {
  const eighth = (g, x) => rows({ g, x, z: 2n ** 63n - 1n }, ...times(7, () => ({ g, z: 2n ** 63n - 1n })));
  const { answers } = await runStudy(ask({ groupBy: ["g"], sum: ["z"], mean: ["x"] }), [
    eighth("a", 1n),
    eighth("b", -1n),
    rows({ g: "c", x: 0n }),
  ]);
  expect(answers.tables.q0).toEqual([
    ["a", "73786976294838206456", "0.13"],
    ["b", "73786976294838206456", "-0.13"],
    ["c", "0", "0.00"],
  ]);
});

test("equal means give the receiver equal bits, whatever the sum and the count", async () => {
  const study = ask({ mean: ["u"] });
  const [few, many] = [
    await runStudy(study, [rows({ u: 20n }), [], []]),
    await runStudy(study, [rows({ u: 10n }, { u: 30n }), rows({ u: 20n }), []]),
  ];
  expect(revealed(few)).toEqual(revealed(many));
});

test("equal interpolated quantiles give the receiver equal bits, whatever their neighbours", async () => {
  const study = ask({ by: ["u"], groupBy: ["h"], quantiles: [0.5], interpolate: true });
  const median = (low, high) => runStudy(study, [rows({ u: low }), rows({ u: high }), []]);
  const [near, far] = [await median(50n, 51n), await median(10n, 91n)];
  expect(near.answers.tables.q0).toEqual([["0", "0.5", "50.5"]]);
  expect(revealed(near)).toEqual(revealed(far));
});

test("neither the traffic nor the receiver's bits show anything of a withheld group or an empty mean", async () => {
  const study = ask({ groupBy: ["g"], count: true, mean: ["y"], minRows: 2, minOwners: 2 });
  const run = (y, first, second) => runStudy(study, [rows({ y }, first), rows({ y: null }), rows(second)]);
  const [one, other] = [
    await run(1234n, { g: "b", y: 5n }, { g: "c" }),
    await run(null, { g: null }, { g: "b", y: 9950n }),
  ];
  expect(one.answers.tables.q0).toEqual([["a", "2", null]]);
  expect(revealed(one)).toEqual(revealed(other));
  expect(sizes(one)).toEqual(sizes(other));
});

test("two tables give a withheld group away if that is allowed, and under trim they do not", async () => {
  const files = [rows({ u: 20n }, { g: "b", u: 185n }), rows({ u: 30n }), rows({ u: 40n })];
  const difference = async (overlap) => {
    const study = { ...ask({ sum: ["u"], minOwners: 3 }, { groupBy: ["g"], sum: ["u"], minOwners: 3 }), overlap };
    const { tables, trimmed } = (await runStudy(study, files)).answers;
    return [tables.q0[0][0] - tables.q1[0][1], trimmed];
  };
  expect(await difference("allow")).toEqual([185, undefined]);
  expect(await difference("trim")).toEqual([0, 1]);
  await expect(difference(undefined)).rejects.toThrow('Add "overlap: trim"');
});

test("under trim, neither can one person's cell be had by subtraction", async () => {
  const files = times(3, (owner) => rows({ y: 100n }, { g: "b", y: owner === 0 ? 7777n : null }));
  const study = { ...ask({ sum: ["y"], minOwners: 3 }, { groupBy: ["g"], sum: ["y"], minOwners: 3 }), overlap: "trim" };
  expect((await runStudy(study, files)).answers.tables).toEqual({
    q0: [["3.00"]],
    q1: [
      ["a", "3.00"],
      ["b", null],
    ],
  });
});

test("an auction's traffic does not show where the margin fell, and no loser's name is opened", async () => {
  const study = { ...ask({ by: ["u"], fill: "q:10" }), sealed: true };
  const run = (...quantities) =>
    runStudy(
      study,
      quantities.map((q, bidder) => rows({ u: 20n + BigInt(bidder), q })),
    );
  const [early, late] = [await run(127n, 1n, 1n), await run(3n, 3n, 3n)];
  expect([early, late].map(({ answers }) => answers.tables.q0)).toEqual([
    [["zenith", "10", "20"]],
    [
      ["b", "3", "22"],
      ["zenith", "3", "22"],
      ["Ärzte", "3", "22"],
    ],
  ]);
  expect(sizes(early)).toEqual(sizes(late));
  const [{ count, words }] = early.records;
  expect(words.subarray(words.length / count).every((word) => word === 0)).toBe(true);
});

test("an owner refuses its own negative quantity, and more rows than the job takes", async () => {
  await expect(runStudy(ask({ by: ["u"], fill: "q:10" }), [rows({}, { q: -1n }), [], []])).rejects.toThrow(
    /line 3: a quantity under "q" is negative/,
  );
  for (const limit of [{ maxRows: 2 }, { padRows: 2 }]) {
    await expect(runStudy({ ...ask({ count: true }), ...limit }, [rows({}, {}, {}), [], []])).rejects.toThrow(
      "has 3 rows, and this job takes at most 2",
    );
  }
});

test("under padding, neither files, messages nor stats show how many rows are real", async () => {
  const study = { ...ask({ by: ["u"], select: ["u"] }, { by: ["x"], ranks: true }), padRows: 4, sealed: true };
  const [few, many] = [
    await runStudy(study, [rows({}), []]),
    await runStudy(study, [rows({}, {}, {}, {}), rows({}, {})]),
  ];
  expect([few, many].map(({ answers }) => answers.tables.q0.length)).toEqual([1, 6]);
  expect(sizes(few)).toEqual(sizes(many));
  expect([few.stats.rows, many.stats.rows]).toEqual([8, 8]);
  const job = await jobOfStudy(study);
  const lengthOf = async (csv) => (await seal(job, "acme", await tableOf(job, csv))).bytes.length;
  expect(await lengthOf("u,x\n")).toBe(await lengthOf("u,x\n10,1\n11,\n"));
});

test.each([1, 2, 3])(
  "sealed files of arbitrary bits stop nothing, and give what honest files could: %i",
  async (seed) => {
    const study = {
      ...ask(
        { by: ["y"], select: ["g", "y", "u", "x"] },
        { groupBy: ["g"], sum: ["y"], mean: ["u"] },
        { by: ["h"], fill: "q:10" },
      ),
      sealed: true,
    };
    const craft = async (job, name) => {
      const crafted = blankRows(6, queryOf(job).row.bits);
      new Uint8Array(crafted.words.buffer).set(
        createHash("shake128", { outputLength: crafted.words.byteLength }).update(`${name}${seed}`).digest(),
      );
      const seeds = times(3, (part) => new Uint8Array(32).fill(part));
      return (await writeSealed(job, name, crafted, seeds)).bytes;
    };
    const { q0, q1, q2 } = (await runStudy(study, [[], []], craft)).answers.tables;
    // The first question shows the rows that the parties took the files for.
    const taken = q0.map(([g, y, u]) => ({ g, y: y && BigInt(y.replace(".", "")), u: BigInt(u) }));
    const honest = await runStudy(study, [rows(...taken)]);
    expect(q0).toHaveLength(12);
    expect(q1).toEqual(honest.answers.tables.q1);
    expect(q2.reduce((sum, [, filled]) => sum + Number(filled), 0)).toBeLessThanOrEqual(10);
  },
);

test("questions with one grouping and one order share their sort", async () => {
  const study = ask(
    ...[{ quantiles: [0.5] }, { quantiles: [0.9], interpolate: true }].map((pick) => ({
      by: ["u"],
      groupBy: ["g"],
      ...pick,
    })),
    { groupBy: ["g"], mean: ["y"] },
  );
  const { operators } = await planJob(await jobOfStudy(study), [9, 9, 9]);
  expect(operators.filter(({ name }) => name === "Sort")).toHaveLength(1);
});

test("99 quantiles by group take at most a fifth more rounds than nine", async () => {
  const rounds = async (count) => {
    const quantiles = times(count, (index) => ((index + 1) / (count + 1)).toFixed(2));
    const question = questionOf({
      column: ["role:uint4", "pay:uint20"],
      groupBy: ["role"],
      by: ["pay"],
      quantiles,
      optimize: "rounds",
    });
    return (await planJob(question, [4000, 4000, 3000])).phases.group.rounds;
  };
  expect(await rounds(99)).toBeLessThan(1.2 * (await rounds(9)));
});

test("each answer comes under its own name, though only the parties can tell that one is withheld", async () => {
  const study = {
    ...ask({ by: ["u"], top: 1, select: ["u"] }, { by: ["u:desc"], top: 1, select: ["u"], maxShare: 0.4 }),
    sealed: true,
  };
  const files = [rows(...times(8, () => ({ u: 50n }))), rows({ u: 10n }), rows({ u: 60n }), rows({ u: 70n })];
  expect((await runStudy(study, files)).answers.tables).toEqual({ q0: [["10"]], q1: [] });
});

test("a cell that trim leaves out of a mean still has its rank", async () => {
  const study = {
    ...ask({ groupBy: ["g"], mean: ["y"], minRows: 2 }, { by: ["y:desc"], ranks: true, count: true }),
    overlap: "trim",
  };
  const { answers } = await runStudy(study, [
    rows({ y: 1n }, { y: 2n }),
    rows({ g: "b", y: 900n }, { g: "b", y: null }),
    [],
  ]);
  expect(answers.tables.q0).toEqual([
    ["a", "0.0150"],
    ["b", null],
  ]);
  expect(answers.ranks.map(([, rank]) => rank)).toEqual(["3", "2", "1", "4"]);
});

test("a tie of wide rows at the cut falls alike alone, under padding and in a study", async () => {
  const question = { by: ["h"], top: 3, select: ["h", "z", "id"] };
  const files = times(3, () => rows({}, {}, {}, {}));
  const [alone, ...others] = await Promise.all(
    [ask(question), { ...ask(question), padRows: 5 }, ask(question, { count: true })].map(
      async (study) => (await runStudy(study, files)).answers.tables.q0,
    ),
  );
  expect(others).toEqual([alone, alone]);
});

test("no contributor passes for a party in a result that names owners", async () => {
  const study = { ...ask({ by: ["u"], fill: "q:10" }), sealed: true };
  const job = await jobOfStudy(study);
  const table = await tableOf(job, "u,q\n10,1\n");
  await expect(seal(job, "Alpha", table)).rejects.toThrow("the name of a party");
  await expect(seal({ ...job, partyRows: "none" }, "Alpha", table)).resolves.toMatchObject({ rows: 1 });
  const craft = async () =>
    (
      await writeSealed(
        job,
        "alpha",
        blankRows(1, queryOf(job).row.bits),
        times(3, () => new Uint8Array(32)),
      )
    ).bytes;
  await expect(runStudy(study, [[]], craft)).rejects.toThrow("the name of a party");
});

test("a column's fold for the alphabet has no say in a question that does not sort by it", () => {
  const questions = [
    { name: "alpha", by: ["t:alpha"] },
    { name: "plain", groupBy: ["t"], count: true },
  ];
  const { outputs } = queryOf({
    ...questionOf({ column: ["t:text(2)"], questions }),
    parties: [{ name: "a" }, { name: "b" }],
  });
  expect([outputs[1].groups[0], outputs[0].order[0].field]).toMatchObject([
    { offset: 0, bits: 16 },
    { offset: 16, bits: 32 },
  ]);
});

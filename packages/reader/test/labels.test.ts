import { parseType } from "@blindsort/columns";
import { describe, expect, test } from "vitest";
import { dropEmpty, keyNotes, surveyColumns, tallyChoice, twinNotes, wordNote } from "../src/index.ts";
import { columnFile, type Job, load, loadColumn, open, refusal } from "./fixtures.ts";

const ROLES = "choice(Registered Nurse,Cook,None)";
const filesOf = (columns: string[][]) => columns.map((cells) => columnFile(cells));
const grouped = async (columns: string[][], job: Job = {}) => {
  const { types, rows, remarks } = await load(filesOf(columns), { select: ["v"], keys: [], groups: ["v"], ...job });
  return { type: types[0], values: rows.flat(), notes: remarks.join("\n") };
};
const declared = (type: string, cells: string[], job: Job = {}) => loadColumn(cells, { declare: { v: type }, ...job });

describe("a declared choice", () => {
  test("takes any spelling of a label, and only blank or named cells as empty", async () => {
    const cells = ["COOK ", "registered\u00a0 nurse", "none", "  ", "", "tbc", "Chef", "chef"];
    const { values } = await declared(`${ROLES}?`, cells, { missing: ["tbc"], relabel: ["V:cook:CHEF"] });
    expect(values).toEqual(["Cook", "Registered Nurse", "None", null, null, null, "Cook", "Cook"]);
    const table = await open(columnFile(cells), { missing: ["tbc"] });
    const column = { name: "v", type: parseType(ROLES) };
    expect(dropEmpty(table, [column]).rowCount).toBe(5);
    expect(keyNotes(table, [column])).toEqual([]);
    expect(tallyChoice(await open(columnFile(["cook", "RN", "", "cook"])), column)).toEqual([
      { text: "cook", count: 2, choice: "Cook" },
      { text: "RN", count: 1, nearest: "Registered Nurse" },
    ]);
  });

  test("--relabel may swap labels, and any part may hold a colon", async () => {
    const relabel = ["v:9:30:10:00", "v:10:00:9:30", "v:9:30:a:b"];
    expect((await declared("choice(9:30,10:00)", ["10:00", "9:30", "a:b"], { relabel })).values).toEqual([
      "9:30",
      "10:00",
      "9:30",
    ]);
  });

  test.each<[string, Job, string]>([
    [ROLES, { relabel: ["v:Cook"] }, "is not three names"],
    [ROLES, { relabel: ["v:Cok:Chef"] }, 'Did you mean "Cook"?'],
    [ROLES, { relabel: ["role:Cook:Chef"] }, 'There is no column "role"'],
    [ROLES, { relabel: ["v:Cook:x", "v:None:X"] }, "Keep one of them"],
    [ROLES, { round: ["v"] }, "--round is for numbers"],
    [ROLES, { round: ["pay"] }, 'There is no column "pay"'],
    ["text(9)", { relabel: ["v:Cook:Chef"] }, "--relabel is for choices"],
  ])("under %s, %j is refused", async (type, options, message) => {
    expect(await refusal(declared(type, ["Cook"], options))).toContain(message);
  });

  test.each([
    ["choice(0420,4200,420A)", "420", "0420"],
    ["choice(M,F,X)", "Female", "F"],
    ["choice(Male,Female)", "f", "Female"],
    ["choice(Cafés,Café)", "cafe", "Café"],
    ["choice(Analyst,Engineer)", "Enginer", "Engineer"],
  ])("in %s, %s is refused, and nearest to %s", async (type, cell, nearest) => {
    expect(await refusal(declared(type, [cell]))).toContain(`The nearest is "${nearest}". Correct it, or say`);
  });
});

describe("a refusal", () => {
  test("lists every bad value of every column with its lines, and advises once for each fault", async () => {
    const file = "role,pay\nRN,4300\nCook,9900000\nRN,-1\nZzz,\nN/A,lots\n";
    const declare = { role: ROLES, pay: "uint32[10000..900000]" };
    const wider = "--column 'pay:int64[-1..9900000]?'";
    expect((await refusal(load([file], { declare }))).split("\n")).toEqual([
      "a.csv has 9 cells that cannot be used.",
      'a.csv lines 2,4, column "role": "RN" is none of the choices. The nearest is "Registered Nurse".',
      'a.csv line 5, column "role": "Zzz" is none of the choices "Registered Nurse", "Cook", "None".',
      'a.csv line 6, column "role": "N/A" is none of the choices "Registered Nurse", "Cook", "None".',
      "  Correct it, or say which choice is meant, as in --relabel 'a.csv=role:Registered Nurse:RN' --relabel a.csv=role:CHOICE:Zzz, " +
        'or if it means "no value", say so with --missing N/A, or add it to the choices.',
      'a.csv line 2, column "pay": "4300" is outside uint32[10000..900000].',
      'a.csv line 3, column "pay": "9900000" is outside uint32[10000..900000].',
      'a.csv line 4, column "pay": "-1" is outside uint32[10000..900000].',
      `  Correct it, or declare it with ${wider}.`,
      'a.csv line 5, column "pay": the cell is empty, which uint32[10000..900000] does not allow.',
      `  Fill it in, or declare it with ${wider}.`,
      'a.csv line 6, column "pay": "lots" is not a number.',
      '  Correct it, or if it means "no value", say so with --missing lots.',
    ]);
  });

  test("gives a --relabel that works for a cell of several lines, and no --missing for unread values", async () => {
    const cells = ["Cook\n(days)"];
    const relabel = /--relabel 'a.csv=(.*?)'/.exec(await refusal(declared(ROLES, cells))).slice(1);
    expect((await declared(ROLES, cells, { relabel })).values).toEqual(["Cook"]);
    expect(await refusal(declared("date", ["43545", "43845"]))).toMatch(/\n {2}Write them plainly\.$/);
  });

  test("fills a screen, leaves room for each column, and counts the rest", async () => {
    const rows = Array.from({ length: 500 }, (_, row) => `${1000 + row},${row < 30 ? "x" : "1"}\n`);
    const message = await refusal(load([`a,b\n${rows.join("")}`], { declare: { a: "uint8", b: "uint8" } }));
    expect(message.match(/does not fit/g)).toHaveLength(19);
    expect(message).toContain('lines 2-9 and 22 more, column "b": "x"');
    expect(message).toMatch(/^a.csv has 530 cells.*\nAnd 481 more cells\.$/s);
  });

  test.each([
    ["uint32", ["52000.50", "61000.25"], "decimal(2)"],
    ["uint8", ["300", "-1", "0.5", ""], "decimal(1)?"],
    ["int8", ["300", "18446744073709551615"], "uint64"],
    ["int8", ["0.5", "1e300"], "float64"],
    ["uint32[10..99]", ["50.25", "7"], "decimal(2)[7..99]"],
    ["date[2020-01-01..2020-12-31]", ["2019-05-06", "2022-01-01"], "date[2019-05-06..2022-01-01]"],
    ["date", ["", "2020-01-01 09:30"], "timestamp?"],
    ["text(1)", ["ab", "", "abcd"], "text(4)?"],
  ])("under %s, advises one type that fits all of %j", async (type, cells, fitting) => {
    const advised = (await refusal(declared(type, cells))).match(/(?<=--column '?v:)[^' ]*[^'., \n]/g);
    expect([...new Set(advised)]).toEqual([fitting]);
    expect((await declared(fitting, cells)).type).toBe(fitting);
  });
});

test("--round takes halves away from zero, exactly, and is advised only where it would do", async () => {
  const cells = ["2.675", "-2.675", "-0.004", "0.005", "9.9951", "1e-30", "1.00499999999999999999999", "$0.125", "7"];
  expect((await declared("decimal(2)", cells, { round: ["v"] })).values.join(" ")).toBe(
    "2.68 -2.68 0.00 0.01 10.00 0.00 1.00 0.13 7.00",
  );
  expect((await declared("uint8[1..9]", ["0,5", "9,4"], { round: ["v"] })).values).toEqual(["1", "9"]);
  expect(await refusal(declared("uint8", ["1.5"]))).toContain("--round v");
  expect(await refusal(declared("uint8", ["255.5"]))).not.toContain("--round");
  expect(await refusal(declared("uint8[1..9]", ["9.5"], { round: ["v"] }))).toContain("outside");
  expect((await load([columnFile(["1.5"])], { round: ["v"] })).remarks.at(-1)).toContain("Declare the places");
});

describe("an undeclared group", () => {
  test("of labels is a choice in the order of text, each in its commonest tidy spelling", async () => {
    const { type, notes } = await grouped([
      ["Head  Cook", "Head Cook ", "HEAD COOK", "nurse", "😀", "\ue000", " "],
      ["Nurse", "apprentice", "NA", "Zoo\u200b"],
    ]);
    expect(notes).toContain("To keep them apart, give --column 'v:text(10)'.");
    expect(type).toBe("choice(Head Cook,NA,Nurse,Zoo,apprentice,\ue000,😀)?");
    expect(notes).toContain(
      '"Head Cook" is also written "Head  Cook", "Head Cook ", "HEAD COOK"; "Nurse" is also written "nurse".',
    );
  });

  test.each([
    [[["Cook", "Nurse"], ["Cook"]], "choice(Cook,Nurse)"],
    [
      [
        ["A+", "A-", "C"],
        ["A", "C++"],
      ],
      "choice(A,A+,A-,C,C++)",
    ],
    [[["Peru", "Perú"], ["Peru"]], "choice(Peru,Perú)"],
    [[["0420", "1300"], ["0501"]], "choice(0420,0501,1300)"],
    [[["10", "9"], ["9.0"]], "int32"],
  ])("that is clean, as %j, earns no note", async (columns, type) => {
    expect(await grouped(columns)).toMatchObject({ type, notes: "" });
  });

  test.each([
    ["0420", "420"],
    ["0420", "420.0"],
    ["Cafe", "Café"],
    ["Part time", "Part-time"],
    ["R&D", "R and D"],
    ["St Ives", "St. Ives"],
  ])("warns that %s and %s may be one, and its remedy joins them", async (one, other) => {
    const { values, notes } = await grouped([[one], [other]]);
    expect(values).toEqual([one, other]);
    const relabel = /--relabel '?(.*?)'?\.$/.exec(notes).slice(1);
    const joined = await grouped([[one], [other]], { relabel });
    expect([new Set(joined.values).size, joined.notes]).toEqual([1, ""]);
  });

  test("warns of codes that are equal as numbers, and its remedy keeps them apart", async () => {
    const columns = [["2.1", "2.9", ""], ["2.10"]];
    const [, v] = /--column 'v:(.*)'/.exec((await grouped(columns)).notes);
    expect((await grouped(columns, { declare: { v } })).values).toEqual(["2.1", "2.9", null, "2.10"]);
  });

  test("of numbers is a choice once one is relabelled", async () => {
    expect((await grouped([["1", "2"]], { relabel: ["v:F:1", "v:M:2"] })).type).toBe("choice(F,M)");
  });

  test("stays text if it has too many labels, and in a job made from a sample", async () => {
    const many = Array.from({ length: 10_001 }, (_, index) => `x${index}`);
    expect(await grouped([many])).toMatchObject({ type: "text(6)", notes: expect.stringContaining("match exactly") });
    const { type, notes } = await grouped([["Nurse, senior", "cook", "Cook", "Cook"]], { spare: true });
    expect(type).toBe("text(26)?");
    expect(notes).toContain(`--column 'v:choice(Cook,"Nurse, senior")'`);
  });
});

describe("owners' scales", () => {
  const warnings = async (columns: string[][], job: Job = {}) =>
    (await load(filesOf(columns), { select: ["v"], ...job })).remarks
      .filter((note) => note.startsWith("Warning"))
      .join();
  const [DOTTED, WHOLE] = [
    ["48.500", "950", "61.000"],
    ["49000", "55000"],
  ];

  test.each<[string[][], Job, string]>([
    [[DOTTED, WHOLE], {}, "--decimal a.csv=comma if the point groups thousands"],
    [[WHOLE, DOTTED], { keys: [] }, "--decimal b.csv=comma"],
    [[[...DOTTED, ...WHOLE]], {}, "--decimal a.csv=comma"],
    [[DOTTED], { declare: { v: "decimal(2)" } }, "--decimal a.csv=comma"],
    [[["48.5", "61"], WHOLE], {}, "different scales"],
    [
      [
        ["11", "13"],
        ["0.12", "0.1"],
      ],
      {},
      "different scales",
    ],
    [[["$5"], ["€6"]], { declare: { v: "uint8" } }, "another currency"],
    [[["5%"], ["6"]], { declare: { v: "decimal(2)" } }, "no percent sign"],
  ])("%j under %j earn a warning", async (columns, job, words) => {
    expect(await warnings(columns, job)).toContain(words);
  });

  test.each<[string[][], Job]>([
    [
      [
        ["1.250", "2.375"],
        ["3", "4"],
      ],
      {},
    ],
    [
      [
        ["1.250", "2.375"],
        ["1.5", "800", "2000"],
      ],
      { decimal: "point" },
    ],
    [
      [
        ["1.250", "2.5"],
        ["3.125", "9000.5", "8000"],
      ],
      {},
    ],
    [
      [
        ["1", "2", "3"],
        ["10001", "10002"],
      ],
      {},
    ],
    [[DOTTED, WHOLE], { decimal: "comma" }],
  ])("%j under %j earn none", async (columns, job) => {
    expect(await warnings(columns, job)).toBe("");
  });

  test("an owner alone is told of thousands where the job has fewer places", async () => {
    expect(await refusal(declared("uint32", ["48.500"]))).toContain(
      "uint32. Give --decimal a.csv=comma if the point groups",
    );
    const notes = keyNotes(await open(columnFile(["61.000"])), [{ name: "v", type: parseType("uint32") }]);
    expect(notes.map(wordNote).join()).toContain("if the point groups thousands");
  });
});

test("files with the same rows are named, however they are saved, unless they are so small that it may be chance", async () => {
  const twins = async (...files: [string, string][]) => {
    const tables = await Promise.all(files.map(([name, text]) => open(text, {}, [], name)));
    const wishes = { wanted: [], declared: [], keys: [], groups: [] };
    return twinNotes(tables.map((table) => surveyColumns(table, wishes))).map(({ files }) => files.join());
  };
  const file = "role,pay\nCook,1\nNurse,2\n";
  expect(
    await twins(["a", file], ["b", "role,pay\nCook,2\nNurse,1\n"], ["c", "role;pay\r\nNurse;2\r\nCook;1"]),
  ).toEqual(["a,c"]);
  expect(await twins(["a", "bid\n5\n"], ["b", "bid\n5\n"], ["./a", "bid\n5\n"])).toEqual(["a,./a"]);
  expect(await twins(["a", "bid\n"], ["b", "bid\n"])).toEqual([]);
});

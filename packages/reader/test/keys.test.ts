import { decodeRows, parseType } from "@blindsort/columns";
import { describe, expect, test } from "vitest";
import { dropEmpty, encodeRows, inferTypes, keyNotes, surveyColumns, wordedFor, wordNote } from "../src/index.ts";
import { messageOf } from "../src/problems/messages.ts";
import { cellsOf, columnFile, type Job, layOut, load, loadColumn, open, refusal } from "./fixtures.ts";

/** Files are separated by " / ", and cells by "|". */
const filesOf = (text: string): string[] => text.split(" / ").map((file) => columnFile(file.split("|")));
const asKey = (text: string, job: Job = {}) => load(filesOf(text), { select: ["v"], ...job });

describe("a key", () => {
  test.each([
    ["9.5|**|** / 71|**|100", ["**"]],
    [`9.5|100 / ${"Suppressed|".repeat(500)}Suppressed`, ["Suppressed"]],
    ["x|x|x|c|c / 5", ["x", "c"]],
    ["9.5|† / 100|‡|§", ["†", "‡", "§"]],
    ["<5|<5|<5|<5|12 / 9", ["<5"]],
    ["Feb 2025|TBD|TBD / TBD|2024-01-31", ["TBD"]],
    ["9:05|closed|closed / closed|10:00", ["closed"]],
    ["9%|n<10|n<10|n<10", ["n<10"]],
    ["9|closed|withheld / 10|pending", ["closed", "withheld", "pending"]],
    ["9|10|100|*|x|c|u|z", ["*", "x", "c", "u", "z"]],
    ["9|10|NR1|NR2|NR1|NR2|NR1|NR2", ["NR1", "NR2"]],
    ["9|10|away|Away|AWAY|late|Late|LATE / left|Left|LEFT|late", ["late", "away", "left"]],
  ])("case %# asks about its words, and is typed once they are named", async (cells, words) => {
    const error = await asKey(cells).catch((thrown) => thrown);
    expect(error.problem).toMatchObject({ code: "strayWord", words });
    expect(error.message).toContain("--missing");
    expect(error.message).not.toMatch(/--column|:alpha/);
    expect((await asKey(cells, { missing: words })).types[0]).not.toContain("text");
  });

  test("is not text because many numbers carry footnotes", async () => {
    const message = await refusal(asKey("1|2*|30*|4 (p)|>50"));
    expect(message).toContain("is not a number");
    expect(message).not.toContain("--missing");
    expect(await refusal(asKey("2.8|10.2|2.6 to 3|1.2 to 2|3 to 3.4"))).toContain("is not a number");
  });

  test("with a padded number among marks is offered a type as well as --missing", async () => {
    expect(await refusal(asKey("007|10|9|**|**|**"))).toContain("--column 'v:int64?' --missing '**'");
    expect((await asKey("00501|10001|20002|A1234")).types).toEqual(["text(5)"]);
  });

  test("of names stays text, with a word on any numbers in it", async () => {
    const { types, remarks } = await asKey("Heat|Up / 1984|Alien");
    expect(types).toEqual(["text(5)"]);
    expect(remarks[0]).toMatch(/"v" is text\(5\).*1 of its cells could be numbers.*"1984".*10 comes before 9/);
    expect((await asKey("5-9|10-19")).remarks[0]).toContain("10 comes before 9");
    expect((await asKey("$0 - $24,999|$150,000 or more")).remarks[0]).toContain("10 comes before 9");
    expect((await asKey("00501|10001")).remarks[0]).not.toContain("10 comes before 9");
  });

  test.each(["101|102|Lobby|Annex", "A1|A1|B2|B2|17", "12|12A|14|14B", "Under Siege|Heat|1917|Alien"])(
    "of rooms, codes or titles like %s stays text",
    async (cells) => expect((await asKey(cells)).rows.flat()).toEqual(cells.split("|")),
  );

  test("of text is empty where --missing says so, but text that travels is not", async () => {
    const missing = ["**"];
    const { types, remarks } = await asKey("Ash|**|NA", { missing });
    expect([types[0], remarks[0]]).toEqual(["text(3)?", expect.stringContaining("1 cell taken as empty")]);
    const table = await open(columnFile(["Ash", "**", "NA"]), { missing });
    const { fields, bits } = layOut([{ name: "v", type: parseType(types[0]) }]);
    const read = (key) => cellsOf(decodeRows(encodeRows(table, [{ ...fields[0], key }], bits), fields)).flat();
    expect(read(true)).toEqual(["Ash", null, "NA"]);
    expect(read(false)).toEqual(["Ash", "**", "NA"]);
    expect(dropEmpty(table, [fields[0].column]).rowCount).toBe(2);
  });

  test("of months like 02.2025 is refused, since neither as numbers nor as text are they in order", async () => {
    expect(await refusal(asKey("12.2024 / 02.2025"))).toContain("looks like a month");
  });

  test("of clock times in Japanese is typed", async () => {
    expect((await asKey("9時05分|10時00分")).rows.flat()).toEqual(["09:05:00", "10:00:00"]);
  });

  test("of a few repeated names and a number is text under :alpha, which the question offers", async () => {
    const cells = "Ash|Ash|Elm|Elm|3";
    expect(await refusal(asKey(cells))).toMatch(/--missing.*--by v:alpha/);
    expect((await asKey(cells, { alpha: ["v"] })).types).toEqual(["text(3)"]);
  });

  test("has its type and its empty cells told, also as a file's only column", async () => {
    const { remarks } = await load(["v\n9.5\nNot Available\n", 'v\nNA\n""\n'], { keys: [] });
    expect(remarks).toEqual([
      'The column "v" is decimal(1)?, with 3 cells taken as empty, such as a.csv line 3, column "v": "Not Available".',
    ]);
    expect((await asKey("1|NA", { declare: { v: "int8?" } })).remarks[0]).toContain("1 cell taken as empty");
  });

  test("is compared across files for percent signs and for the parts of a time", async () => {
    expect(await refusal(asKey("12% / 15"))).toMatch(/^b.csv.*no percent sign.*a.csv/);
    expect(await refusal(asKey("1:02.5 / 1:03"))).toMatch(/^b.csv.*minutes and seconds/);
  });
});

describe("a column that is no key", () => {
  test.each([
    "12|40|8 / about 20|15",
    "1,234|5",
    "03/04/2024|01/02/2024",
    "31/01/24",
    "$5 / €6",
    "5|12 kg",
    "12%|15",
    "1|2|2024-01-31",
    "2024-01-31 09:30 / 2024-01-31 09:30Z",
    "0001-01-01T00:00:00+01:00",
    "1|0.12345678901234567890123",
    "7|unknown|Not Available",
  ])("%s travels as it is written, with a note", async (cells) => {
    const { rows, remarks } = await asKey(cells, { keys: ["id"] });
    expect(rows.flat()).toEqual(cells.split(/\|| \/ /));
    expect(remarks).toEqual([expect.stringMatching(/^The column "v" goes as text.*\.csv line \d/)]);
    expect(remarks[0]).not.toContain("--");
  });

  test.each(["9:05|10:00", "Feb 2025", "2E5|4120|1.5", "2e5|4120", `${"5|60|".repeat(30)}070`])(
    "case %# is not respelled",
    async (cells) => {
      expect((await asKey(cells, { keys: ["id"] })).rows.flat()).toEqual(cells.split("|"));
    },
  );

  test("of many words has room for whatever follows them", async () => {
    const cells = `${"word|".repeat(1100)}1234567.50|NA`;
    expect((await asKey(cells, { keys: ["id"] })).rows.flat()).toEqual(cells.split("|"));
  });

  test("that reads cleanly has its type", async () => {
    expect(await loadColumn(["1e3", "1.5", "NA"], { keys: ["id"] })).toEqual({
      type: "decimal(1)?",
      values: ["1000.0", "1.5", null],
    });
  });

  test("is labels as a group of words and numbers, but a group of unclear dates is a question", async () => {
    const job = { keys: ["id"], groups: ["v"] };
    expect((await asKey("K|K|1|2|10|11", job)).types).toEqual(["choice(1,10,11,2,K)"]);
    expect((await asKey("Feb 2025 / 2025-02", job)).rows).toEqual([["2025-02-01"], ["2025-02-01"]]);
    expect(await refusal(asKey("01/02/2024", job))).toContain("--date-order");
  });
});

describe("under a fixed job", () => {
  const failure = async (cells: string, type: string) => {
    const { fields, bits } = layOut([{ name: "v", type: parseType(type) }]);
    return open(columnFile(cells.split("|")))
      .then((table) => encodeRows(table, fields, bits))
      .catch((error) => error);
  };

  test.each([
    ["300", "int8"],
    ["NA", "int8"],
    ["**", "int8?"],
    ["1,234", "int32"],
    ["5 kg", "int32"],
    ["1.5|2,5", "float64"],
    ["9007199254740993", "float64"],
    ["01/02/2024", "date"],
    ["1/2/24", "date"],
    ["2024-01-31 09:30", "date"],
    ["2024-01-31 09:30|2024-01-31 09:30Z", "timestamp"],
    ["abcde", "text(4)"],
    ["x".repeat(5000), "text(4)"],
  ])("case %# gives each reader only remedies that it has", async (cells, type) => {
    const error = await failure(cells, type);
    expect(error.message).not.toMatch(/--column|--select|--by/);
    expect(error.message.length).toBeGreaterThan(messageOf(error.problem)[0].length);
    expect(wordedFor("author", error).message).not.toContain("new job");
  });

  test("an owner is told of empty cells, and of numbers that the job sorts as text", async () => {
    const notes = async (cells: string[], type: string) =>
      keyNotes(await open(columnFile(cells)), [{ name: "v", type: parseType(type) }]).map(wordNote);
    expect(await notes(["9", "unknown"], "int8?")).toEqual([expect.stringContaining("1 cell taken as empty")]);
    expect(await notes(["9", "10"], "text(8)")).toEqual([expect.stringContaining("10 comes before 9")]);
    expect(await notes(["Ash", "Elm"], "text(8)")).toEqual([]);
  });

  test("a sample of nothing but marks does not make others' numbers text", async () => {
    expect(await refusal(asKey("**|NA", { spare: true }))).toContain("no values");
    const wishes = { wanted: ["v"], declared: [], keys: ["v"], groups: [] };
    const sample = surveyColumns(await open(columnFile(["Suppressed", "Suppressed"])), wishes);
    const { fields, bits } = layOut(inferTypes([sample], wishes, true).columns);
    const [numbers, names] = await Promise.all(filesOf("9|10|Suppressed / Ash|Elm").map((file) => open(file)));
    expect(() => encodeRows(numbers, fields, bits)).toThrow(/"9" is a number.*new job/);
    expect(encodeRows(names, fields, bits).count).toBe(2);
  });
});

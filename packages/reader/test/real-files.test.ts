// Kinds of untidiness that payroll exports and hand-kept sheets have.

import { describe, expect, test } from "vitest";
import { blockNotes, wordNote } from "../src/index.ts";
import { load, loadColumn, open, refusal } from "./fixtures.ts";
import { book, hidden, merged, row } from "./raw-workbook.ts";

/** Lines are written with | between them. */
const file = (lines: string): string => `${lines.replaceAll("|", "\n")}\n`;
const read = async (content: string | Buffer, options = {}) => {
  const { rows } = await load([content], { keys: [], ...options });
  return rows.map((cells) => cells.join()).join("|");
};
const notesOf = async (content: string | Buffer, options = {}) =>
  (await open(content, options)).notes.map(wordNote).join();

describe("a label that is written once for a block", () => {
  const BLOCKS = [row("role", "pay"), row("Cook", 31), row(null, 33), row(null, 35), row("Porter", 27), row(null, 28)];

  test("stands in all the rows over which it is merged, and in no other", async () => {
    const sheet = book(BLOCKS, merged("A2:A3", "A5:A6"));
    expect([await read(sheet), await notesOf(sheet)]).toEqual(["Cook,31|Cook,33|,35|Porter,27|Porter,28", ""]);
    expect(await read(sheet, { skipLines: "2" })).toBe("Cook,33|,35|Porter,27|Porter,28");
  });

  test("is not taken from a merged amount, unless that is asked for", async () => {
    const sheet = book(
      [row("year", "name", "budget"), row(2024, "Ann", 900), row(null, "Bob")],
      merged("A2:A3", "C2:C3"),
    );
    expect(await read(sheet)).toBe("2024,Ann,900|2024,Bob,");
    expect(await notesOf(sheet)).toMatch(/"C2:C3".*--fill-down a.csv=budget/);
    expect(await read(sheet, { fillDown: ["budget"] })).toBe("2024,Ann,900|2024,Bob,900");
  });

  test("is filled down from a line that is skipped or hidden too", async () => {
    const headed = file("role,pay|Cook,|,31|,33|Porter,|,27");
    expect(await notesOf(headed, { fillDown: ["Role"] })).toContain("--skip-lines a.csv=2,5 ");
    expect(await read(headed, { fillDown: ["role"], skipLines: "2,5" })).toBe("Cook,31|Cook,33|Porter,27");
    const sheet = book(BLOCKS.with(4, hidden("Porter", 27)));
    expect(await read(sheet, { fillDown: ["role"], hiddenRows: "skip" })).toBe("Cook,31|Cook,33|Cook,35|Porter,28");
    expect(await refusal(open(headed, { fillDown: ["rol"] }))).toContain('Did you mean "role"');
  });

  test.each([
    ["role,pay|Cook,1|,2|,3|Porter,4|,5", true],
    ["pay,role|1,420|2,|3,1300|4,", true],
    ["site,role,pay|N,Cook,1|,,2|,Porter,3|,,4|S,Cook,5|,,6|,Porter,7|,,8", true],
    ["role,pay|Cook,1|Porter,2|,3|Nurse,4", false],
    ["role,pay|,1|Cook,2|,3|,4", false],
    ["name,role|a,Cook|b,|c,Porter|d,|e,Cook|f,|g,Porter|h,", false],
  ])("is suspected in %s: %s", async (lines, suspected) => {
    const notes = blockNotes(await open(file(lines)), ["role"]).map(wordNote);
    expect(notes).toEqual(suspected ? [expect.stringContaining("--fill-down a.csv=role ")] : []);
  });
});

describe("numbers as exports write them", () => {
  test.each([
    [[" $1,200.00 ", " $-   ", "$ –"], "1200|0|0"],
    [[" 1.200,50 € ", " -   € "], "1200.5|0.0"],
    [["CHF 1'200.-", "CHF -", "CHF 7.50"], "1200.0|0.0|7.5"],
    [["1.200,- €", "-5,-"], "1200|-5"],
    [["'-12.5", "'+3", "\t-4", "'1200"], "-12.5|3.0|-4.0|1200.0"],
    [['="1200"', '="-5"'], "1200|-5"],
    [["'98", "'99"], "'98|'99"],
  ])("%j are %s", async (cells, values) => {
    expect((await loadColumn(cells)).values.join("|")).toBe(values);
  });

  test.each(["1,200.50 CR", "=1200", "15/hour", "900 approx.", "about 900"])(
    "%s is never offered as no value",
    async (cell) => {
      expect(await refusal(loadColumn(["1.5", "2", "3", cell]))).not.toContain("--missing");
    },
  );

  test("a padded dash among amounts is a question, which either option settles", async () => {
    const accounts = file('name,pay|Ann," 31,200.50 "|Bob,  -   |Cy," -   "');
    expect(await notesOf(accounts)).toMatch(/line 3.*zero.*--dash-zero a.csv=pay .*--missing a.csv=- /);
    expect(await read(accounts, { dashZero: ["pay"] })).toBe("Ann,31200.5|Bob,0.0|Cy,0.0");
    for (const options of [{ dashZero: ["pay"] }, { missing: ["-"] }])
      expect(await notesOf(accounts, options)).toBe("");
    expect(await notesOf(file("name,pay|Ann,5|Bob,-"))).toBe("");
  });

  test("a code comes out of its guard", async () => {
    const codes = 'code,n|="0420",1|"=""0420""",2|\'0420,3|="a,b",4|="",5|="a"&"b",6|\'tis,7';
    expect(await read(file(codes))).toBe('0420,1|0420,2|0420,3|a,b,4|,5|="a"&"b",6|\'tis,7');
  });

  test.each([
    ["0000", "0420|123456"],
    ["00\\-000", "00-420|123-456"],
    ['"E"0000;@', "E0420|E123456"],
    ['000" kg"', "420|123456"],
  ])("the format %s gives the labels %s, and leaves a key its numbers", async (code, labels) => {
    const sheet = book([row("v"), row([420, 1]), row([123456, 1])], { formats: [code] });
    expect(await read(sheet, { groups: ["v"] })).toBe(labels);
    expect(await read(sheet, { keys: ["v"] })).toBe("420|123456");
  });

  const shownAs = (code: string, value = 5): Buffer => book([row("v"), row([value, 1])], { formats: [code] });

  test.each(["[$¥-411]#,##0", '"CHF" 0', "\\$0", '_("£"* #,##0_);_("£"* "-"_)', "0 [$AED]"])(
    "%s is not euros",
    async (code) => {
      expect(await refusal(load([shownAs("[$€-407]0"), shownAs(code)]))).toMatch(/shown in .* another currency/);
      expect(await refusal(load([shownAs(code), "v\n7 €\n"]))).toContain("another currency");
    },
  );

  test.each(["#,##0\\ [$EUR]", '0 "€"', "#,##0_$", "[$-409]0", "[Red]0"])("%s may be euros", async (code) => {
    expect((await load([shownAs("[$€-407]0"), shownAs(code)])).rows.flat()).toEqual(["5", "5"]);
  });

  test("a percent cell meets fractions and percentages, but no bare 11", async () => {
    expect((await load([shownAs("0%", 0.12), "v\n0.11\n13%\n"])).rows.flat()).toEqual(["0.12", "0.11", "0.13"]);
    expect(await refusal(load([shownAs("0%", 0.12), "v\n11\n"]))).toMatch(/"11" has no percent sign.*shown in %/);
  });
});

describe("rows that are not data", () => {
  const COOKS = "Cook,a,31200|Cook,b,33450|Cook,c,35900";
  const PORTERS = "Porter,d,27300|Porter,e,28650";

  test.each([
    [`${COOKS}|Cook,,100550|${PORTERS}|Porter,,55950`, "5,8"],
    [`${COOKS}|,,100550|${PORTERS}|,,55950|,,156500`, "5,8-9"],
    [`Cook,,100550|${COOKS}|Porter,,55950|${PORTERS}`, "2,6"],
    [`${COOKS}|Cook,,100550|Nurse,f,40100|${PORTERS}|Porter,,55950|Vet,g,61000|Vet,,61000`, "5,9,11"],
    [`${COOKS}|Cook,,33516.67|${PORTERS}|Porter,,27975`, "5,8"],
    ["A,a,10|A,b,20|A,c,35|A,,65|B,d,15|B,e,25|B,,40", "5,8"],
  ])("subtotals with no label are refused with the lines that settle it: %#", async (lines, skipLines) => {
    const table = file(`role,item,pay|${lines}`);
    expect(await refusal(open(table))).toContain(`--skip-lines ${skipLines} `);
    expect(await read(table, { skipLines })).not.toContain(",,");
    expect((await open(table, { keepLines: skipLines })).rowCount).toBe(lines.split("|").length);
  });

  test("subtotals that look like any row are noted, all at once, in a long table too", async () => {
    const block = (at: number) => `r${at},${31200 + at}|r${at},${33450 + 7 * at}|r${at},${64650 + 8 * at}`;
    expect(await notesOf(file(`role,pay|${[0, 1, 2].map(block).join("|")}`))).toContain("--skip-lines a.csv=4,7,10 ");
    const { notes } = await open(file(`role,pay|${Array.from({ length: 17_000 }, (_, at) => block(at)).join("|")}`));
    expect(notes[0].lines).toHaveLength(17_000);
  });

  test.each([
    "n|1|2|3|5|8|13|21|34|55|89|144|233|377|610|987",
    `n|${"100|200|300|".repeat(30)}7`,
    "name,year|a,2019|b,2021|,2020|c,2018|d,2020|,2019",
  ])("rows that add up by their nature earn no word: %#", async (lines) => {
    expect(await notesOf(file(lines))).toBe("");
  });

  const FILTERED = [hidden("Staff"), row("name", "pay"), row("Ann", 64010), hidden("Bob", 12020), row("Cy", 66300)];

  test("hidden rows are kept with a warning, which either answer ends", async () => {
    const sheet = book(FILTERED);
    expect(await notesOf(sheet)).toMatch(/row 4: hidden.*--hidden-rows skip/);
    expect(await read(sheet)).toBe("Ann,64010|Bob,12020|Cy,66300");
    expect(await notesOf(sheet, { hiddenRows: "keep" })).not.toContain("hidden");
    expect(await read(sheet, { hiddenRows: "skip" })).toBe("Ann,64010|Cy,66300");
    expect(await refusal(open(sheet, { hiddenRows: "drop" }))).toContain("keep or skip");
  });

  test.each([130310, 142330])("a total of %d is found, whether it counts the hidden rows or not", async (total) => {
    for (const hiddenRows of ["keep", "skip"]) {
      expect(await refusal(open(book([...FILTERED, row(null, total)]), { hiddenRows }))).toContain("--skip-lines 6 ");
    }
    expect(await read(book([...FILTERED, hidden("Total", total)]), { hiddenRows: "skip" })).toBe("Ann,64010|Cy,66300");
  });
});

test("the rules of the first receipts still give the rows that they gave", async () => {
  const old = { edition: 1, declare: { code: "text(9)?", pay: "decimal(2)" } };
  const rows = [row("code", "pay"), row([420, 1], [0.5, 2]), row(null, 3), row("x", [4, 3]), row("y", [5, 4])];
  const sheet = book(rows, { formats: ["0000", "0%", "[$€]0", "[$£]0"], ...merged("A2:A3") });
  expect(await read(sheet, old)).toBe("420,0.50|,3.00|x,4.00|y,5.00");
  const text = file('code,pay|="0420",31200|a,33450|,64650|b,120.-');
  expect(await read(text, old)).toBe('="0420",31200.00|a,33450.00|,64650.00|b,-120.00');
});

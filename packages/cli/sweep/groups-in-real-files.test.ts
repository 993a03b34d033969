// Small made-up files, each of a kind that splits a group or moves a median unseen. A case `prints` these lines, and
// says nothing more than it `tells`. Where it `follows` an option that the first run printed, it is the second that prints.

import { expect, test } from "vitest";
import { filesOf } from "../../reader/test/cases/files.ts";
import { Desk, expectFailure, succeeded } from "../test/desk.ts";

const rows = (label: string, ...values: (number | string)[]) => values.map((value) => `${label},${value}\n`).join("");
const first = (cook: string, porter: string) =>
  `role,pay\n${rows(cook, 31200, 33450, 35900)}${rows(porter, 27300, 28650, 29980)}`;
const second = (cook: string, porter: string) => `role,pay\n${rows(cook, 41750, 44100)}${rows(porter, 30410, 32875)}`;
const medians = (cook: string, porter: string) => [HEADER, `${cook},5,0.5,35900`, `${porter},5,0.5,29980`];
const asking = (key: string) => `--group-by role --by ${key} --quantiles 0.5 --count`;

const HEADER = "role,count,quantile,pay";
const [COOK, PORTER] = ["Head Cook", "Night Porter"];
const [OTHER, CODED, MEDIANS] = [second(COOK, PORTER), second("0420", "1300"), medians(COOK, PORTER)];
const COOKS = `role,pay\n${rows(COOK, 31200, 33450, 35900, 41750, 44100)}`;
const BLOCKS = "role,pay\nHead Cook,31200\n,33450\n,35900\nNight Porter,27300\n,28650\n,29980\n";
const UNLISTED = ["role,pay\nRN,5\nCook,6\nChef,7\n", "role,pay\nnurse,8\n"];
const CHOICE = "--column role:choice(Nurse,Cook) --by role --by pay";
const itemised = (label: string, values: number[]) =>
  values.map((value, index) => `${label},r${index}x,${value}\n`).join("") +
  `${label},,${values.reduce((sum, value) => sum + value)}\n`;

const CASES = {
  "a label in another case": {
    files: [
      `role,pay\n${rows(COOK, 27300, 28650, 29980, 30410, 32875)}`,
      `role,pay\n${rows("HEAD COOK", 31200, 33450, 35900, 41750)}`,
    ],
    tells: /"Head Cook" is also written "HEAD COOK"/,
    prints: [HEADER, "Head Cook,9,0.5,31200"],
  },
  "a lot on which nobody bid": {
    files: ["lot,bidder,bid\n1,north,\n2,north,740\n", "lot,bidder,bid\n1,south,\n2,south,815\n"],
    args: "--group-by lot --by bid:desc --at 1:bidder --at 2:bid",
    prints: ["lot,position,bidder,bid", "2,1,south,", "2,2,,740"],
  },
  "doubled and invisible spaces": {
    files: [first("Head  Cook", "Night\u00a0Porter\u200b"), OTHER],
    tells: /joined/,
    prints: MEDIANS,
  },
  "a padded label in quotes": { files: [first('"Head Cook   "', PORTER), OTHER], tells: /joined/, prints: MEDIANS },
  "a code in a formula": { files: [first('="0420"', "1300"), CODED], prints: medians("0420", "1300") },
  "a code that a workbook pads": { files: ["zero-format-1.xlsx", CODED], prints: medians("0420", "1300") },
  "a code that lost its zeros": {
    files: [first("420", "1300"), CODED],
    follows: "--relabel",
    prints: medians("0420", "1300"),
  },
  "codes that are equal as numbers": {
    files: [first("2.1", "2.10"), second("2.1", "2.10")],
    follows: "--column",
    prints: medians("2.1", "2.10"),
  },
  "a label merged over its rows": { files: ["merged-group-1.xlsx", OTHER], prints: MEDIANS },
  "a label on the first row of each block": { files: [BLOCKS, OTHER], follows: "--fill-down", prints: MEDIANS },
  "an accounting zero": {
    files: [
      `role,pay\n${rows(COOK, '" $31,200.00 "', " $-   ", " $-   ")}`,
      `role,pay\n${rows(COOK, " $-   ", '" $33,450.00 "')}`,
    ],
    prints: [HEADER, "Head Cook,5,0.5,0"],
  },
  "a padded dash among amounts": {
    files: [
      `role,pay\n${rows(COOK, '"  31,200.50 "', "  -   ", "  -   ", "  -   ")}`,
      `role,pay\n${rows(COOK, '"  33,450.25 "')}`,
    ],
    follows: "--dash-zero",
    prints: [HEADER, "Head Cook,5,0.5,0.00"],
  },
  "negatives behind an apostrophe": {
    files: [`role,pay\n${rows(COOK, "'-12.5", "'-3.5", 4.5)}`, `role,pay\n${rows(COOK, 8.5, 9.5)}`],
    prints: [HEADER, "Head Cook,5,0.5,4.5"],
  },
  "thousands that look like decimals": {
    files: [`role,pay\n${rows(COOK, "48.500", "52.250", "61.000")}`, `role,pay\n${rows(COOK, 49000, 55000)}`],
    follows: "--decimal",
    prints: [HEADER, "Head Cook,5,0.5,52250"],
  },
  "percent cells beside bare numbers": {
    files: ["percent-scale-1.xlsx", `role,rate\n${rows(COOK, 11, 13)}`],
    args: asking("rate"),
    refuses: /no percent sign.*%/,
  },
  "workbooks in two currencies": {
    files: ["currency-format-1.xlsx", "currency-format-2.xlsx"],
    args: asking("price"),
    refuses: /another currency/,
  },
  "subtotals with no label": {
    files: [
      `role,item,pay\n${itemised(COOK, [31200, 33450, 35900, 41750, 44100])}${itemised(PORTER, [27300, 28650, 29980, 30410, 32875])}`,
      "role,item,pay\nHead Cook,rz,31207\n",
    ],
    args: "--group-by role --by pay:desc --top 1 --select pay",
    follows: "--skip-lines",
    tells: /skipped as asked/,
    prints: ["role,pay", "Head Cook,44100", "Night Porter,32875"],
  },
  "one file given twice": {
    files: [COOKS, `role,pay\n${rows(COOK, 27300)}`, COOKS],
    tells: /a\.csv and c\.csv seem to hold the same rows/,
    prints: [HEADER, "Head Cook,11,0.5,35900"],
  },
  "a single file": { files: [COOKS], prints: [HEADER, "Head Cook,5,0.5,35900"] },
  "rows that a filter hides": {
    files: ["filtered.xlsx", "pay\n61000\n"],
    args: "--by pay --quantiles 0.5",
    follows: "--hidden-rows",
    tells: /skipped as hidden/,
    prints: ["quantile,pay", "0.5,64000"],
  },
  "labels that are no choice": {
    files: UNLISTED,
    args: CHOICE,
    refuses: /line 2.*"RN".*\nerror: a.csv line 4.*"Chef"/,
  },
  "the labels, matched": {
    files: UNLISTED,
    args: `${CHOICE} --relabel role:Nurse:RN --relabel role:Cook:Chef`,
    prints: ["role,pay", "Nurse,5", "Nurse,8", "Cook,6", "Cook,7"],
  },
  "values out of range": {
    files: ["pay\n52000\n4300\n9900000\n", "pay\n61000\n"],
    args: "--column pay:uint32[10000..900000] --by pay",
    refuses: /4300.*9900000/s,
  },
  "cents in a whole number": {
    files: ["pay\n52000.50\n48000.49\n", "pay\n61000\n"],
    args: "--column pay:uint32 --by pay",
    follows: "--round",
    prints: ["pay", "48000", "52001", "61000"],
  },
};

test.for(Object.entries(CASES))("run, on %s", async ([, one], context) => {
  const { files, args = asking("pay"), follows, tells, prints, refuses } = one;
  const saved = filesOf(files);
  const desk = new Desk(context, saved);
  // Three parties need no oblivious transfers, and so start in half the time.
  const line = `run ${Object.keys(saved).join(" ")} ${args}${files.length === 2 ? " --helper" : ""}`;
  let outcome = await desk.run(line);
  if (refuses) return expectFailure(outcome, 2, refuses);
  if (follows) {
    const [, value] = new RegExp(`${follows} '?([^ ']+?)'?[.,]?(?:\\s|$)`).exec(outcome.stderr);
    outcome = await desk.run(line, follows, value);
  }
  expect(succeeded(outcome)).toBe(`${prints.join("\n")}\n`);
  const said = outcome.stderr.replace(/^(?:The column "[^"]*" is|Sorted|Answered from|A group is withheld) .*\n/gm, "");
  expect(said).toMatch(tells ?? /^$/);
});

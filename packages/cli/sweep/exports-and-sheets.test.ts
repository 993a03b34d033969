// Made-up files of the kinds that payroll systems export, through the command. Each remedy that it prints is followed.

import { expect, test } from "vitest";
import { filesOf } from "../../reader/test/cases/files.ts";
import { Desk, expectFailure, succeeded } from "../test/desk.ts";

/** Lines are written with | between them. */
const file = (lines: string): string => (lines.endsWith(".xlsx") ? lines : `${lines.replaceAll("|", "\n")}\n`);
const MEDIANS = "--group-by role --by pay --quantiles 0.5 --count --min-rows 1";
const ROLES = "role,pay|Head Cook,41750|Head Cook,44100|Night Porter,30410|Night Porter,32875";
const CODES = "role,pay|0420,41750|0420,44100|1300,30410|1300,32875";
const BY_ROLE = "Head Cook,5,0.5,35900|Night Porter,5,0.5,29980";
const BY_CODE = "0420,5,0.5,35900|1300,5,0.5,29980";

function runOn(context, files: string[]) {
  const saved = filesOf(files.map(file));
  const desk = new Desk(context, saved);
  return (args: string) => desk.run(`run ${Object.keys(saved).join(" ")} ${args}`);
}
const rowsOf = (outcome): string => succeeded(outcome).trim().split("\n").slice(1).join("|");

test.for([
  [['role,pay|="0420",31200|="0420",33450|="0420",35900|1300,27300|1300,28650|1300,29980', CODES], BY_CODE],
  [["zero-format-1.xlsx", CODES], BY_CODE],
  [["merged-group-1.xlsx", ROLES], BY_ROLE],
  [
    ['role,pay|Cook," $31,200.00 "|Cook, $-   |Cook, $-   ', 'role,pay|Cook, $-   |Cook," $33,450.00 "'],
    "Cook,5,0.5,0",
  ],
  [["role,pay|Cook,'-12.5|Cook,'-3.5|Cook,4.5", "role,pay|Cook,8.5|Cook,9.5"], "Cook,5,0.5,4.5"],
])("what is plain is read, with no option asked for: %#", async ([files, rows], context) => {
  const outcome = await runOn(context, files)(MEDIANS);
  expect(rowsOf(outcome)).toBe(rows);
  expect(outcome.stderr).not.toContain(" --");
});

test.for([
  [["role,pay|Head Cook,31200|,33450|,35900|Night Porter,27300|,28650|,29980", ROLES], MEDIANS, "--fill-down", BY_ROLE],
  [
    ['role,pay|Cook," 31,200.50 "|Cook,  -   |Cook,  -   ', "role,pay|Cook,  -   |Cook,5"],
    MEDIANS,
    "--dash-zero",
    "Cook,5,0.5,0.0",
  ],
  [["filtered.xlsx", "pay|61000"], "--by pay --quantiles 0.5", "--hidden-rows", "0.5,64000"],
  [
    [
      "role,item,pay|Cook,a,31200|Cook,b,44100|Cook,,75300|Porter,c,27300|Porter,d,32875|Porter,,60175",
      "role,item,pay|Cook,e,7",
    ],
    "--group-by role --by pay:desc --top 1 --select pay",
    "--skip-lines",
    "Cook,44100|Porter,32875",
  ],
])("what is not plain is settled by the option that is named: %#", async ([files, args, flag, rows], context) => {
  const run = runOn(context, files);
  const remedies = (await run(args)).stderr.match(new RegExp(`(?<=[Gg]ive )${flag} \\S+`, "g"));
  const settled = await run(`${args} ${remedies.join(" ")}`);
  expect(rowsOf(settled)).toBe(rows);
  expect(settled.stderr).not.toContain(flag);
});

test.for([
  [["percent-scale-1.xlsx", "role,rate|Cook,11|Cook,13"], "rate", /"11" has no percent sign.*shown in %/],
  [["currency-format-1.xlsx", "currency-format-2.xlsx"], "price", /shown in ¥.*another currency.*shown in €/],
])("a cell's format shows owners on different scales: %#", async ([files, key, message], context) => {
  expectFailure(await runOn(context, files)(`--by ${key}`), 2, message);
});

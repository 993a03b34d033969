import fc from "fast-check";
import { expect, test } from "vitest";
import { parseSpelledDate } from "../src/values/date-spelling.ts";
import { scanIsoDate } from "../src/values/iso-date.ts";
import { isDayWithoutYear, parseMonth } from "../src/values/month-spelling.ts";
import { parseSpelledNumber } from "../src/values/number-spelling.ts";
import { Outline } from "../src/values/outline.ts";
import { parseSpelledTime } from "../src/values/time-spelling.ts";
import { columnFile, type Job, load, loadColumn, refusal } from "./fixtures.ts";

/** Cells are separated by "|". */
test.each<[string, string, Job?]>([
  ["1,234.5|1,000|12", "1234.5|1000.0|12.0"],
  ["1.234,5|1.000|12", "1234.5|1000.0|12.0"],
  ["1,234|1,234,567|12,34,567", "1234|1234567|1234567"],
  ["1\u00a0234,5|2\u202f000|3 000|4’000", "1234.5|2000.0|3000.0|4000.0"],
  ["1.234|0.5", "1.234|0.5"],
  ["1.234", "1.234"],
  ["0,125|1,234", "0.125|1.234"],
  ["1,234", "1234", { decimal: "point" }],
  ["1,234|5.678", "1.234|5678", { decimal: "comma" }],
  ["$1,200.50|-$5|$-6|($7)|$ (8)|USD 9", "1200.5|-5.0|-6.0|-7.0|-8.0|9.0"],
  ["12,5 €|€3|4 EUR", "12.5|3.0|4.0"],
  ["kr 5|6 kr", "5|6"],
  ["−5|(6)|7-|+8|１２| 9 |-0", "-5|-6|-7|8|12|9|0"],
  ["1e3|1.5E+2|25e-1|.5|5.", "1000.0|150.0|2.5|0.5|5.0"],
  ["1,5E+03|2", "1500|2"],
  ["1|NA|n/a|#N/A|NaN|null|-|–|", "1||||||||"],
  ["1.5|inf|-Infinity", "1.5|Infinity|-Infinity"],
  ["31/01/2024|03/04/2024", "2024-01-31|2024-04-03"],
  ["3/4/2024|1/31/2024", "2024-03-04|2024-01-31"],
  ["03.04.2024|31.01.2024|2024/1/5", "2024-04-03|2024-01-31|2024-01-05"],
  ["04/04/2024", "2024-04-04"],
  ["03/04/2024|3/4/29|3/4/30", "2024-03-04|2029-03-04|1930-03-04", { dateOrder: "mdy" }],
  ["24-03-04", "2024-03-04", { dateOrder: "ymd" }],
  ["31 Jan 2024|Sept 3rd, 2024|01-FEB-2024|Monday, March 4, 2024", "2024-01-31|2024-09-03|2024-02-01|2024-03-04"],
  ["3. März 2024|1 de mayo de 2024|2024年1月5日", "2024-03-03|2024-05-01|2024-01-05"],
  ["2024-01-31 00:00:00|2024-02-01|NA", "2024-01-31|2024-02-01|"],
  [
    "2024-01-31 9:30|1/31/2024 12:05:09 AM|2024-02-01",
    "2024-01-31T09:30:00Z|2024-01-31T00:05:09Z|2024-02-01T00:00:00Z",
  ],
  ["2024-01-01T00:00:00+05:30|2024-01-01 00:00-0800", "2023-12-31T18:30:00Z|2024-01-01T08:00:00Z"],
  ["Wed, 31 Jan 2024 09:30:00 GMT|2024-01-31 1:30 pm CET", "2024-01-31T09:30:00Z|2024-01-31T12:30:00Z"],
  ["2024-01-31T09:30:00.123456000Z", "2024-01-31T09:30:00.123456Z"],
  [
    "2024-01-31 12:00|2024-07-31 12:00|2024-03-31 03:00|2024-07-31T12:00:00Z",
    "2024-01-31T11:00:00Z|2024-07-31T10:00:00Z|2024-03-31T01:00:00Z|2024-07-31T12:00:00Z",
    { timezone: "Europe/Berlin" },
  ],
  ["2024-01-31", "2024-01-31", { timezone: "Asia/Tokyo" }],
  ["1|Not Available|unknown| no data |..|(blank)", "1|||||"],
  ["1|-999|-999.0|**|Too Few|-9990", "1|||||-9990", { missing: ["-999", "**", "too few"] }],
  ["1900-01-01|2024-01-31", "|2024-01-31", { missing: ["1900-01-01"] }],
  ["9%|100%|12.5 %|(5%)|0.25|05%|5‰", "0.09|1|0.125|-0.05|0.25|0.05|0.005"],
  ["12,5%|1e2%", "0.125|1"],
  ["$65,548|-$9,100|1,000", "65548|-9100|1000"],
  ["£1,234|(£5,000)", "1234|-5000"],
  ["9:05|10:00:30|101:15|-0:30|24:00|NA", "09:05:00|10:00:30|101:15:00|-00:30:00|24:00:00|"],
  ["9:30 AM|12:05 am|12 p.m.|9.15pm|14h30|0:00:01.25", "09:30:00|00:05:00|12:00:00|21:15:00|14:30:00|00:00:01.250"],
  ["1h 30m|45m|2 days|1.5 hours|PT1M2.5S", "01:30:00|00:45:00|48:00:00|01:30:00|00:01:02.500"],
  ["1 day, 2:03:00|-1 days +23:00:00", "26:03:00|-01:00:00"],
  ["1:03|1:02.5", "00:01:03|00:01:02.500"],
  ["Feb 2025|März 2024|Sept. 2023|2025-03|4/2025", "2025-02-01|2024-03-01|2023-09-01|2025-03-01|2025-04-01"],
  ["2025年2月|2025M03|2025 Apr|Q3 2024|2024-01-31", "2025-02-01|2025-03-01|2025-04-01|2024-07-01|2024-01-31"],
  ["Feb-25|Dec-99", "2025-02-01|1999-12-01", { dateOrder: "dmy" }],
  ["2025-02|NA", "2025-02-01|"],
  ["2025-02|2024-11", "2025-02|2024-11"],
  ["2010-11|2011-12|2012-13|NA", "2010-11|2011-12|2012-13|NA"],
  ["2E5|4120|1E3", "2E5|4120|1E3"],
])("%s reads as %s", async (cells, values, job) => {
  expect((await loadColumn(cells.split("|"), job)).values).toEqual(values.split("|").map((value) => value || null));
});

test.each<[string, number, RegExp, Job?]>([
  ["12|1,234", 3, /1234 with a decimal point and 1.234 with a decimal comma.*--decimal point or --decimal comma/],
  ["1.234|1,234", 2, /--decimal point or/],
  ["1.5|2|2,5", 4, /"1.5" on line 2 implies/],
  ["1.5", 2, /decimal comma, which was asked for.*--decimal/, { decimal: "comma" }],
  ["$5|€6", 3, /another currency than .*"\$5"/],
  ["$5|€6", 3, /another currency/, { declare: { v: "int32" } }],
  ["5%|12", 3, /no percent sign/],
  ["12|5%", 3, /is a percentage, unlike/, { declare: { v: "decimal(2)" } }],
  ["$1.2M|$900K", 2, /unit "M"/],
  ["90s|5s", 2, /unit that may mean several things.*--column v:time/],
  ["59:31|48:07|1:02:10", 2, /minutes and seconds.*0:59:30/],
  ["9:05:00.1234567", 2, /finer than/],
  ["700000:00", 2, /71 years/],
  ["Feb-25", 2, /two-digit year.*--date-order/],
  ["25-Feb|3 Mar", 2, /has no year/],
  ["January|February|March", 2, /month without a year/],
  ["Mon|Tue|Fri", 2, /day of the week/],
  ["5|20|300|1E3", 5, /code or a power of ten/],
  ["1.000000000000000056e-01|1e30", 2, /would be rounded.*--column v:float64/],
  ["1234567890123456789012|1234567890123456789013", 2, /--column 'v:text\(22\)'/],
  ["5|12 kg", 3, /unit "kg"/],
  ["1|2|3O|4", 4, /"3O" is not a number.*--missing 3O/],
  ["1|2|10²", 4, /is not a number/],
  ["1|2|1,23,4", 4, /is not a number/],
  ["1|2|#DIV/0!", 4, /is not a number/],
  ["2024-01-31|2024-02-30|2024-03-01", 3, /is not a date/],
  ["2024-01-31|45323|2024-03-01", 3, /is not a date/],
  ["03/04/2024|2024-01-31", 2, /2024-04-03 with the day first.*--date-order dmy or --date-order mdy/],
  ["31/01/2024|01/31/2024", 3, /"31\/01\/2024" on line 2 implies/],
  ["31/01/24", 2, /two-digit year.*--date-order/],
  ["2024-01-31T09:30:00Z|2024-01-31 09:30", 3, /no time zone.*--timezone/],
  ["2024-01-31T09:30:00Z|2024-01-31 09:30", 3, /--timezone/, { declare: { v: "timestamp" } }],
  ["2024-01-31 09:30 IST", 2, /Write it as an offset/],
  ["2024-01-31T09:30:00.1234567Z", 2, /finer than/],
  ["2024-03-31 02:30", 2, /clocks changed/, { timezone: "Europe/Berlin" }],
  ["2024-10-27 02:30", 2, /clocks changed/, { timezone: "Europe/Berlin" }],
  ["1|0.12345678901234567890123", 3, /would be rounded.*15 digits in the file.$/],
  ["-1|18446744073709551615", 3, /would be rounded/],
  [`${"5|60|".repeat(30)}070`, 62, /leading zero.*int64/],
  [`a|${"b".repeat(4097)}`, 3, /4097 bytes.*--select/],
])("case %# is a question, not a guess", async (cells, line, remedy, job) => {
  const message = await refusal(loadColumn(cells.split("|"), job));
  expect(message).toMatch(new RegExp(`^a.csv line ${line}, column "v": `));
  expect(message).toMatch(remedy);
});

test("1.234 between semicolons needs evidence", async () => {
  expect(await refusal(loadColumn(["1.234"], {}, ";"))).toContain("--decimal");
  expect((await loadColumn(["1.234", "2.5"], {}, ";")).values).toEqual(["1.234", "2.5"]);
  expect((await loadColumn(["1.234", "2,5"], {}, ";")).values).toEqual(["1234.0", "2.5"]);
});

test("zones, currencies and typos are compared across files", async () => {
  const across = (one: string[], other: string[]) => refusal(load([columnFile(one), columnFile(other)]));
  expect(await across(["2024-01-31 09:30"], ["2024-01-31 09:30Z"])).toMatch(/^a.csv line 2.*b.csv line 2.*--timezone/);
  expect(await across(["$5"], ["£5"])).toMatch(/^b.csv line 2.*currency.*a.csv line 2/);
  expect(await across(["1", "2"], ["x"])).toMatch(/^b.csv line 2.*not a number/);
});

test("the fast path for ISO dates agrees with the general parser", () => {
  const valid = fc.constantFrom(
    "2024-02-29",
    "2023-12-31 23:59:59",
    "1999-10-10T10:10:10.123456+05:30",
    "2000-01-01T00:00:00.5Z",
  );
  const property = fc.property(valid, fc.nat(31), fc.constantFrom("", ..."01369-+:.TZ "), (text, at, typo) => {
    const bytes = Buffer.from(text.slice(0, at) + typo + text.slice(at + 1));
    const moment = { day: 0, seconds: 0, micros: 0, offset: undefined };
    if (scanIsoDate(bytes, 0, bytes.length, moment)) expect(parseSpelledDate(bytes.toString())).toMatchObject(moment);
    else expect(bytes.toString()).not.toBe(text);
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

test.each([
  ['a,v\n7.5,"1,234"\n', "1234"],
  ["a;v\n7,5;1.234\n", "1234"],
  ["a;v\n7,5;1,234\n", "1.234"],
  ['a,v (£)\nx,"1,234"\n', "1234"],
  ["a,v\n25/03/2020,01/02/2024\n", "2024-02-01"],
  ["a,v\n3/25/2020 9:00,01/02/2024\n", "2024-01-02"],
])("the rest of %j settles its last cell", async (file, value) => {
  expect((await load([file])).rows[0].at(-1)).toBe(value);
});

test.each([
  ["a;v\n1.2;1.234\n", "--decimal"],
  ["a\tv\n7,5\t1.234\n", "--decimal"],
  ['a,b,v\n7.5,"7,5","1,234"\n', "--decimal"],
  ['a,v\nx,"R$ 1,234"\n', "--decimal"],
  ['a,v\nx,"€1,659"\n', "--decimal"],
  ["a,b,v\n25/03/2020,03/25/2020,01/02/2024\n", "--date-order"],
  ["a,v\n25.03.2020,01/02/2024\n", "--date-order"],
])("the rest of %j is no sound evidence", async (file, option) => {
  expect(await refusal(load([file], { select: ["v"] }))).toContain(option);
});

test("an outline turns away nothing that a parser would read", () => {
  const numbers = fc.constantFrom("1", "05", "12", "30", "234", "2024", "１");
  const joints = fc.constantFrom(..."|-|/|:|.|,| |e|E-|h|m| pm|Feb| May |Q|M|T|PT|S|$|USD|%|kg|(|)|年|月".split("|"));
  const outline = new Outline();
  const parts = fc.array(fc.tuple(numbers, joints), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.oneof(fc.constant(""), joints), parts, fc.boolean(), (first, rest, open) => {
    const text = (
      first +
      rest
        .flat()
        .slice(0, open ? -1 : undefined)
        .join("")
    ).trim();
    outline.scan(Buffer.from(text), 0, Buffer.byteLength(text));
    return (
      (outline.mayBeNumber || !parseSpelledNumber(text)) &&
      (outline.mayBeDate || !parseSpelledDate(text)) &&
      (outline.mayBeMonth || !(parseMonth(text) || isDayWithoutYear(text))) &&
      (outline.mayBeTime || !parseSpelledTime(text))
    );
  });
  fc.assert(property, { seed: 4, numRuns: 20_000 });
});

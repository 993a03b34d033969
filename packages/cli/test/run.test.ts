import { expect, test } from "vitest";
import { Desk, succeeded } from "./desk.ts";
import { BY_PAY, OFFICES } from "./offices.ts";

const BY = "--by pay:desc --by role --optimize rounds";
const JOINED = { ...OFFICES, "bc.csv": `${OFFICES["b.csv"]}intern,-250,2024-02-29\n` };

test.concurrent.for([
  "a.csv bc.csv --schedule merge",
  "a.csv bc.csv --helper --schedule batcher",
  "c.csv b.csv a.csv --schedule shellsort-paper",
])("run %s prints the same bytes as any other way to sort those rows", async (way, context) => {
  expect(succeeded(await new Desk(context, JOINED).run(`run ${way} ${BY}`))).toBe(BY_PAY);
});

test.concurrent("--output and --stats write only those files, and the stats add up", async (context) => {
  const desk = new Desk(context, OFFICES);
  const ended = await desk.run(`run a.csv b.csv c.csv ${BY} --seed fixed --output out.csv --stats stats.json`);
  expect(succeeded(ended)).toBe("");
  expect(ended.stderr).toMatch(
    /^The column "role" is text.*\nThe column "pay" is decimal.* 1 cell .*\nSorted 6 rows among 3 .*\n$/,
  );
  expect(desk.read("out.csv")).toBe(BY_PAY);
  expect(desk.list()).toEqual(["a.csv", "b.csv", "c.csv", "out.csv", "stats.json"]);

  const { phases, perParty, ...stats } = JSON.parse(desk.read("stats.json"));
  const sum = (items, field) => items.reduce((total, item) => total + item[field], 0);
  expect(Object.keys(phases)).toEqual(["setup", "share", "sort", "verify", "reveal"]);
  expect(stats).toMatchObject({
    rows: 6,
    parties: 3,
    schedule: "shellsort-swiss",
    // Pay, role and date are 64 + 1, 13 × 8 and 22 + 1 bits. The receiver orders ties by the date.
    keyBits: 169,
    rowBits: 192,
    attempts: 1,
    rounds: sum(Object.values(phases), "rounds"),
    bytes: sum(Object.values(phases), "bytes"),
    seconds: expect.closeTo(sum(Object.values(phases), "seconds"), 6),
    bytesPerComparator: phases.sort.bytes / stats.comparators,
    roundsPerLayer: phases.sort.rounds / stats.layers,
  });
  expect(perParty.map(({ name }) => name)).toEqual(["a", "b", "c"]);
  for (const item of [...Object.values(phases), ...perParty]) {
    for (const [field, value] of Object.entries(item)) if (field !== "name") expect(value, field).toBeGreaterThan(0);
  }
  expect(Object.keys(perParty[0])).toEqual(expect.arrayContaining(["sent", "received", "cpuSeconds", "peakRssBytes"]));
  // All that the orchestrator sends is three greetings.
  expect(stats.bytes - sum(perParty, "sent")).toBeGreaterThan(0);
  expect(stats.bytes - sum(perParty, "sent")).toBeLessThan(phases.setup.bytes);
});

test.concurrent.for([
  ["no rows", "pay\n"],
  ["one row", "pay\n7\n"],
])("files with %s in all just work", async ([, content], context) => {
  const desk = new Desk(context, { "a.csv": "pay\n", "b.csv": content, "c.csv": "" });
  expect(succeeded(await desk.run("run a.csv b.csv c.csv --by pay"))).toBe(content);
});

test.concurrent("--ranks gives each file its own rows back, as written, with their ranks", async (context) => {
  const desk = new Desk(context, OFFICES);
  expect(succeeded(await desk.run("run a.csv b.csv --helper --by pay:desc --ranks --output new/ranks"))).toBe("");
  expect(desk.list("new/ranks").map((name) => [name, desk.read(`new/ranks/${name}`)])).toEqual([
    ["a.csv", "role,pay,since,rank\nbaker,41000.5,2019-03-01,2\ncook,38000,,3\nporter,,2021-11-30,5\n"],
    ["b.csv", 'role,pay,since,rank\n"driver, night",52000,2020-01-15,1\nGärtner,38000,2018-06-01,3\n'],
  ]);
});

test.concurrent("more than three files are sealed, and each gets its own ranks back", async (context) => {
  const desk = new Desk(context, { "a.csv": "pay\n5\n1\n", "b.csv": "pay\n", "c.csv": "pay\n4\n" });
  const inputs = "a.csv b.csv c.csv <(printf 'pay\\n2\\n9\\n')";
  succeeded(await desk.bash(`blindsort run ${inputs} --ranks --min-owners 3 --output ranks --stats s.json`));
  expect(desk.list("ranks").map((name) => desk.read(`ranks/${name}`).replace("pay,rank\n", ""))).toEqual([
    "5,4\n1,1\n",
    "",
    "4,3\n",
    "2,2\n9,5\n",
  ]);
  expect(JSON.parse(desk.read("s.json"))).toMatchObject({ contributors: 4, perParty: Array(3).fill({ rows: 0 }) });
});

test.concurrent("reading options apply to the file that they name, whatever files and columns are called", async (context) => {
  const desk = new Desk(context, {
    "us office.csv": '"pay, net",paid:on\n"1,500",03/04/2024\n',
    "de,at.csv": Buffer.from("PAID:ON;Pay, net;Büro\n03/04/2024;1,500;Süd\n", "latin1"),
  });
  const ended = await desk.run(
    "run --helper --by paid:on:desc --date-order dmy --decimal point --decimal de,at.csv=comma",
    ...["us office.csv", "de,at.csv", "--date-order", "us office.csv=mdy", "--select", 'paid:on,"pay, net"'],
  );
  expect(succeeded(ended)).toBe('paid:on,"pay, net"\n2024-04-03,1.5\n2024-03-04,1500.0\n');
});

test.concurrent("a link too slow to finish within --timeout is not taken for dead", async (context) => {
  const desk = new Desk(context, { "a.csv": "2\n", "b.csv": "1\n" });
  // The orchestrator gets no message during some twenty rounds of 0.3 s.
  const link = "--rtt 600 --bandwidth 0.05 --timeout 4";
  expect(succeeded(await desk.run(`run a.csv b.csv --helper --schedule merge ${link}`))).toBe("value\n1\n2\n");
});

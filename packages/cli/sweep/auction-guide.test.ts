// The guide to auctions, followed from `init` to the allocation.

import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { succeeded } from "../test/desk.ts";
import { blocksOf, followIn } from "./guide.ts";

const blocks = blocksOf("docs/auctions.md");
const total = (bids) => bids.reduce((sum, { millions }) => sum + millions, 0);

function clearInTheClear(bids, amount) {
  const rates = bids.map(({ rate }) => rate).sort((a, b) => a - b);
  const clearing = rates.find((last) => total(bids.filter(({ rate }) => rate <= last)) >= amount);
  const left = amount - total(bids.filter(({ rate }) => rate < clearing));
  const atMargin = total(bids.filter(({ rate }) => rate === clearing));
  const won = new Map();
  for (const { owner, rate, millions } of bids.filter(({ rate }) => rate <= clearing)) {
    const filled = rate < clearing ? millions : Math.floor((millions * left) / atMargin);
    won.set(owner, (won.get(owner) ?? 0) + filled);
  }
  return `owner,filled,rate\n${Array.from(won, ([owner, filled]) => `${owner},${filled},${clearing}\n`).join("")}`;
}

test("24 dealers get what they would in the clear, and nothing shows how many bids each made", async (context) => {
  const { desk, ended } = await followIn(context, "examples/auction", blocks("sh").join(""));
  const dealers = desk.list().flatMap((name) => name.match(/^dealer-\d+/) ?? []);
  const bids = dealers.flatMap((owner) => {
    const [, ...lines] = desk.read(`${owner}.csv`).trim().split("\n");
    return lines.map((line) => line.split(",").map(Number)).map(([rate, millions]) => ({ owner, rate, millions }));
  });
  expect(dealers).toHaveLength(24);
  expect(blocks("yaml")).toEqual([desk.read("bills.yaml")]);
  const printed = succeeded(ended).slice(ended.stdout.indexOf("owner,"));
  expect(printed).toBe(clearInTheClear(bids, 2000));
  expect(blocks("csv")).toEqual([printed]);

  expect(ended.stderr).toContain("Rows, padding included: alpha 0, beta 0, gamma 0, 24 contributors 120.");
  expect(new Set(dealers.map((name) => statSync(desk.path(`inbox/${name}.sealed`)).size)).size).toBe(1);
  expect(new Set(ended.stderr.match(/^Sorted .* among/gm))).toEqual(
    new Set(["Sorted 120 rows, padding included, among"]),
  );
});

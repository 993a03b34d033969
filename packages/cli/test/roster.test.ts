import { expect, test } from "vitest";
import { jobOf } from "../../sealed/test/survey.ts";
import { readRoster } from "../src/contributors/lists.ts";
import { Desk } from "./desk.ts";

test("a roster may have a party's name only if the result names no owner", async (context) => {
  const path = new Desk(context, { "roster.csv": "name\nacme\nAlpha\n" }).path("roster.csv");
  await expect(readRoster(jobOf({ select: ["@owner"] }), path, {})).rejects.toThrow(
    /line 3: "Alpha" is the name of a party/,
  );
  expect((await readRoster(jobOf(), path, {})).names).toEqual(["acme", "Alpha"]);
});

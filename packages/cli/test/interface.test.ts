// The names and shapes that later releases must keep.

import { expect, test } from "vitest";
import * as library from "../../../dist/library.js";
import { Desk, succeeded } from "./desk.ts";
import { OFFICES } from "./offices.ts";

const COMMANDS = [
  "run",
  "check",
  "keygen",
  "init",
  "party",
  "orchestrate",
  "seal",
  "page",
  "open",
  "bench",
  "plan",
  "trials",
  "network",
];

test.concurrent.for(COMMANDS)("%s --help has an example that uses only options it lists", async (command, context) => {
  const [options, example] = succeeded(await new Desk(context).run(`${command} --help`)).split("\nExample:\n");
  expect(example).toContain(`blindsort ${command} `);
  for (const flag of example.match(/--[a-z-]+/g)) expect(options).toMatch(new RegExp(`^ +${flag} `, "m"));
});

test("the library exports exactly its documented names", () => {
  expect(Object.keys(library).sort()).toEqual([
    "BlindsortError",
    "open",
    "orchestrate",
    "party",
    "run",
    "schedule",
    "seal",
  ]);
});

test.concurrent("the library rejects with the command's message and exit code", async (context) => {
  const desk = new Desk(context, OFFICES);
  const error = await library.run([desk.path("a.csv"), desk.path("b.csv")], { top: 0 }).catch((error) => error);
  expect(error).toBeInstanceOf(library.BlindsortError);
  expect(error).toMatchObject({ exitCode: 2, message: expect.stringContaining("--top cannot be 0") });
});

test.each([
  ["run", ["a.csv"], "an array of paths"],
  ["run", [[1, 2]], "an array of paths"],
  ["run", [["a.csv"], { select: "role" }], 'select is an array. Write ["role"]'],
  ["run", [["a.csv"], { quantiles: 0.5 }], "quantiles is an array. Write [0.5]"],
  ["party", [], "job is missing"],
  ["orchestrate", [{ job: "job.json" }], "key is missing"],
  ["seal", [{ job: "job.json" }], "input is missing"],
  ["open", [{ reply: "a.reply" }], "receipt is missing"],
])("the library's %s says what is wrong with %j", async (name, given, remedy) => {
  await expect({ ...library }[name](...given)).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringContaining(remedy),
  });
});

test.concurrent.for(["shellsort", "shellsort-swiss", "batcher"])(
  "network's JSON for %s sorts, in disjoint pairs, and equals the library's schedule",
  async (name, context) => {
    const network = JSON.parse(succeeded(await new Desk(context).run(`network --rows 45 --schedule ${name} --seed s`)));
    const { start, layers } = library.schedule({ rows: 45, name, seed: "s" });
    expect(network).toEqual({ rows: 45, start, layers: [...layers] });

    const input = Array.from({ length: 45 }, (_, row) => (17 * row) % 45);
    const rows = network.start.map((row) => input[row]);
    for (const layer of network.layers) {
      expect(new Set(layer.flat()).size).toBe(2 * layer.length);
      for (const [i, j] of layer) if (rows[i] > rows[j]) [rows[i], rows[j]] = [rows[j], rows[i]];
    }
    expect(rows).toEqual([...input.keys()]);
  },
);

test.concurrent("without a name, network and schedule() still give shellsort", async (context) => {
  const { start, layers } = library.schedule({ rows: 9, name: "shellsort", seed: "s" });
  const network = JSON.parse(succeeded(await new Desk(context).run("network --rows 9 --seed s")));
  expect(network).toEqual({ rows: 9, start, layers: [...layers] });
  expect([...library.schedule({ rows: 9, seed: "s" }).layers]).toEqual(network.layers);
});

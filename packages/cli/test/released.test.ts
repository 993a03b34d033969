// The files directly in released/ were written by commit 2f8a306. Their keys guard nothing.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Consortium } from "./consortium.ts";
import { succeeded } from "./desk.ts";
import { holdsToRelease, QUICK } from "./released-surveys.ts";

const stored = (name) => readFileSync(new URL(`released/${name}`, import.meta.url), "utf8");

test("a job file and key files of version 1 run, and tell the orchestrator nothing of a party's process", async (context) => {
  const consortium = await Consortium.create(context, 3);
  const names = ["alpha", "beta", "gamma", "orchestrator"];
  consortium.write(
    "job.json",
    stored("job.json").replace(/:700(\d)"/g, (_, party) => `:${consortium.ports[names[party - 1]]}"`),
  );
  for (const name of names) consortium.write(`${name}.key`, stored(`${name}-key.json`));

  for (const { ended } of names.map((name) => consortium.join(name))) succeeded(await ended);
  expect(consortium.read("out.csv")).toBe("pay\n22\n21\n20\n12\n");
  const { perParty } = JSON.parse(consortium.read("stats.json"));
  expect(perParty).toMatchObject(Array(3).fill({ cpuSeconds: 0, peakRssBytes: 0 }));
});

test.for(QUICK)("a survey of 00850f1 runs, opens and refuses as it did: %s", (survey, context) =>
  holdsToRelease(context, survey),
);

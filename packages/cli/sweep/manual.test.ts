// The manual's worked examples print what it says they print.

import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../../..", import.meta.url));

const examples = ["README.md", "docs/questions.md"].flatMap((page) =>
  [...readFileSync(`${root}/${page}`, "utf8").matchAll(/```console\n((?:\$ .*\n)+)([^`]*)```/g)].map(
    ([, typed, printed]) => {
      return [typed.replaceAll("$ ", "").trim(), printed];
    },
  ),
);

test.each(examples)("%s", async (commands, printed) => {
  const script = commands.replaceAll("npx blindsort", "node dist/blindsort.js");
  expect((await promisify(execFile)("bash", ["-ec", script], { cwd: root })).stdout).toBe(printed);
});

test("npm start sorts by the paper's schedule, and says so", async () => {
  const { stdout, stderr } = await promisify(execFile)("npm", ["start", "--silent"], { cwd: root });
  expect(stdout.trim().split("\n")).toHaveLength(25);
  expect(stderr).toContain("The schedule is shellsort-paper: Goodrich's");
});

// The manual's commands run as written, and its links lead somewhere. The guides to surveys, mailboxes and studies have
// sweeps of their own. Installing and Compose are in .ci/.

import { execFile } from "node:child_process";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { freePort } from "../test/consortium.ts";
import { Desk, succeeded } from "../test/desk.ts";
import { blocksOf, read } from "./guide.ts";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const pages = ["README.md", ...readdirSync(join(root, "docs")).flatMap((n) => (n.endsWith(".md") ? `docs/${n}` : []))];
const shellBlocks = (page) => blocksOf(page)("sh");

function deskWithExamples(context, folder) {
  const desk = new Desk(context);
  cpSync(join(root, "examples"), desk.path(folder), { recursive: true });
  return desk;
}

const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/```console\n((?:\$ .*\n)+)([^`]*)```/g)].map(([, typed, printed]) => {
    return [typed.replaceAll("$ ", "").trim(), printed];
  }),
);

test.each(examples)("%s", async (commands, printed) => {
  const script = commands.replaceAll("npx blindsort", "node dist/blindsort.js");
  expect((await promisify(execFile)("bash", ["-ec", script], { cwd: root })).stdout).toBe(printed);
});

test.for(["input", "commands", "schedules"])("the commands of %s.md run, with fewer trials", async (page, context) => {
  const script = shellBlocks(`docs/${page}.md`)
    .join("")
    .replaceAll("npx ", "")
    .replace(/--runs \d+/g, "--runs 2");
  expect(script).toContain("blindsort ");
  const desk = deskWithExamples(context, "examples");
  succeeded(await desk.bash(`set -e\n${script}`));
  if (page === "schedules") expect(desk.read("network.svg")).toBe(read("docs/network.svg"));
});

test("the benchmarks run, with fewer rows and trials", async (context) => {
  const script = shellBlocks("docs/benchmarks.md")
    .join("")
    .replaceAll("npx ", "")
    .replace(/--(rows|runs) \S+/g, "--$1 256");
  expect(script).toContain("blindsort bench");
  succeeded(await deskWithExamples(context, "examples").bash(`set -e\n${script}`));
});

test("the guide to separate machines gives the median, with loopback for its hosts", async (context) => {
  const steps = shellBlocks("docs/deploy.md").filter((block) => !block.startsWith("npm "));
  const together = steps.pop().replace(/^blindsort party .*/gm, "$& &");
  let script = `set -e\n${steps.join("")}${together}wait`;
  for (const host of ["alpha", "beta", "gamma"]) {
    script = script.replace(`${host}.example:7001`, `127.0.0.1:${await freePort()}`);
  }
  expect(script).not.toContain(".example");
  const desk = deskWithExamples(context, ".");
  succeeded(await desk.bash(script));
  expect(desk.read("result.csv")).toBe("quantile,salary\n0.5,72000\n");
});

test("npm start sorts by the paper's schedule, and says so", async () => {
  const { stdout, stderr } = await promisify(execFile)("npm", ["start", "--silent"], { cwd: root });
  expect(stdout.trim().split("\n")).toHaveLength(25);
  expect(stderr).toContain("The schedule is shellsort-paper: Goodrich's");
});

test.each([...pages, "examples/README.md"])("the links of %s lead to a file and a heading", (page) => {
  const anchorsOf = (path) =>
    Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

// The checks on imports can fail.

import { copyFileSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { Desk } from "../test/desk.ts";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

function checkout(context, files) {
  const desk = new Desk(context, { ".gitignore": "dist\n" });
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(desk.path(`packages/${path}`)), { recursive: true });
    desk.write(`packages/${path}`, content);
  }
  return desk;
}

test.for([
  ["party/src/a.ts", 'import { a } from "@blindsort/columns";', ""],
  ["columns/src/a.ts", 'import type { A } from "@blindsort/job";', "imports job, which columns may not"],
  ["query/src/a/b.ts", 'await import("@blindsort/protocol/channel");', "imports protocol, which query may not"],
  ["page/src/a.tsx", 'export * from "@blindsort/transport";', "imports transport, which page may not"],
  ["job/src/a.ts", 'import "../../party/src/a.ts";', "reaches into party by a path"],
  ["novel/src/a.ts", "", "has no line"],
])("%s with %s", async ([path, content, fault], context) => {
  const { code, stderr } = await checkout(context, { [path]: content }).bash(
    `"$NODE" "${ROOT}/scripts/check-imports.js" .`,
  );
  expect(stderr).toContain(fault);
  expect(code).toBe(fault ? 1 : 0);
});

test("a circle of files fails, even one of types alone", async (context) => {
  const desk = checkout(context, {
    "job/src/a.ts": 'import type { B } from "./b.ts";\nexport type A = B[];\n',
    "job/src/b.ts": 'import type { A } from "./a.ts";\nexport type B = { a: A };\n',
  });
  copyFileSync(`${ROOT}/biome.json`, desk.path("biome.json"));
  const { code, stderr } = await desk.bash(`"${ROOT}/node_modules/.bin/biome" lint .`);
  expect(stderr).toContain("noImportCycles");
  expect(code).toBe(1);
});

// A page of the manual, to be followed as it is written.

import { cpSync, readFileSync } from "node:fs";
import { freePort } from "../test/consortium.ts";
import { Desk } from "../test/desk.ts";

const inRoot = (path) => new URL(`../../../${path}`, import.meta.url);

/** Gives the page's code blocks of one language. */
export function blocksOf(page) {
  const text = readFileSync(inRoot(page), "utf8");
  return (kind) => Array.from(text.matchAll(new RegExp(`\`\`\`${kind}\n([^\`]*)`, "g")), ([, block]) => block);
}

/** Runs the script in a copy of `folder`, with free ports for the parties. */
export async function followIn(context, folder, script) {
  const desk = new Desk(context);
  cpSync(inRoot(folder), desk.path("."), { recursive: true });
  let lines = `set -e\n${script}`;
  for (const port of [7001, 7002, 7003]) lines = lines.replace(`:${port}`, `:${await freePort()}`);
  return { desk, ended: await desk.bash(lines) };
}

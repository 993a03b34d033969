// A page of the manual, to be followed as it is written.

import { cpSync, readFileSync } from "node:fs";
import { freePort } from "../test/consortium.ts";
import { Desk } from "../test/desk.ts";

export const inRoot = (path) => new URL(`../../../${path}`, import.meta.url);
export const read = (path) => readFileSync(inRoot(path), "utf8");

/** Gives the text's code blocks of one language. */
export function blocksIn(text) {
  return (kind) => Array.from(text.matchAll(new RegExp(`\`\`\`${kind}\n([^\`]*)`, "g")), ([, block]) => block);
}

export const blocksOf = (page) => blocksIn(read(page));

/** With free ports in place of the manual's, for the parties and the mailbox. */
export async function onFreePorts(text) {
  let moved = text;
  for (const port of [7001, 7002, 7003, 8080]) moved = moved.replaceAll(`:${port}`, `:${await freePort()}`);
  return moved;
}

/** Runs the script in a copy of `folder`. */
export async function followIn(context, folder, script) {
  const desk = new Desk(context);
  cpSync(inRoot(folder), desk.path("."), { recursive: true });
  return { desk, ended: await desk.bash(`set -e\n${await onFreePorts(script)}`) };
}

import { existsSync, statSync } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "@blindsort/errors";
import { readKeyFile } from "@blindsort/transport";
import { checkWritable } from "./write-whole.ts";

type Paths = readonly (string | undefined)[];

/** Fails before the work starts if an output cannot be written, or would replace an input, a key or another output. */
export async function checkDestinations(outputs: Paths, inputs: Paths): Promise<void> {
  const taken = new Map<string, string>();
  for (const input of inputs) if (input !== undefined) taken.set(await locate(input), "an input of this command");
  for (const output of outputs) {
    if (output === undefined) continue;
    await checkWritable(output);
    const existing = await stat(output).catch(() => undefined);
    if (existing && !existing.isFile()) continue;
    const place = await locate(output);
    const conflict = taken.get(place) ?? (existing && (await isKeyFile(output)) ? "a key file" : undefined);
    if (conflict) throw new InputError(`${output} is ${conflict}, and would be overwritten. Choose another path.`);
    taken.set(place, "already an output of this command");
  }
}

/** Whether it is no plain file to replace. Standard output may be a plain file too, but the shell has opened it. */
export function isStream(path: string): boolean {
  return /^\/dev\/(?:std|fd\/)/.test(path) || (existsSync(path) && !statSync(path).isFile());
}

/** One spelling for each file, whether or not it exists yet. */
function locate(path: string): Promise<string> {
  return realpath(path)
    .catch(async () => join(await realpath(dirname(path)), basename(path)))
    .catch(() => resolve(path));
}

function isKeyFile(path: string): Promise<boolean> {
  return readKeyFile(path).then(
    () => true,
    () => false,
  );
}

// cmd and PowerShell leave a pattern such as *.csv to the program.

import { lstatSync } from "node:fs";
import { basename, isAbsolute } from "node:path";
import { quoteAll, showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";

/** Each pattern becomes its files, in the order of their names, unless a file has that very name. */
export async function expandPatterns(paths: readonly string[]): Promise<string[]> {
  const files: string[] = [];
  for (const path of paths) files.push(...(isPattern(path) ? await filesMatching(path) : [path]));
  return files;
}

/** For an option that takes one file. */
export async function expandToOne(path: string): Promise<string> {
  const files = await expandPatterns([path]);
  if (files.length === 1) return files[0];
  throw new InputError(`${showControls(path)} matches ${quoteAll(files)}, where one file is wanted. Name it.`);
}

function isPattern(path: string): boolean {
  if (!/[*?[{]/.test(path)) return false;
  try {
    lstatSync(path);
    return false;
  } catch {
    return true;
  }
}

async function filesMatching(path: string): Promise<string[]> {
  const { escapePath, glob } = await import("tinyglobby");
  const onWindows = process.platform === "win32";
  const pattern = onWindows ? path.replaceAll("\\", "/") : path;
  const options = { absolute: isAbsolute(path), expandDirectories: false, caseSensitiveMatch: !onWindows };
  // Brackets and braces are more often part of a name, as in "Pay [final]/*.csv", than of a pattern.
  for (const reading of [pattern.replace(/[^*?]+/g, (part) => escapePath(part)), pattern]) {
    // Excel keeps a file ~$NAME beside each open workbook.
    const files = (await glob(reading, options)).filter((file) => !basename(file).startsWith("~$"));
    if (files.length > 0) return files.sort();
  }
  throw new InputError(`${showControls(path)} does not exist, and no file matches it as a pattern. Check the path.`);
}

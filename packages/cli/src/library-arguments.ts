// A caller in plain JavaScript has no compiler to say that a path is missing, or that a list is a lone string.

import { InputError } from "@blindsort/errors";
import type { RunOptions } from "./local/launch.ts";

type ListOption = { [Key in keyof RunOptions]-?: RunOptions[Key] & {} extends readonly unknown[] ? Key : never };

const LISTS = Object.keys({
  at: true,
  by: true,
  column: true,
  groupBy: true,
  mean: true,
  quantiles: true,
  read: true,
  select: true,
  sum: true,
  to: true,
} satisfies Record<ListOption[keyof RunOptions], true>) as (keyof RunOptions)[];

export function checkRunArguments(files: readonly string[], options: RunOptions): void {
  if (!Array.isArray(files) || files.some((file) => typeof file !== "string")) {
    throw new InputError('run takes an array of paths first, as in run(["a.csv", "b.csv"], options).');
  }
  const lone = LISTS.find((name) => /string|number/.test(typeof options[name]));
  if (lone) throw new InputError(`The option ${lone} is an array. Write [${JSON.stringify(options[lone])}].`);
}

export function checkPaths<Options>(options: Options | undefined, ...names: (keyof Options & string)[]): void {
  const missing = names.find((name) => !options?.[name]);
  if (missing) throw new InputError(`The option ${missing} is missing. Give the path of its file.`);
}

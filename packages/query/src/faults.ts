// A refusal says which option and which question it is about, so that a study can name the line.

import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import type { StudyOptions } from "./options.ts";

export type Option = keyof StudyOptions;

export class OptionError extends InputError {
  /** Without the question's name. */
  readonly problem: string;
  readonly option?: Option;
  readonly question?: string;

  constructor(problem: string, option?: Option, question?: string) {
    super(question === undefined ? problem : `In the question "${showControls(question)}": ${problem}`);
    [this.problem, this.option, this.question] = [problem, option, question];
  }
}

export type Rule = [option: Option, holds: unknown, message: string];

export function enforce(rules: readonly Rule[]): void {
  for (const [option, holds, message] of rules) if (!holds) throw new OptionError(showControls(message), option);
}

/** Does `work`, and adds to any refusal what it does not yet say. */
export function about<T>({ option, name }: { option?: Option; name?: string }, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof OptionError)
      throw new OptionError(error.problem, error.option ?? option, error.question ?? name);
    throw error instanceof InputError ? new OptionError(error.message, option, name) : error;
  }
}

/** "a", "a and b", "a, b and c" */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

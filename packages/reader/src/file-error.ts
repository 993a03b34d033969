import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { listBadValues } from "./problems/bad-values.ts";
import type { Problem } from "./problems/facts.ts";
import { messageOf } from "./problems/messages.ts";
import { type Audience, spell } from "./problems/phrases.ts";

/** Its message is the command's, worded for an owner unless another audience is given. */
export class FileError extends InputError {
  readonly problem: Problem;
  /** Only a list of bad values has them. */
  declare readonly lines?: string[];

  constructor(problem: Problem, audience: Audience = "owner") {
    const text = spell(messageOf(problem), audience);
    const lines = problem.code === "badCells" && [
      showControls(text),
      ...listBadValues(problem.faults, problem.more, audience),
    ];
    super(lines ? lines.join("\n") : text);
    if (lines) this.lines = lines;
    this.problem = problem;
  }
}

/** The same error with the remedies that this audience has. Any other error comes back as it is. */
export function wordedFor<Thrown>(audience: Audience, error: Thrown): Thrown | FileError {
  return error instanceof FileError ? new FileError(error.problem, audience) : error;
}

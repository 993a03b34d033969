import { InputError } from "@blindsort/errors";
import type { Problem } from "./problems/facts.ts";
import { messageOf } from "./problems/messages.ts";
import { type Audience, spell } from "./problems/phrases.ts";

/** Its message is the command's, worded for an owner unless another audience is given. */
export class FileError extends InputError {
  readonly problem: Problem;

  constructor(problem: Problem, audience: Audience = "owner") {
    super(spell(messageOf(problem), audience));
    this.problem = problem;
  }
}

/** The same error with the remedies that this audience has. Any other error comes back as it is. */
export function wordedFor<Thrown>(audience: Audience, error: Thrown): Thrown | FileError {
  return error instanceof FileError ? new FileError(error.problem, audience) : error;
}

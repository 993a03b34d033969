// What is wrong with a file, kept apart from what to do about it: the three who may read an error can do different things.

import { columnOption } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";

/**
 * An `author` sets the job (`run`, `init`), and has every option. An `owner` works under a fixed job (`party`, `check`,
 * `seal`), and has the reading options only. On the `page` there are no options at all.
 */
export type Audience = "author" | "owner" | "page";

/** One way out, as a clause such as "correct it", for each audience that has it. */
export type Remedy = Partial<Record<Audience, string>>;

/** A reading option that settles a problem, and its likely values. With none, any value may do. */
export interface Choice {
  option:
    | "missing"
    | "decimal"
    | "dateOrder"
    | "timezone"
    | "encoding"
    | "delimiter"
    | "sheet"
    | "headerRow"
    | "alias"
    | "skipLines"
    | "keepLines";
  values: string[];
}

/** Plain JSON, so that a survey can carry it. */
export interface Problem {
  /** Whole sentences that name no option. */
  text: string;
  remedies: Remedy[];
  choice?: Choice;
}

/** Its message is worded for an owner, unless another audience is given. */
export class FileError extends InputError {
  readonly problem: Problem;

  constructor(problem: Problem, audience: Audience = "owner") {
    const clauses = problem.remedies.flatMap((remedy) => remedy[audience] ?? []).join(", or ");
    super(clauses === "" ? problem.text : `${problem.text} ${clauses[0].toUpperCase()}${clauses.slice(1)}.`);
    this.problem = problem;
  }
}

/** The file can be read in more than one way, and its owner must say which. */
export class UnclearError extends FileError {
  readonly choice: Choice;

  constructor(problem: Problem & { choice: Choice }, audience: Audience = "owner") {
    super(problem, audience);
    this.choice = problem.choice;
  }
}

export function fileError(problem: Problem, audience: Audience = "owner"): FileError {
  const { choice } = problem;
  return choice === undefined ? new FileError(problem, audience) : new UnclearError({ ...problem, choice }, audience);
}

/** The same error with the remedies that this audience has. Any other error comes back as it is. */
export function wordedFor<Thrown>(audience: Audience, error: Thrown): Thrown | FileError {
  return error instanceof FileError ? fileError(error.problem, audience) : error;
}

/** A change to the file, which anyone can make. */
export function edit(clause: string): Remedy {
  return { author: clause, owner: clause, page: clause };
}

/** A reading option. The page shows a control instead, from the problem's `choice`. */
export function option(clause: string): Remedy {
  return { author: clause, owner: clause };
}

/** A change to the job. `wish` ends the clause "ask for a new job …". */
export function newJob(clause: string, wish: string): Remedy {
  const ask = `ask for a new job ${wish}`;
  return { author: clause, owner: ask, page: ask };
}

export function declareAs(column: string, type: string): Remedy {
  return newJob(`declare it with ${columnOption(column, type)}`, `that gives the column the type ${type}`);
}

/** A remedy that changes the job, and that is not worth asking its author for. */
export function authorOnly(clause: string): Remedy {
  return { author: clause };
}

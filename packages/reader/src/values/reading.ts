import type { Evidence, Fault } from "../problems/facts.ts";

/** What a cell turned out to be: a value of the kind sought, something else, or of that kind but unusable. */
export type Reading = "value" | "other" | Fault;

/** A convention that a column follows, and how that is known. */
export interface Settled<Choice> {
  choice: Choice | undefined;
  because: Evidence;
}

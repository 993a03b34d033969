import type { Problem } from "../file-error.ts";

/**
 * What a cell turned out to be: a value of the kind sought, something else, or of that kind but unusable.
 * The text of a problem finishes a sentence that starts with the cell.
 */
export type Reading = "value" | "other" | Problem;

/** A convention that a column follows, and the words "which …" that say how that is known. */
export interface Settled<Choice> {
  choice: Choice | undefined;
  because: string;
}

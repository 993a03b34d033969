import { InputError } from "@blindsort/errors";
import { FileError } from "@blindsort/reader";
import { wordProblem } from "../problems.ts";

export interface Refusal {
  refusal: string;
}

export function refusalOf(error: unknown): Refusal {
  if (error instanceof FileError) return { refusal: wordProblem(error.problem).advised };
  if (error instanceof InputError) return { refusal: error.message };
  return { refusal: `This browser could not finish (${error}). Try again on a computer, in an up-to-date browser.` };
}

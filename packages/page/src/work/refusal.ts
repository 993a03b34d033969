import { InputError } from "@blindsort/errors";
import { FileError, wordedFor } from "@blindsort/reader";
import { plainly } from "../wording.ts";

export interface Refusal {
  refusal: string;
}

export function refusalOf(error: unknown): Refusal {
  if (error instanceof FileError) {
    const reworded = new FileError({ ...error.problem, text: plainly(error.problem.text) });
    return { refusal: plainly(wordedFor("page", reworded).message) };
  }
  if (error instanceof InputError) return { refusal: plainly(error.message) };
  return { refusal: `This browser could not finish (${error}). Try again on a computer, in an up-to-date browser.` };
}

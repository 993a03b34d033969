import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@blindsort/errors";
import { BadFiles, type Reply } from "@blindsort/party";
import { fileNameFor } from "@blindsort/sealed";
import { clearDrafts, codeOf, folderProblem, place } from "./disk.ts";

const ELSEWHERE = "Take it from another party, or run again on the same files.";

export function checkOutbox(folder: string): void {
  const problem = folderProblem(folder);
  if (problem) throw new InputError(`${folder} cannot take the replies (${problem}). Give --replies another folder.`);
  clearDrafts(folder);
}

/** A reply that cannot be written does not hold up the others. */
export function writeReplies(folder: string, replies: readonly Reply[]): void {
  const problems = replies.flatMap(({ name, bytes }) => {
    const path = join(folder, fileNameFor(name, "reply"));
    try {
      mkdirSync(folder, { recursive: true });
      place(path, bytes, {});
      return [];
    } catch (error) {
      return [`${path} cannot be written (${codeOf(error)}). ${ELSEWHERE}`];
    }
  });
  if (problems.length > 0) throw new BadFiles(problems);
}

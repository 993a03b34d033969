import { readFile } from "node:fs/promises";
import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, parseJob } from "@blindsort/job";

export async function readJobFile(path: string): Promise<Job> {
  const bytes = await readFile(path).catch(({ code }: NodeJS.ErrnoException) => {
    const problem = code === "ENOENT" ? "does not exist" : `cannot be read (${code})`;
    throw new InputError(showControls(`The job file ${path} ${problem}. Check the path after --job.`));
  });
  return parseJob(bytes, path);
}

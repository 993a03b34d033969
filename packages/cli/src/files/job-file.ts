import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, MAX_JOB_BYTES, parseJob } from "@blindsort/job";

export async function readJobFile(path: string): Promise<Job> {
  // One byte past the limit is enough for a refusal, and a pipe or a device has no size to ask for.
  const bytes = await buffer(createReadStream(path, { end: MAX_JOB_BYTES })).catch(
    ({ code }: NodeJS.ErrnoException) => {
      const problem = code === "ENOENT" ? "does not exist" : `cannot be read (${code})`;
      throw new InputError(showControls(`The job file ${path} ${problem}. Check the path after --job.`));
    },
  );
  return parseJob(bytes, path);
}

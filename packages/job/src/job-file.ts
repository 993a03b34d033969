import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { checkPlaces, normaliseQuantile, questionsOf } from "@blindsort/query";
import { JOB_FIELDS, JOB_FORMAT, type Job, type JobFields } from "./job.ts";
import { checkJob } from "./rules.ts";
import { versionOf } from "./version.ts";

const NEWEST_VERSION = 3;
/** Most jobs take a kilobyte, and a choice of 10,000 labels some hundreds. */
export const MAX_JOB_BYTES: number = 16 * 2 ** 20;
const REMEDY = "Get a fresh copy from whoever made the job, or make one with blindsort init.";

export function formatJob(job: Job): string {
  const fields = Object.fromEntries(JOB_FIELDS.map((field) => [field, (job as JobFields)[field]]));
  const text = `${JSON.stringify({ format: JOB_FORMAT, version: versionOf(job), ...fields }, null, 2)}\n`;
  if (new TextEncoder().encode(text).length <= MAX_JOB_BYTES) return text;
  throw new InputError("The job would be larger than 16 MiB. Give its columns fewer or shorter names and labels.");
}

/** `path` names the file in errors. */
export async function parseJob(bytes: Uint8Array, path: string): Promise<Job> {
  const refusal = (problem: string): InputError => new InputError(showControls(`The job file ${path} ${problem}`));
  if (bytes.length > MAX_JOB_BYTES) throw refusal(`is larger than 16 MiB, so it holds no job. ${REMEDY}`);
  let parsed: unknown;
  try {
    // Windows tools add a byte-order mark, and PowerShell's redirection saves as UTF-16.
    parsed = JSON.parse(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes));
  } catch {
    throw refusal(`is not valid JSON. ${REMEDY}`);
  }

  const { format, version, ...fields } = (parsed ?? {}) as Record<string, unknown>;
  if (format !== JOB_FORMAT || typeof version !== "number") throw refusal(`holds no blindsort job. ${REMEDY}`);
  if (!Number.isInteger(version) || version < 1 || version > NEWEST_VERSION) {
    throw refusal(
      `has format version ${version}, and this blindsort reads up to ${NEWEST_VERSION}. Upgrade blindsort.`,
    );
  }

  // The parties of a local run read no job file, and start sooner without the schema library.
  const { JOB_SCHEMA, STUDY_SCHEMA } = await import("./job-schema.ts");
  const { data: job, error } = ("questions" in fields ? STUDY_SCHEMA : JOB_SCHEMA).safeParse(fields);
  if (error) {
    const [{ path: field, message }] = error.issues;
    throw refusal(`is damaged${field.length > 0 ? ` at ${field.join(".")}` : ""}: ${message}. ${REMEDY}`);
  }
  try {
    for (const question of questionsOf(job)) {
      question.quantiles &&= question.quantiles.map(normaliseQuantile);
      if (version >= 3) checkPlaces(question.quantiles);
    }
    if (versionOf(job) <= version) return checkJob(job);
  } catch (cause) {
    throw cause instanceof InputError ? refusal(`is not valid. ${cause.message}`) : cause;
  }
  throw refusal(`is damaged: it holds more than version ${version} can. ${REMEDY}`);
}

// From sealed files to this party's share of each. Nothing here needs a peer.

import { createPrivateKey } from "node:crypto";
import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { checkSize, type Job, MAX_CONTRIBUTORS } from "@blindsort/job";
import { deriveSealKey, foldName, type NamedBytes, type SealKey, type Unsealed, unseal } from "@blindsort/sealed";
import type { Identity } from "@blindsort/transport";

export interface Contribution extends Unsealed {
  /** What errors call its file. */
  path: string;
}

/** Several faults, each with its own remedy. */
export class BadFiles extends InputError {
  readonly lines: readonly string[];

  constructor(problems: readonly string[]) {
    const lines = problems.map(showControls);
    super(lines.join("\n"));
    this.lines = lines;
  }
}

/** The key for which contributors seal this party's seeds, in hex. */
export async function sealKeyOf(identity: Identity): Promise<string> {
  return (await keyOf(identity)).publicKey;
}

function keyOf({ privateKey }: Identity): Promise<SealKey> {
  const { d } = createPrivateKey(privateKey).export({ format: "jwk" });
  return deriveSealKey(Buffer.from(d as string, "base64url"));
}

/**
 * Checks every file, and reports all faults at once. An error among `files` stands for one that could not be read.
 * The result is sorted by name, so it is the same wherever the files are and whatever they are called.
 */
export async function loadContributions(
  job: Job,
  identity: Identity,
  files: Iterable<NamedBytes> | AsyncIterable<NamedBytes | InputError>,
): Promise<Contribution[]> {
  const party = job.parties.findIndex(({ fingerprint }) => fingerprint === identity.fingerprint);
  const key = await keyOf(identity);
  if (key.publicKey !== job.parties[party].sealKey) {
    throw new InputError(
      `The job lists a wrong token for ${job.parties[party].name}, so this key opens no sealed file. ` +
        "Have the job made again with what blindsort keygen --show FILE --public prints.",
    );
  }

  const problems: string[] = [];
  const byName = new Map<string, Contribution>();
  let [count, rows] = [0, 0];
  for await (const file of files) {
    count++;
    try {
      if (file instanceof InputError) throw file;
      const contribution = { ...(await unseal(job, party, key, file)), path: file.path };
      const twin = byName.get(foldName(contribution.name));
      if (twin) throw twins(twin, contribution);
      rows += contribution.rows;
      // Past the limits the rest are still checked, but their rows are not kept.
      if (sizeProblem(job, rows)) contribution.masked = undefined;
      byName.set(foldName(contribution.name), contribution);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
    }
  }
  const contributions = [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  problems.push(...totalProblems(job, contributions, count, rows));
  if (problems.length > 0) throw new BadFiles(problems);
  return contributions;
}

function twins(first: Contribution, second: Contribution): InputError {
  if (Buffer.compare(first.digest, second.digest) === 0) {
    return new InputError(`${second.path} is a copy of ${first.path}, from ${first.name}. Take one of them out.`);
  }
  return new InputError(
    `${first.path} and ${second.path} were both sealed under the name ${first.name}. ` +
      "Ask that contributor which one counts, and take the other out.",
  );
}

function totalProblems(job: Job, good: readonly Contribution[], files: number, rows: number): string[] {
  const problems: string[] = [];
  // A file without rows hides nobody. If all are so, there is nobody to hide.
  const present = rows > 0 ? good.filter((contribution) => contribution.rows > 0).length : good.length;
  if (present < (job.minContributors ?? 0)) {
    const empty = present < good.length ? `, not counting ${good.length - present} without rows` : "";
    problems.push(
      `The job needs at least ${job.minContributors} contributors, and this party has good files from ` +
        `${present}${empty}. Wait for more sealed files.`,
    );
  }
  if (files > MAX_CONTRIBUTORS) {
    problems.push(`There are ${files} sealed files, and a job takes at most ${MAX_CONTRIBUTORS}. Take some out.`);
  }
  const tooLarge = sizeProblem(job, rows);
  if (tooLarge) {
    const largest = good.reduce((most, next) => (next.rows > most.rows ? next : most));
    problems.push(`The sealed files hold too much, and ${largest.path} the most: ${largest.rows} rows. ${tooLarge}`);
  }
  return problems;
}

function sizeProblem(job: Job, rows: number): string | undefined {
  try {
    checkSize(job, rows);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

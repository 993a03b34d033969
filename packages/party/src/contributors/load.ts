// From sealed files to this party's share of each. Nothing here needs a peer.

import { createPrivateKey } from "node:crypto";
import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, MAX_CONTRIBUTORS } from "@blindsort/job";
import { checkSize } from "@blindsort/query";
import {
  deriveSealKey,
  foldName,
  type Label,
  type NamedBytes,
  type SealKey,
  type Unsealed,
  unseal,
} from "@blindsort/sealed";
import type { Identity } from "@blindsort/transport";

export interface Contribution extends Unsealed {
  /** What errors call its file. */
  path: string;
}

/** A file, or why it could not be read. */
export type Arrival = NamedBytes | { path: string; fault: string };
type Arrivals = Iterable<Arrival> | AsyncIterable<Arrival>;

interface VettedFile {
  path: string;
  label?: Label;
  fault?: string;
}

export interface Vetted<T extends Label> {
  files: VettedFile[];
  /** Sorted by name, so that it is the same wherever the files are and whatever they are called. */
  good: (T & { path: string })[];
  /** Every fault, of one file or of the set. */
  problems: string[];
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

/** The 32 bytes from which all of a participant's keys follow. */
export function secretOf({ privateKey }: Identity): Uint8Array {
  return Buffer.from(createPrivateKey(privateKey).export({ format: "jwk" }).d as string, "base64url");
}

function keyOf(identity: Identity): Promise<SealKey> {
  return deriveSealKey(secretOf(identity));
}

/** Checks every file, and reports all faults at once. */
export async function loadContributions(job: Job, identity: Identity, files: Arrivals): Promise<Contribution[]> {
  const { good, problems } = await vetFor(job, identity, files);
  if (problems.length > 0) throw new BadFiles(problems);
  return good;
}

/** Opens this party's envelope in each file. */
export async function vetFor(job: Job, identity: Identity, files: Arrivals): Promise<Vetted<Unsealed>> {
  const party = job.parties.findIndex(({ fingerprint }) => fingerprint === identity.fingerprint);
  const key = await keyOf(identity);
  if (key.publicKey !== job.parties[party].sealKey) {
    throw new InputError(
      `The job lists a wrong token for ${job.parties[party].name}, so this key opens no sealed file. ` +
        "Have the job made again with what blindsort keygen --show FILE --public prints.",
    );
  }
  let rows = 0;
  return vetFiles(job, files, async (file) => {
    const unsealed = await unseal(job, party, key, file);
    rows += unsealed.rows;
    // Past the limits the rest are still checked, but their rows are not kept.
    return sizeProblem(job, rows) ? { ...unsealed, masked: undefined } : unsealed;
  });
}

export async function vetFiles<T extends Label>(
  job: Job,
  arrivals: Arrivals,
  open: (file: NamedBytes) => Promise<T>,
): Promise<Vetted<T>> {
  const files: VettedFile[] = [];
  const byName = new Map<string, { file: VettedFile; opened: T & { path: string } }>();
  for await (const arrival of arrivals) {
    const file: VettedFile = { path: arrival.path };
    files.push(file);
    try {
      if ("fault" in arrival) throw new InputError(arrival.fault);
      const opened = { ...(await open(arrival)), path: file.path };
      file.label = opened;
      const twin = byName.get(foldName(opened.name));
      if (!twin) byName.set(foldName(opened.name), { file, opened });
      else if (Buffer.compare(twin.opened.digest, opened.digest) === 0) {
        file.fault = `${file.path} is a copy of ${twin.file.path}, from ${opened.name}. Take one of them out.`;
      } else {
        file.fault =
          `${twin.file.path} and ${file.path} were both sealed under the name ${twin.opened.name}. ` +
          "Ask that contributor which one counts, and take the other out.";
        twin.file.fault = file.fault;
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      file.fault = error.message;
    }
  }
  const good = Array.from(byName.values(), ({ opened }) => opened).sort((a, b) => (a.name < b.name ? -1 : 1));
  const faults = new Set(files.flatMap(({ fault }) => fault ?? []));
  return { files, good, problems: [...faults, ...totalProblems(job, good, files.length)] };
}

function totalProblems(job: Job, good: readonly (Label & { path: string })[], files: number): string[] {
  const problems: string[] = [];
  const rows = good.reduce((sum, file) => sum + file.rows, 0);
  // A file without rows hides nobody. If all are so, there is nobody to hide.
  const present = rows > 0 ? good.filter((contribution) => contribution.rows > 0).length : good.length;
  if (present < (job.minContributors ?? 0)) {
    const empty = present < good.length ? `, not counting ${good.length - present} without rows` : "";
    problems.push(
      `The job needs at least ${job.minContributors} contributors, and there are good files from ` +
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

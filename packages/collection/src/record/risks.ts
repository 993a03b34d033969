// What a run could show when its result is set beside an earlier one.
//
// A risk is `binding` if it stops a run that lacks --again. Where both jobs are of version 1 or 2, only those risks bind
// that always have. The rest are warnings there.

import { listed } from "@blindsort/query";
import { foldName } from "@blindsort/sealed";
import { type Run, sameTopic, type Unreadable } from "./runs.ts";

const MOST_SHOWN = 5;
const SHOWS = "Two such results can show one contributor's rows.";
const OR_AGAIN = "or give --again if the contributors accept that.";

export interface Risk {
  text: string;
  remedy?: string;
  binding: boolean;
}

type Files = Run["files"];

/** An empty file is an absent one. */
function present({ files }: Run): Files {
  return files.filter(({ rows }) => rows !== 0);
}

function isStrict(...runs: readonly Run[]): boolean {
  return runs.some(({ jobVersion = 1 }) => jobVersion >= 3);
}

/** A record of version 1 does not say which files were empty, so all files are compared as well. */
export function onSameFiles(a: Run, b: Run): boolean {
  const digests = (files: Files): string => files.map(({ digest }) => digest).join();
  return a.job === b.job && (digests(present(a)) === digests(present(b)) || digests(a.files) === digests(b.files));
}

/** The gravest risk of a run on files that have not run before. */
export function riskOfNewSet(run: Run, records: readonly (Run | Unreadable)[]): Risk | undefined {
  const earlier = records.filter((record) => "files" in record).sort((a, b) => (a.time < b.time ? 1 : -1));
  const unreadable = records.filter((record) => "problem" in record);
  const risks = [
    ...unreadable.map((record) => ({ text: record.problem, binding: isStrict(run) || sameTopic(run, record) })),
    ...sameJob(run, earlier),
    ...sameQuestion(run, earlier),
    ...sameCollection(run, earlier),
  ];
  return risks.find(({ binding }) => binding) ?? risks[0];
}

/** The risk of a run on the very files of `before`. */
export function riskOfRerun(run: Run, before: Run, randomTies: boolean): Risk | undefined {
  const start = `This party ran this job on these files on ${dayOf(before)}`;
  const remedy = `Keep to the first result, ${OR_AGAIN}`;
  if (run.partyRows || before.partyRows) {
    const text =
      `${start}, and a party ${run.partyRows ? "brings" : "then brought"} rows of its own. A party that changes its ` +
      "rows between two runs can read contributors' values, even in a withheld group.";
    return { text, remedy, binding: isStrict(run) };
  }
  if (!randomTies) return undefined;
  return {
    text: `${start}. It breaks ties by chance, so each run can show other rows.`,
    remedy,
    binding: isStrict(run),
  };
}

function sameJob(run: Run, earlier: readonly Run[]): Risk[] {
  return earlier.filter(({ job }) => job === run.job).map((before) => otherSet("this job", before, run, true));
}

/** For a new job everyone seals anew, so only the names can be compared. */
function sameQuestion(run: Run, earlier: readonly Run[]): Risk[] {
  const asked = earlier.filter((before) => sameTopic(run, before));
  const differing = (filesOf: (run: Run) => Files): Run[] => {
    const names = namesIn(filesOf(run));
    const related = asked.filter((before) => shareName(filesOf(before), names));
    const repeats = related
      .map(filesOf)
      .some((files) => files.length === names.size && files.every(({ name }) => names.has(foldName(name))));
    return repeats ? [] : related;
  };
  const binding = differing(({ files }) => files).length > 0;
  return differing(present).map((before) => otherSet("a job with the same question", before, run, binding));
}

/** A record of version 1 does not say which columns it had, and so counts as having all. */
function sameCollection(run: Run, earlier: readonly Run[]): Risk[] {
  const names = namesIn(present(run));
  return earlier.flatMap((before) => {
    const shared = run.columns?.filter((column) => before.columns?.includes(column) ?? true) ?? [];
    if (shared.length === 0 || !shareName(present(before), names)) return [];
    const about = before.columns ? ` about ${some(shared.map((column) => `"${column}"`))}` : "";
    return {
      text:
        `This party ran an earlier job${about} on ${dayOf(before)}, with some of the same contributors ` +
        `(${changes(before, run) || "the same names, sealed anew"}). ${SHOWS}`,
      remedy: `Keep to the first result, ${OR_AGAIN}`,
      binding: isStrict(run, before),
    };
  });
}

function otherSet(what: string, before: Run, run: Run, binding: boolean): Risk {
  return {
    text: `This party ran ${what} on ${dayOf(before)}, on a different set of files (${changes(before, run)}). ${SHOWS}`,
    remedy: `Use the same files as then, ${OR_AGAIN}`,
    binding,
  };
}

function namesIn(files: Files): Set<string> {
  return new Set(files.map(({ name }) => foldName(name)));
}

function shareName(files: Files, names: ReadonlySet<string>): boolean {
  return files.some(({ name }) => names.has(foldName(name)));
}

function dayOf({ time }: Run): string {
  return time.slice(0, 10);
}

function changes(before: Run, now: Run): string {
  const [old, current] = [before, now].map((run) => new Map(present(run).map((file) => [foldName(file.name), file])));
  const kinds = {
    new: [...current].filter(([name]) => !old.has(name)),
    gone: [...old].filter(([name]) => !current.has(name)),
    "sealed anew": [...current].filter(
      ([name, { digest }]) => before.job === now.job && (old.get(name)?.digest ?? digest) !== digest,
    ),
  };
  return Object.entries(kinds)
    .flatMap(([kind, files]) => (files.length > 0 ? `${kind}: ${some(files.map(([, { name }]) => name))}` : []))
    .join("; ");
}

function some(items: readonly string[]): string {
  const more = items.length > MOST_SHOWN ? [`${items.length - MOST_SHOWN} more`] : [];
  return listed([...items.slice(0, MOST_SHOWN), ...more]);
}

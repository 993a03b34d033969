// Two results on sets that differ by a contributor show that contributor's rows. So a party records each run before it
// reveals anything, and sets a new run against the earlier ones.

import { realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@blindsort/errors";
import { type Job, queryOf } from "@blindsort/job";
import { tiesOf } from "@blindsort/query";
import type { Label } from "@blindsort/sealed";
import { clearDrafts, codeOf, folderProblem } from "../disk.ts";
import { onSameFiles, type Risk, riskOfNewSet, riskOfRerun } from "./risks.ts";
import { describeRun, type Run, readRuns, writeRun } from "./runs.ts";

interface RecordOptions {
  /** The path of the party's key file. */
  key: string;
  /** Turns each refusal into a warning. */
  again?: boolean;
  /** Whether this party brings rows of its own. */
  hasRows?: boolean;
  onNotice?(text: string): void;
}

/** Each step refuses a run that needs --again. */
export interface RunRecord {
  /** Only when the parties meet does each learn whether the others bring rows. */
  meet(partiesWithRows: readonly string[]): void;
  write(): void;
}

class Guard {
  readonly folder: string;
  readonly run: Run;
  readonly #job: Job;
  readonly #options: RecordOptions;
  readonly #said = new Set<string>();

  constructor(job: Job, contributions: readonly Label[], options: RecordOptions) {
    this.folder = folderBeside(options.key);
    this.run = { ...describeRun(job, contributions), partyRows: options.hasRows === true };
    this.#job = job;
    this.#options = options;
  }

  /** Returns the earlier run on these very files, if there is one. `own` is a record to pass over. */
  check(own?: string): Run | undefined {
    const records = readRuns(this.folder).filter(({ fileName }) => fileName !== own);
    const before = records.filter((record) => "files" in record).find((record) => onSameFiles(record, this.run));
    const byChance = queryOf(this.#job).outputs.some((output) => tiesOf(output) === "chance");
    const risk = before ? riskOfRerun(this.run, before, byChance) : riskOfNewSet(this.run, records);
    if (risk) this.#raise(risk);
    else if (before) this.#say("This party has run this job on these files before.");
    return before;
  }

  #raise({ text, remedy, binding }: Risk): void {
    if (binding && !this.#options.again) throw new InputError(remedy ? `${text} ${remedy}` : text);
    this.#say(`Warning: ${text}`);
  }

  #say(text: string): void {
    if (!this.#said.has(text)) this.#options.onNotice?.(text);
    this.#said.add(text);
  }
}

function folderBeside(key: string): string {
  return `${realpathSync(key)}.runs`;
}

export function checkCanRecord(key: string): void {
  const problem = folderProblem(folderBeside(key));
  if (problem) throw unwritable(folderBeside(key), problem);
}

function unwritable(folder: string, code: string | undefined): InputError {
  return new InputError(
    `A party records its runs beside its key, and ${folder} cannot be written (${code}). ` +
      "Keep the key in a folder that you may write to.",
  );
}

/** Why a party would refuse these files. It changes nothing. */
export function checkRecord(job: Job, contributions: readonly Label[], options: RecordOptions): string[] {
  try {
    new Guard(job, contributions, options).check();
    return [];
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

export function openRecord(job: Job, contributions: readonly Label[], options: RecordOptions): RunRecord {
  const guard = new Guard(job, contributions, options);
  const { folder, run } = guard;
  const save = (record: Run): void => {
    try {
      writeRun(folder, record);
    } catch (error) {
      throw unwritable(folder, codeOf(error));
    }
  };

  clearDrafts(folder);
  let before = guard.check();
  if (!before) checkCanRecord(options.key);
  return {
    meet(partiesWithRows) {
      run.partyRows = partiesWithRows.length > 0;
      before = guard.check();
    },
    write() {
      if (before) {
        if (run.partyRows && before.partyRows === false) save({ ...before, partyRows: true });
        return;
      }
      save(run);
      // Written first and checked again, so that of two runs at once at least one sees the other.
      try {
        guard.check(run.fileName);
      } catch (error) {
        rmSync(join(folder, run.fileName));
        throw error;
      }
    },
  };
}

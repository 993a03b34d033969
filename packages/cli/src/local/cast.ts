// Who plays which part in a run on one machine.

import { availableParallelism } from "node:os";
import { parse } from "node:path";
import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { isPartyName, MAX_CONTRIBUTORS } from "@blindsort/job";
import { PARTY_ROWS_CHOICES, type PartyRows } from "@blindsort/query";
import { foldName, isContributorName } from "@blindsort/sealed/names";

const HELPER = "helper";
const PEER = "peer";
const STOCK_NAMES = ["alpha", "beta", "gamma"];
/** Sealing this many files takes longer than starting another process. */
const FILES_PER_PROCESS = 150;
const MAX_SEALING_PROCESSES = 8;

export interface CastOptions {
  /** With one or two files: add a third party that holds no rows, for the faster engine. */
  helper?: boolean;
  /** Seal the files even if they are three or fewer, and refuse fewer than this many. */
  minContributors?: number;
  /** `none` seals the files even if they are three or fewer, since no party may own rows. */
  partyRows?: PartyRows;
}

export interface Cast {
  parties: string[];
  /** The files that each reading process takes, from `first` up to `end`. */
  batches: { first: number; end: number }[];
  /** Set if the files are contributors', and the parties own no rows. */
  minContributors?: number;
  partyRows?: "none";
  /** The contributors' names, if the result shows them. */
  names?: string[];
}

/** If the result shows owners, each must go by its file's name. A contributor's name may have more than a party's. */
export function castFor(files: readonly string[], options: CastOptions, showsOwners = false): Cast {
  const { helper, minContributors, partyRows = "all" } = options;
  if (!PARTY_ROWS_CHOICES.includes(partyRows)) {
    throw new InputError(`--party-rows cannot be "${partyRows}". Use none or all.`);
  }
  const count = files.length;
  // One file alone is a rehearsal, against a party without rows.
  const rowless = [...(count === 1 ? [PEER] : []), ...(helper ? [HELPER] : [])];
  const stems = files.map((file) => parse(file).name);
  const names = showsOwners ? ownerNames(files, stems) : undefined;
  const unnamed = names !== undefined && !canNameParties(stems, rowless);
  if (count > STOCK_NAMES.length || minContributors !== undefined || partyRows === "none" || unnamed) {
    const least = minContributors ?? 1;
    if (helper) throw new InputError("Sealed files go to three parties that hold no rows. Leave out --helper.");
    if (count > MAX_CONTRIBUTORS) {
      throw new InputError(`A run takes at most ${MAX_CONTRIBUTORS} files, not ${count}. Join some of them.`);
    }
    if (count < least) throw new InputError(`--min-contributors asks for ${least} files, not ${count}. Name them all.`);
    const processes = Math.min(Math.ceil(count / FILES_PER_PROCESS), availableParallelism(), MAX_SEALING_PROCESSES);
    return {
      parties: STOCK_NAMES,
      batches: split(count, processes),
      minContributors: least,
      names,
      partyRows: partyRows === "none" || names ? "none" : undefined,
    };
  }
  if (count === 0) throw new InputError("A run takes one file for each owner, and has none. Name them all.");
  if (helper && count === 3) throw new InputError("Three files make three parties. Leave out --helper.");
  const owners = canNameParties(stems, rowless) ? stems : STOCK_NAMES.slice(0, count);
  return { parties: [...owners, ...rowless], batches: split(count, count) };
}

function split(files: number, parts: number): Cast["batches"] {
  const start = (part: number): number => Math.floor((part * files) / parts);
  return Array.from({ length: parts }, (_, part) => ({ first: start(part), end: start(part + 1) }));
}

/** Parties are named after their files, where that gives each a name of its own. */
function canNameParties(stems: readonly string[], rowless: readonly string[]): boolean {
  return (
    stems.every(isPartyName) &&
    new Set(stems).size === stems.length &&
    ![HELPER, ...rowless].some((name) => stems.includes(name))
  );
}

function ownerNames(files: readonly string[], stems: readonly string[]): string[] {
  const seen = new Map<string, string>();
  return stems.map((stem, index) => {
    const [name, file] = [stem.normalize("NFC"), files[index]];
    const twin = seen.get(foldName(name));
    seen.set(foldName(name), file);
    if (twin === undefined && isContributorName(name)) return name;
    const fault =
      twin === undefined
        ? `${file} has none that will do. Rename it, with up to 64 characters that start with a letter or a digit`
        : `${twin} and ${file} have the same. Rename one`;
    throw new InputError(showControls(`The result names each owner after its file, and ${fault}.`));
  });
}

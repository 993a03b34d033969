// The sealed files in a folder. Whatever else lies there is named, and refused if it may hold a contributor's rows.

import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { InputError } from "@blindsort/errors";
import { type Job, MAX_CONTRIBUTORS } from "@blindsort/job";
import type { Arrival } from "@blindsort/party";
import { claimsToBe, maxSealedBytes } from "@blindsort/sealed";
import { codeOf, readStart, readWhole } from "./disk.ts";

/** Where a mailbox keeps all that is not a sealed file. */
export const MAILBOX_FOLDER = ".mailbox";

const SEALED_NAME = /^[^.].*\.sealed$/is;
/** What file managers, Git and file systems leave behind. macOS puts a ._NAME beside each file on a shared disk. */
const LITTER =
  /^(?:\.DS_Store|\.localized|Thumbs\.db|desktop\.ini|\.git(?:keep|ignore)|lost\+found|\._(?!.*\.sealed).*)$/is;
const ARCHIVE_NAME = /\.(?:zip|tar|t?gz|t?bz2|t?xz|zst|7z|rar)$/i;
/** Zip, gzip, 7z, RAR, bzip2, xz and zstd, and then tar. In hex. */
const ARCHIVE_START = /^(?:504b0304|1f8b|377abcaf|52617221|425a68|fd377a58|28b52ffd|.{514}7573746172)/;
/** These are zip files too. */
const DOCUMENT_NAME = /\.(?:xls[xmb]|docx|pptx|od[stp]|numbers|pages)$/i;
const SNIFFED_BYTES = 262;
/** A folder of folders may be a whole disk, or loop by a link. */
const MOST_SEARCHED = 10_000;

const HIDING_PLACES = {
  sealed: "is a sealed file, but is hidden or does not end in .sealed. Rename it, or take it out.",
  archive: "is an archive, which may hold sealed files. Unpack it into the folder, and take it out.",
  folder: "is a folder that holds a sealed file or an archive. Move those up into the inbox, or take it out.",
};

interface Watch {
  signal?: AbortSignal;
  onNotice?(text: string): void;
}

export function isSealedName(name: string): boolean {
  return SEALED_NAME.test(name);
}

export function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    const problem = codeOf(error) === "ENOENT" ? "does not exist" : `cannot be read as a folder (${codeOf(error)})`;
    throw new InputError(`${folder} ${problem}. Give --sealed the folder that holds the sealed files.`);
  }
}

export async function* readFolder(job: Job, folder: string, watch: Watch): AsyncIterable<Arrival> {
  for await (const { path, fault } of scanFolder(folder, watch)) yield fault ? { path, fault } : read(job, path);
}

/** Each entry that is named as a sealed file, and with its fault each that is refused. */
export async function* scanFolder(
  folder: string,
  { signal, onNotice }: Watch = {},
): AsyncIterable<{ path: string; fault?: string }> {
  const names = entriesOf(folder).filter((name) => name !== MAILBOX_FOLDER);
  const count = names.filter(isSealedName).length;
  if (count > MAX_CONTRIBUTORS) {
    throw new InputError(
      `${folder} holds ${count} sealed files, and a job takes at most ${MAX_CONTRIBUTORS}. Take some out.`,
    );
  }
  for (const name of names) {
    // Gives Ctrl-C a turn.
    await setImmediate();
    signal?.throwIfAborted();
    const path = join(folder, name);
    if (isSealedName(name)) {
      yield { path };
      continue;
    }
    const hidingPlace = mayHideRows(path);
    if (hidingPlace) yield { path, fault: `${path} ${HIDING_PLACES[hidingPlace]}` };
    else if (/\.receipt$/i.test(name))
      onNotice?.(`Left out ${path}: it is a secret, which only its contributor should keep.`);
    else if (!LITTER.test(name)) onNotice?.(`Left out ${path}: it is not a sealed file.`);
  }
}

function read(job: Job, path: string): Arrival {
  try {
    return readWhole("sealed", path, maxSealedBytes(job));
  } catch (error) {
    if (error instanceof InputError) return { path, fault: error.message };
    throw error;
  }
}

function mayHideRows(path: string, budget = { left: MOST_SEARCHED }): keyof typeof HIDING_PLACES | undefined {
  if (budget.left-- <= 0) return undefined;
  try {
    if (statSync(path).isDirectory()) {
      return readdirSync(path).some((name) => mayHideRows(join(path, name), budget)) ? "folder" : undefined;
    }
    const start = readStart(path, SNIFFED_BYTES);
    if (claimsToBe("sealed", start)) return "sealed";
    const packed = ARCHIVE_NAME.test(path) || ARCHIVE_START.test(start.toString("hex"));
    return packed && !DOCUMENT_NAME.test(path) ? "archive" : undefined;
  } catch {
    // What cannot be read is still named, as left out.
    return undefined;
  }
}

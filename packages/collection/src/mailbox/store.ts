// A mailbox's files. The folder is an inbox like any other, and is all that a mailbox has to remember:
//
//   NAME.sealed                    each contributor's latest file
//   .mailbox/closed                once it has closed
//   .mailbox/replies-I/NAME.reply  the reply as party I has put it back

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "@blindsort/errors";
import { renameFile } from "@blindsort/files";
import type { Job } from "@blindsort/job";
import {
  addresseeOf,
  fileNameFor,
  foldName,
  isForAnotherJob,
  type NamedBytes,
  type Refusal,
  readLabel,
  type Standing,
  shortDigest,
} from "@blindsort/sealed";
import { clearDrafts, codeOf, draftIn, folderProblem, place, readStart, readWhole } from "../disk.ts";
import { entriesOf, isSealedName, MAILBOX_FOLDER } from "../folder.ts";
import { closeMailbox, isMarkedClosed, syncFolder } from "./closing.ts";

export class Refused extends Error {
  readonly refusal: Refusal;

  constructor(refusal: Refusal, cause?: unknown) {
    super(refusal, { cause });
    this.refusal = refusal;
  }
}

export interface Upload {
  name: string;
  /** Of the request. Among a name's uploads, the latest counts. */
  time: number;
  body: AsyncIterable<Uint8Array>;
  bodyHash: Uint8Array;
}

type OnFile = NonNullable<Standing["file"]>;

export class Store {
  readonly #job: Job;
  readonly #folder: string;
  readonly #own: string;
  /** By folded name, so that "Acme" replaces the file of "ACME". */
  readonly #fileNames = new Map<string, string>();
  readonly #labels = new Map<string, { stamp: string; file: OnFile }>();
  readonly #latest = new Map<string, number>();

  /** Makes the folder if need be, and clears away what a crash has left. */
  constructor(job: Job, folder: string) {
    this.#job = job;
    this.#folder = folder;
    this.#own = join(folder, MAILBOX_FOLDER);
    const problem = folderProblem(this.#own);
    if (problem) throw new InputError(`${folder} cannot be written (${problem}). Give --sealed another folder.`);
    mkdirSync(folder, { recursive: true });
    checkJobOf(job, folder);
    for (const name of entriesOf(folder).filter(isSealedName)) this.#fileNames.set(foldName(name), name);
    for (const own of [this.#own, ...job.parties.map((_, party) => this.#repliesOf(party))]) {
      mkdirSync(own, { recursive: true });
      clearDrafts(own);
    }
  }

  isClosed(): boolean {
    return isMarkedClosed(this.#folder);
  }

  close(): void {
    closeMailbox(this.#folder);
  }

  /** A file that an operator has put there by hand counts too, if it is good. */
  onFile(name: string): OnFile | undefined {
    const path = this.#pathOf(name);
    const info = statSync(path, { throwIfNoEntry: false });
    if (!info) return undefined;
    const stamp = `${info.ino} ${info.ctimeMs}`;
    const known = this.#labels.get(path);
    if (known?.stamp === stamp) return known.file;
    try {
      const { name: sealedAs, rows, digest } = readLabel(this.#job, readWhole("sealed", path));
      if (foldName(sealedAs) !== foldName(name)) return undefined;
      const file = { rows, digest: shortDigest(digest), received: info.mtime.toISOString() };
      this.#labels.set(path, { stamp, file });
      return file;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** When this resolves, the file is on the disk. The body goes there as it comes, so only one is ever in memory. */
  async receive({ name, time, body, bodyHash }: Upload, isClosed: () => boolean): Promise<void> {
    const draft = draftIn(this.#own);
    try {
      if (!(await pour(body, draft)).equals(bodyHash)) throw new Refused("badFile");
      // Nothing below is awaited, so no other request of this process comes between the checks and the rename.
      if (isClosed()) throw new Refused("closed");
      if (time < (this.#latest.get(foldName(name)) ?? 0)) throw new Refused("superseded");
      if (readLabel(this.#job, { path: draft, bytes: readFileSync(draft) }).name !== name) throw new Refused("badFile");
      renameFile(draft, this.#pathOf(name));
      this.#latest.set(foldName(name), time);
      syncFolder(this.#folder);
    } catch (error) {
      if (error instanceof InputError) throw new Refused("badFile");
      if (codeOf(error) === undefined) throw error;
      throw isClosed() ? new Refused("closed") : new Refused("full", error);
    } finally {
      rmSync(draft, { force: true });
    }
  }

  /** Each party has a shelf of its own, so that none can spoil another's copy. */
  async putReplies(party: number, replies: AsyncIterable<NamedBytes>): Promise<void> {
    try {
      for await (const reply of replies) {
        const name = addresseeOf(reply);
        if (!existsSync(this.#pathOf(name))) throw new Refused("badFile");
        place(this.#replyPath(party, name), reply.bytes, { flush: true });
      }
      syncFolder(this.#repliesOf(party));
    } catch (error) {
      if (error instanceof InputError) throw new Refused("badFile");
      throw codeOf(error) === undefined ? error : new Refused("full", error);
    }
  }

  hasReply(name: string): boolean {
    return this.#replyPaths(name).length > 0;
  }

  /** The copy that two parties agree on, or else the newest. */
  reply(name: string): Uint8Array | undefined {
    const paths = this.#replyPaths(name).sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
    const copies = paths.map((path) => readFileSync(path));
    return copies.find((copy) => copies.some((other) => other !== copy && other.equals(copy))) ?? copies[0];
  }

  #pathOf(name: string): string {
    const fileName = fileNameFor(name, "sealed");
    const known = this.#fileNames.get(foldName(fileName)) ?? fileName;
    this.#fileNames.set(foldName(fileName), known);
    return join(this.#folder, known);
  }

  #repliesOf(party: number): string {
    return join(this.#own, `replies-${party}`);
  }

  #replyPath(party: number, name: string): string {
    return join(this.#repliesOf(party), fileNameFor(name, "reply"));
  }

  #replyPaths(name: string): string[] {
    return this.#job.parties.map((_, party) => this.#replyPath(party, name)).filter(existsSync);
  }
}

/** A mailbox would overwrite another survey's files, name by name. */
function checkJobOf(job: Job, folder: string): void {
  const paths = entriesOf(folder).flatMap((name) => (isSealedName(name) ? join(folder, name) : []));
  if (paths.length === 0 || !paths.every((path) => isForAnotherJob(job, readStart(path, 64)))) return;
  throw new InputError(`${folder} holds the sealed files of another job. Give this job a folder of its own.`);
}

/** Returns the body's SHA-256. If the disk fails, the rest is still read, so that the sender gets to hear why. */
async function pour(body: AsyncIterable<Uint8Array>, path: string): Promise<Buffer> {
  const hash = createHash("sha256");
  let failure: unknown;
  const fail = (error: unknown): undefined => {
    failure ??= error;
    return undefined;
  };
  const file: FileHandle | undefined = await open(path, "wx").catch(fail);
  try {
    for await (const chunk of body) {
      hash.update(chunk);
      if (!failure) await file?.writeFile(chunk).catch(fail);
    }
    if (failure) throw failure;
    await file?.sync();
  } finally {
    await file?.close();
  }
  return hash.digest();
}

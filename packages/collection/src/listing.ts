// What an inbox holds, at any time before the run. It changes nothing.

import { basename } from "node:path";
import { InputError } from "@blindsort/errors";
import { type Arrival, type Session, type Vetted, vetFiles, vetFor } from "@blindsort/party";
import { foldName, type Label, readLabel, shortDigest } from "@blindsort/sealed";
import { readFolder } from "./folder.ts";
import { isAddress } from "./mailbox/reach.ts";
import { RemoteMailbox } from "./mailbox/remote.ts";
import { checkRecord } from "./record/record.ts";

export interface Line {
  name: string;
  rows?: number;
  digest?: string;
  /** "good", "missing", "not on the roster", or the file's fault. */
  status: string;
}

export interface Listing {
  lines: Line[];
  /** Why a party would refuse the inbox. */
  problems: string[];
}

export interface ListingOptions extends Pick<Session, "job" | "proxy" | "signal" | "onNotice"> {
  /** A folder, or a mailbox's address. */
  sealed: string;
  /** Without a party's key, no envelope is opened and no earlier run is known. */
  party?: { identity: Session["identity"]; key: string; again?: boolean };
  roster?: readonly string[];
}

export async function listInbox(options: ListingOptions): Promise<Listing> {
  const { job, party, roster, onNotice } = options;
  const { files, good, problems } = await vet(options);
  if (party && problems.length === 0) problems.push(...checkRecord(job, good, { ...party, onNotice }));

  const invited = roster && new Set(roster.map(foldName));
  const lines = files.map(({ path, label, fault }): Line => {
    const name = label?.name ?? basename(path).replace(/\.sealed$/i, "");
    const status = fault ?? (invited?.has(foldName(name)) === false ? "not on the roster" : "good");
    return { name, rows: label?.rows, digest: label && shortDigest(label.digest), status };
  });
  const sent = new Set(lines.map(({ name }) => foldName(name)));
  const missing = (roster ?? []).filter((name) => !sent.has(foldName(name)));
  return { lines: [...lines, ...missing.map((name) => ({ name, status: "missing" }))], problems };
}

function vet(options: ListingOptions): Promise<Vetted<Label>> {
  const { job, sealed, party } = options;
  const check = (files: AsyncIterable<Arrival>): Promise<Vetted<Label>> =>
    party ? vetFor(job, party.identity, files) : vetFiles(job, files, async (file) => readLabel(job, file));
  if (!isAddress(sealed)) return check(readFolder(job, sealed, options));
  if (!party) throw new InputError("Only the job's parties may list a mailbox's files. Give a party's --key.");
  return new RemoteMailbox(sealed, { ...options, identity: party.identity, waitSeconds: 0 }).withFiles(check);
}

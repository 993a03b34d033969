// Who takes part, as the options of `init` spell it.

import { InputError } from "@blindsort/errors";
import {
  checkParticipants,
  ORCHESTRATOR,
  type Participants,
  type PartyEntry,
  parseToken,
  resolveReceivers,
} from "@blindsort/job";
import type { PartyRows } from "@blindsort/query";
import { paragraph } from "./terminal.ts";

export interface ParticipantFlags {
  party?: string[];
  orchestrator?: string[];
  to?: string[];
  minContributors?: number;
  partyRows?: PartyRows;
  inviter?: string;
}

export function parseParticipants(flags: ParticipantFlags): Participants {
  const { party = [], orchestrator = [], to, minContributors, partyRows, inviter } = flags;
  const named = party.map(parseParty);
  const participants = {
    parties: minContributors === undefined ? named.map(({ sealKey: _, ...entry }) => entry) : named,
    ...orchestrator.map(parseOrchestrator).at(-1),
    minContributors,
    partyRows: partyRows === "none" ? partyRows : undefined,
    inviter,
  };
  checkParticipants(participants);
  if (to?.includes("all") && named.some(({ name }) => name === "all")) {
    throw new InputError('--to all could mean everyone, or the party "all". Give that party another name.');
  }
  if (orchestrator.length > 1) {
    paragraph(
      "Warning: a job has one orchestrator, so only the last --orchestrator counts. For more receivers, name parties with --to.",
    );
  }
  if (minContributors === undefined && named.every(({ sealKey }) => sealKey !== undefined)) {
    paragraph("This job takes no sealed files. For contributors, add --min-contributors.");
  }
  return { ...participants, to: resolveReceivers(to, participants) };
}

function parseParty(text: string): PartyEntry {
  const [name, ...rest] = text.split(",").map((part) => part.trim());
  const entry = parseEntry(name, rest);
  if (entry) return entry;
  throw new InputError(
    `--party cannot be "${text}". Write NAME,wss://HOST:PORT,FINGERPRINT, or NAME,FINGERPRINT for one that opens no port.`,
  );
}

function parseOrchestrator(text: string): Pick<Participants, "orchestrator" | "orchestratorUrl"> {
  const entry = parseEntry(
    ORCHESTRATOR,
    text.split(",").map((part) => part.trim()),
  );
  if (entry) return { orchestrator: entry.fingerprint, orchestratorUrl: entry.url };
  throw new InputError(
    `--orchestrator cannot be "${text}". Write FINGERPRINT, or wss://HOST:PORT,FINGERPRINT for one that listens.`,
  );
}

/** From an optional address and a key. */
function parseEntry(name: string, parts: readonly string[]): PartyEntry | undefined {
  const key = parts.at(-1);
  if (key === undefined || key.includes("://") || parts.length > 2) return undefined;
  return { name, url: parts.at(-2), ...parseToken(key, name) };
}

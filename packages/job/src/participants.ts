import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { listed, questionsOf } from "@blindsort/query";
import { type Asked, type Job, MAX_CONTRIBUTORS, ORCHESTRATOR, type Participants, type PartyEntry } from "./job.ts";

const KEY_PATTERN = /^[0-9a-f]{64}$/;
const NAME_PATTERN = /^[\p{L}\p{N}](?:[\p{L}\p{M}\p{N} ._-]{0,62}[\p{L}\p{M}\p{N}])?$/u;

export function isPartyName(name: string): boolean {
  return NAME_PATTERN.test(name) && name.toLowerCase() !== ORCHESTRATOR;
}

/** The parties in order, then the orchestrator if there is one. */
export function everyoneOf({ parties, orchestrator, orchestratorUrl }: Participants): PartyEntry[] {
  if (orchestrator === undefined) return parties;
  return [...parties, { name: ORCHESTRATOR, url: orchestratorUrl, fingerprint: orchestrator }];
}

/** The names of those who receive the result. If the job only gives ranks, there is none. */
export function receiversOf(job: Asked): string[] {
  return questionsOf(job).every(({ ranks }) => ranks) ? [] : (job.to ?? [ORCHESTRATOR]);
}

/** A job's `to` from the names of --to, where "all" stands for every participant. */
export function resolveReceivers(names: readonly string[] | undefined, participants: Participants): Job["to"] {
  if (names === undefined) return undefined;
  const known = everyoneOf(participants).map(({ name }) => name);
  const given = names.flatMap((name) => (name === "all" ? known : name));
  checkReceivers(given, known);
  const to = known.filter((name) => given.includes(name));
  return to.length === 1 && to[0] === ORCHESTRATOR ? undefined : to;
}

function checkReceivers(to: readonly string[], known: readonly string[]): void {
  const unknown = to.find((name) => !known.includes(name));
  if (unknown === ORCHESTRATOR) {
    throw new InputError("--to names the orchestrator, and the job has none. Give --orchestrator, or leave it out.");
  }
  if (unknown !== undefined || to.length === 0) {
    throw new InputError(`--to cannot name "${showControls(unknown ?? "")}". Give all, or some of ${listed(known)}.`);
  }
}

export function checkParticipants(participants: Participants): void {
  const { parties, orchestrator, orchestratorUrl, to } = participants;
  if (parties.length < 2 || parties.length > 3) {
    throw new InputError(`A job has two or three parties, not ${parties.length}. Give --party once for each.`);
  }
  for (const { name } of parties) {
    if (!isPartyName(name)) {
      throw new InputError(
        `"${showControls(name)}" cannot name a party. Use up to 64 letters and digits, with spaces, dots, dashes or ` +
          `underscores between them, other than "${ORCHESTRATOR}".`,
      );
    }
  }
  if (orchestrator === undefined && orchestratorUrl !== undefined) {
    throw new InputError("The orchestrator has an address but no key. Give --orchestrator URL,FINGERPRINT.");
  }
  const everyone = everyoneOf(participants);
  for (const [index, entry] of everyone.entries()) {
    if (entry.url !== undefined) portOf(entry.url);
    if (![entry.fingerprint, entry.sealKey ?? entry.fingerprint].every((key) => KEY_PATTERN.test(key))) {
      throw new InputError(`The fingerprint of ${entry.name} is not 64 hex digits. Use what blindsort keygen printed.`);
    }
    for (const field of ["name", "url", "fingerprint", "sealKey"] as const) {
      const twin = everyone.slice(0, index).find((other) => entry[field] && other[field] === entry[field]);
      if (twin) throw new InputError(`${twin.name} and ${entry.name} have the same ${field}. Give each its own.`);
    }
  }
  const unreachable = everyone.filter(({ url }) => url === undefined).map(({ name }) => name);
  if (unreachable.length > 1) {
    const form = unreachable.includes(ORCHESTRATOR)
      ? "--orchestrator wss://HOST:PORT,"
      : "--party NAME,wss://HOST:PORT,";
    throw new InputError(
      `${listed(unreachable)} have no address, so they cannot reach each other. ` +
        `Give all but one of them an address, as in ${form}FINGERPRINT.`,
    );
  }
  if (to)
    checkReceivers(
      to,
      everyone.map(({ name }) => name),
    );
  checkContributors(participants);
  checkInviter(participants);
}

function checkInviter(participants: Participants): void {
  const { inviter, minContributors } = participants;
  if (inviter === undefined) return;
  if (minContributors === undefined) {
    throw new InputError("An inviter invites contributors. Add --min-contributors, or leave out --inviter.");
  }
  const known = everyoneOf(participants).map(({ name }) => name);
  if (known.includes(inviter)) return;
  throw new InputError(`--inviter cannot be "${showControls(inviter)}". Give one of ${listed(known)}.`);
}

function checkContributors({ parties, minContributors, partyRows }: Participants): void {
  if (partyRows === "none" && minContributors === undefined) {
    throw new InputError(
      "Under --party-rows none only contributors bring rows. Add --min-contributors, or leave it out.",
    );
  }
  if (minContributors === undefined) return;
  if (!(Number.isInteger(minContributors) && minContributors >= 1 && minContributors <= MAX_CONTRIBUTORS)) {
    throw new InputError(`--min-contributors cannot be ${minContributors}. Give 1 to ${MAX_CONTRIBUTORS}.`);
  }
  const keyless = parties.filter(({ sealKey }) => sealKey === undefined).map(({ name }) => name);
  if (keyless.length === 0) return;
  throw new InputError(
    `Contributors cannot seal for ${listed(keyless)} by a fingerprint. ` +
      "In its place, give --party the token that blindsort keygen --show FILE --public prints.",
  );
}

/** The port in an address. */
export function portOf(url: string): number {
  if (!/^wss:\/\/[^\s/?#@\p{C}]+\/?$/u.test(url) || !URL.canParse(url) || new URL(url).port === "0") {
    throw new InputError(`"${showControls(url)}" is not a participant's address. Write it as wss://HOST:PORT.`);
  }
  return Number(new URL(url).port || 443);
}

// Step 1 of a run: connect, and find that everyone has the same job, the same run and the same sealed files.
// No share is sent before this has passed.

import { checkSize, everyoneOf, type Job, listed, MAX_CONTRIBUTORS, ORCHESTRATOR } from "@blindsort/job";
import { CheckError, type Seat, taggedHash } from "@blindsort/protocol";
import { connectMesh, type Identity, type LinkShape, type Listener, type Mesh } from "@blindsort/transport";
import { type Contribution, compareContributions, ListsDiffer } from "./contributors/index.ts";
import { type Contributors, compareGreetings, makeGreeting, readGreeting } from "./greeting.ts";
import { checkPartyRows } from "./party-rows.ts";
import { warnIfLong } from "./plan.ts";
import { totalRows } from "./recipe.ts";

export interface Session {
  job: Job;
  identity: Identity;
  waitSeconds: number;
  timeoutSeconds: number;
  /** A slower link to imitate. */
  shape?: LinkShape;
  /** An HTTP CONNECT proxy to dial through. */
  proxy?: string;
  /** Set if one person started all processes, and has all files. Only then does a party report its CPU time and memory. */
  local?: boolean;
  /** Set if this party will hand the contributors' replies on. */
  forwardsReplies?: boolean;
  /** A party calls this once all have agreed, and before it sends any share. It may refuse the run. */
  onMeeting?(meeting: Record<"partiesWithRows" | "forwarders", string[]>): void;
  /** A party awaits this before any part of the result is opened. */
  beforeReveal?(): Promise<void>;
  signal?: AbortSignal;
  onNotice?(text: string): void;
  /** Who is awaited, and who has connected, left or been turned away. */
  onConnection?(text: string): void;
  /** The fraction of the layers that is done. */
  onProgress?(fraction: number): void;
}

export interface Agreement {
  mesh: Mesh;
  /** Each party's number of rows. */
  counts: number[];
  contributors: Contributors;
  greetingBytes: number;
  /** For a party only. */
  seat(): Seat;
}

interface Self {
  name: string;
  rows: number;
  contributions: readonly Contribution[];
  listener?: Listener;
}

/** Agrees with the peers, does `work`, and says farewell. If anything fails, the peers are told who is to blame. */
export async function withAgreement<T>(
  session: Session,
  self: Self,
  work: (agreement: Agreement) => Promise<T>,
): Promise<T> {
  const { job, identity, waitSeconds, timeoutSeconds, shape, proxy, signal } = session;
  const everyone = everyoneOf(job);
  const peers = everyone.flatMap(({ name, url, fingerprint }) =>
    name === self.name ? [] : { name, url, fingerprint, silent: name === ORCHESTRATOR },
  );
  const contributed = self.contributions.map(({ rows }) => rows);
  const own = makeGreeting(job, self.rows, { count: contributed.length, rows: totalRows(contributed) });
  let greetings: Buffer[] = [];

  const listening = self.listener ? `Listening on port ${self.listener.port} as ${self.name}. ` : "";
  session.onConnection?.(`${listening}Waiting up to ${waitSeconds} s for ${listed(peers.map(({ name }) => name))}.`);
  const mesh = await connectMesh({
    identity,
    listener: self.listener,
    peers,
    greeting: own,
    checkGreetings(received) {
      compareGreetings(self.name, own, received);
      if (received.size === peers.length)
        greetings = everyone.map(({ name }) => Buffer.from(received.get(name) ?? own));
    },
    waitSeconds,
    timeoutSeconds,
    shape,
    proxy,
    signal,
    onNotice: session.onConnection,
    onProgress(peer, fraction) {
      if (self.name === ORCHESTRATOR && peer === job.parties[0].name) session.onProgress?.(fraction);
    },
  });
  try {
    const agreement = await agree(session, self, mesh, greetings);
    const { counts, contributors } = agreement;
    const held = job.parties.map(({ name }, party) => `${name} ${counts[party]}`);
    if (contributors.count > 0) held.push(`${contributors.count} contributors ${contributors.rows}`);
    session.onConnection?.(`Everyone is here, with the same job. Rows to sort: ${held.join(", ")}.`);
    // The orchestrator knows only the contributors' total, so it takes them to be of one size.
    const alike = Array.from({ length: contributors.count }, () => Math.ceil(contributors.rows / contributors.count));
    if (session.onNotice)
      await warnIfLong(job, counts, self.name === ORCHESTRATOR ? alike : contributed, session.onNotice);
    const result = await work(agreement);
    await mesh.close();
    return result;
  } catch (error) {
    await mesh.abort(error, error instanceof ListsDiffer ? "sealedDiffer" : undefined);
    throw error;
  }
}

async function agree(session: Session, self: Self, mesh: Mesh, greetings: readonly Buffer[]): Promise<Agreement> {
  const { job, forwardsReplies } = session;
  const names = job.parties.map(({ name }) => name);
  const index = names.indexOf(self.name);
  const others = everyoneOf(job).flatMap(({ name }) => (name === self.name ? [] : mesh.link(name)));

  // Whoever greets two participants differently gives them different ids.
  const runId = taggedHash("run", ...greetings);
  if (index >= 0) for (const link of others) link.send(runId);
  for (const link of others.filter(({ peer }) => peer !== ORCHESTRATOR)) {
    if (Buffer.compare(await link.receive(runId.length), runId) === 0) continue;
    throw new CheckError(others, "the participants were greeted differently, and no share was sent");
  }

  const seat = (): Seat => ({
    self: index,
    peers: names.slice(1).map((_, step) => mesh.link(names[(index + step + 1) % names.length])),
    runId,
  });
  const compares = index >= 0 && job.minContributors !== undefined;
  const forwarders = compares ? await compareContributions(seat(), self.contributions, forwardsReplies) : [];
  if (forwardsReplies) forwarders.push(self.name);
  const claims = names.map((_, party) => readGreeting(greetings[party]));
  const [{ contributors }] = claims;
  const agreed = claims.every(
    ({ contributors: { count, rows } }) => count === contributors.count && rows === contributors.rows,
  );
  const most = job.minContributors === undefined ? 0 : MAX_CONTRIBUTORS;
  if (!agreed && index < 0) await others[0].receive(0); // Only the parties can name the file, so wait for their word.
  if (!agreed || contributors.count > most)
    throw new CheckError(others, "the parties count their contributors differently");

  const counts = claims.map(({ rows }) => rows);
  checkPartyRows(job, counts, self.name);
  checkSize(job, totalRows(counts) + contributors.rows);
  session.onMeeting?.({ partiesWithRows: names.filter((_, party) => counts[party] > 0), forwarders });
  return { mesh, counts, contributors, greetingBytes: greetings[0].length, seat };
}

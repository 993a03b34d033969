// Step 1 of a run: connect, and find that everyone has the same job, the same run, the same sealed files and the same plan.
// No share is sent before this has passed.

import { everyoneOf, type Job, MAX_CONTRIBUTORS, ORCHESTRATOR } from "@blindsort/job";
import { type Plan, totalRows } from "@blindsort/planner";
import { CheckError, type Seat, taggedHash } from "@blindsort/protocol";
import { checkSize, listed } from "@blindsort/query";
import { connectMesh, type Identity, type LinkShape, type Listener, type Mesh } from "@blindsort/transport";
import { type Contribution, compareContributions, ListsDiffer } from "./contributors/index.ts";
import { type Contributors, compareGreetings, makeGreeting, readGreeting } from "./greeting.ts";
import { questionsAt, type Watcher } from "./ledger.ts";
import { checkPartyRows } from "./party-rows.ts";
import { planFor, warnIfLong } from "./plans.ts";

export interface Session extends Watcher {
  job: Job;
  identity: Identity;
  waitSeconds: number;
  timeoutSeconds: number;
  /** A slower link to imitate. */
  shape?: LinkShape;
  /** An HTTP CONNECT proxy to dial through. */
  proxy?: string;
  /** Set if this party will hand the contributors' replies on. */
  forwardsReplies?: boolean;
  /** A party calls this once all have agreed, and before it sends any share. It may refuse the run. */
  onMeeting?(meeting: Record<"partiesWithRows" | "forwarders", string[]>): void;
  /** A party awaits this before any part of the result is opened. */
  beforeReveal?(): Promise<void>;
  signal?: AbortSignal;
  /** Who is awaited, and who has connected, left or been turned away. */
  onConnection?(text: string): void;
}

export interface Agreement {
  mesh: Mesh;
  /** Each party's number of rows. */
  counts: number[];
  contributors: Contributors;
  greetingBytes: number;
  /** The orchestrator knows only the contributors' total, so in its plan they are of one size. */
  plan: Plan;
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
  let agreement: Agreement | undefined;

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
      if (self.name !== ORCHESTRATOR || peer !== job.parties[0].name) return;
      session.onProgress?.(fraction, agreement && questionsAt(agreement.plan, fraction));
    },
  });
  try {
    agreement = await agree(session, self, mesh, greetings);
    const { counts, contributors, plan } = agreement;
    const held = job.parties.map(({ name }, party) => `${name} ${counts[party]}`);
    if (contributors.count > 0) held.push(`${contributors.count} contributors ${contributors.rows}`);
    const rows = job.padRows === undefined ? "Rows to sort" : "Rows, padding included";
    session.onConnection?.(`Everyone is here, with the same job. ${rows}: ${held.join(", ")}.`);
    if (session.onNotice) await warnIfLong(job, plan, session.onNotice);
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
  const parties = others.filter(({ peer }) => peer !== ORCHESTRATOR);
  const claims = names.map((_, party) => readGreeting(greetings[party]));
  const counts = claims.map(({ rows }) => rows);
  const { contributors } = claims[Math.max(0, index)];
  const miscounted = new CheckError(others, "the parties count their contributors differently");
  if (contributors.count > (job.minContributors === undefined ? 0 : MAX_CONTRIBUTORS)) throw miscounted;
  checkPartyRows(job, counts, self.name);
  const planning = (async () => {
    checkSize(job, totalRows(counts) + contributors.rows);
    return planFor(job, counts, index >= 0 ? self.contributions : ofOneSize(contributors));
  })();

  // Whoever greets two participants differently gives them different ids.
  const runId = taggedHash("run", ...greetings);
  // A job that is too large is refused only once the counts are known to be the same everywhere.
  const own = index < 0 ? Buffer.from(runId) : Buffer.concat([runId, await planning.then(hashOf, () => runId)]);
  void planning.catch(() => {});
  if (index >= 0) for (const link of others) link.send(parties.includes(link) ? own : runId);
  const otherPlans: typeof parties = [];
  for (const link of parties) {
    const theirs = await link.receive(own.length);
    if (own.compare(theirs, 0, runId.length, 0, runId.length) !== 0) {
      throw new CheckError(others, "the participants were greeted differently, and no share was sent");
    }
    if (!own.equals(theirs)) otherPlans.push(link);
  }

  const seat = (): Seat => ({
    self: index,
    peers: names.slice(1).map((_, step) => mesh.link(names[(index + step + 1) % names.length])),
    runId,
  });
  const compares = index >= 0 && job.minContributors !== undefined;
  const forwarders = compares ? await compareContributions(seat(), self.contributions, forwardsReplies) : [];
  if (forwardsReplies) forwarders.push(self.name);
  if (claims.some(({ contributors: { count, rows } }) => count !== contributors.count || rows !== contributors.rows)) {
    if (index < 0) await others[0].receive(0); // Only the parties can name the file, so wait for their word.
    throw miscounted;
  }
  if (otherPlans.length > 0)
    throw new CheckError(otherPlans, "the parties made different plans, and no share was sent");
  const plan = await planning;
  session.onMeeting?.({ partiesWithRows: names.filter((_, party) => counts[party] > 0), forwarders });
  return { mesh, counts, contributors, greetingBytes: greetings[0].length, plan, seat };
}

function ofOneSize({ count, rows }: Contributors): { name: string; rows: number }[] {
  return Array.from({ length: count }, (_, index) => ({ name: `${index}`, rows: Math.floor((rows + index) / count) }));
}

function hashOf({ operators, tariff }: Plan): Uint8Array {
  const listing = operators.map(({ name, computes, rows, opens, sort }) => [name, computes, rows, opens, sort?.model]);
  return taggedHash("plan", Buffer.from(JSON.stringify([tariff, listing])));
}

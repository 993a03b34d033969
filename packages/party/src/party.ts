// What a party does: it agrees with the others, runs the plan, and reports. Every party runs this same function.

import { ORCHESTRATOR, type OwnRows, queryOf, wallSeconds } from "@blindsort/job";
import { runPlan } from "@blindsort/planner";
import { confirm, type PlainRows, Store, startEngine } from "@blindsort/protocol";
import { receivedOutputs } from "@blindsort/query";
import type { Listener } from "@blindsort/transport";
import { type Session, withAgreement } from "./agreement.ts";
import { type Contribution, enterContributions, type Reply, replyTo } from "./contributors/index.ts";
import { Ledger } from "./ledger.ts";
import { exchangeReports, type Outcome } from "./stats.ts";

export interface PartyOutcome {
  /** Under `ranks`, those of the party's own rows, for `rankedTable`. */
  ranks?: PlainRows;
  /** Under `ranks`, one for each contributor. */
  replies: Reply[];
  /** If this party is a receiver. */
  outcome?: Outcome;
}

export function runParty(
  session: Session,
  listener: Listener | undefined,
  own: OwnRows,
  contributions: readonly Contribution[] = [],
): Promise<PartyOutcome> {
  const { job, identity } = session;
  const { name } = job.parties.filter(({ fingerprint }) => fingerprint === identity.fingerprint)[0];
  return withAgreement(session, { name, rows: own.rows.count, contributions, listener }, async (agreement) => {
    const { mesh, plan, seat } = agreement;
    const connectedAt = wallSeconds();
    const ledger = new Ledger(mesh, plan, session);
    const engine = await startEngine(seat(), { security: job.security, ot: plan.tariff.ot });
    ledger.watch(engine);

    const { reader, parties } = plan.setting.receivers;
    const records: PlainRows[] = [];
    const taken: PartyOutcome = { replies: [] };
    let cleared: Promise<void> | undefined;
    await runPlan(plan, {
      store: new Store(engine),
      ledger,
      own: own.rows,
      enterSealed: (table, firstRow) => enterContributions(engine, table, firstRow, contributions),
      receivers: { reader: reader ? mesh.link(ORCHESTRATOR) : undefined, parties },
      beforeReveal: async () => (cleared ??= session.beforeReveal?.()),
      takeRecords(output, revealed) {
        records[receivedOutputs(queryOf(job)).indexOf(output)] = revealed;
      },
      async takeRanks(ranks, all, firstSealed) {
        [taken.ranks, taken.replies] = [ranks, await replyTo(engine, all, firstSealed, contributions)];
      },
    });
    await confirm(engine);

    const stats = await exchangeReports(job, agreement, { name, report: ledger.close() }, connectedAt);
    return { ...taken, outcome: stats && { records, stats, connectedAt } };
  });
}

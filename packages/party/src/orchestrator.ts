// What the orchestrator does: it greets the parties, then only listens, and adds up the shares that they send.

import { ORCHESTRATOR, queryOf, type Stats, wallSeconds } from "@blindsort/job";
import { COUNT_BYTES } from "@blindsort/planner";
import { type Channel, CheckError, collectCells, type PlainRows } from "@blindsort/protocol";
import { receivedOutputs, recordBits } from "@blindsort/query";
import type { Listener } from "@blindsort/transport";
import { type Session, withAgreement } from "./agreement.ts";
import { exchangeReports, type Outcome } from "./stats.ts";

/** If the orchestrator is no receiver, the outcome has no record. */
export function runOrchestrator(session: Session, listener?: Listener): Promise<Outcome> {
  const { job } = session;
  return withAgreement(session, { name: ORCHESTRATOR, rows: 0, contributions: [], listener }, async (agreement) => {
    const { mesh, plan } = agreement;
    const connectedAt = wallSeconds();
    const query = queryOf(job);
    const parties = job.parties.map(({ name }) => mesh.link(name));
    const records: PlainRows[] = [];
    for (const output of plan.revealed) {
      const most = Math.max(plan.rows, "quantiles" in output.pick ? output.pick.quantiles.length : 0);
      const count = plan.setting.receivers.reader ? await receiveCount(parties, most) : 0;
      const revealed = await collectCells(parties, count, recordBits(query, output), job.security);
      records[receivedOutputs(query).indexOf(output)] = revealed;
    }
    const stats = (await exchangeReports(job, agreement, { name: ORCHESTRATOR }, connectedAt)) as Stats;
    return { records, stats, connectedAt };
  });
}

/** The number of records, which every party states. */
async function receiveCount(parties: readonly Channel[], most: number): Promise<number> {
  const counts: number[] = [];
  for (const party of parties) counts.push(Buffer.from(await party.receive(COUNT_BYTES)).readUInt32BE());
  if (counts.every((count) => count === counts[0] && count <= most)) return counts[0];
  throw new CheckError(parties, "the parties disagree on the size of the result");
}

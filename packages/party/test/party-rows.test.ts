// Under --party-rows none, a party that was changed to send rows anyway. All rows are made up.

import { expect, test } from "vitest";
import { NAMES } from "./jobs.ts";
import { startJob } from "./world.ts";

const job = { minContributors: 1, partyRows: "none" };
/** Only the cheater gets this far, and it would wait for ever. */
const session = {
  onConnection(text) {
    if (text.startsWith("Everyone is here")) throw new Error("The parties agreed to run.");
  },
};

test.each([
  [2, "semi-honest", 1],
  [3, "semi-honest", 0],
  [3, "malicious", 2],
])("among %i %s parties, all others name party %i, and nobody sends it a share", async (count, security, cheater) => {
  const files = NAMES.slice(0, count).map((_, party) => (party === cheater ? [[1], [2], [3]] : undefined));
  const run = await startJob({ column: ["pay:uint8"], security, job, session }, files);
  void run.parties[cheater].catch(() => {});
  const others = [run.orchestrator, ...run.parties.filter((_, party) => party !== cheater)];
  for (const { reason } of await Promise.allSettled(others)) {
    expect(reason).toMatchObject({ exitCode: 3, peer: NAMES[cheater] });
    expect(reason.message).toContain(`${NAMES[cheater]} brought rows`);
  }
  // Only the greeting.
  for (const name of NAMES.slice(0, count).filter((name) => name !== NAMES[cheater])) {
    expect(run.messages.filter(({ from, to }) => from === name && to === NAMES[cheater])).toHaveLength(1);
  }
});

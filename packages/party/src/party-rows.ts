// A party that adds made-up rows can lift a withheld group over its minimums, and read the real values in it.

import { PeerError } from "@blindsort/errors";
import type { Job } from "@blindsort/job";
import { listed, rowLimit } from "@blindsort/query";

/** `counts` are from the greetings. They fix how many rows each party can share. */
export function checkPartyRows(job: Job, counts: readonly number[], self: string): void {
  const { parties, partyRows, padRows } = job;
  const rules: [breaks: (rows: number) => boolean, fault: string][] = [
    [() => partyRows === "none", "rows, and this job lets no party add any"],
    [(rows) => rows > rowLimit(job) && !padRows, `more rows than the ${rowLimit(job)} that this job allows`],
    [(rows) => rows !== (padRows ?? rows), `another number of rows than the ${padRows} that this job pads to`],
  ];
  for (const [breaks, fault] of rules) {
    const culprits = parties.filter(({ name }, party) => name !== self && counts[party] > 0 && breaks(counts[party]));
    if (culprits.length === 0) continue;
    throw new PeerError(
      culprits[0].name,
      `${listed(culprits.map(({ name }) => name))} brought ${fault}. No share was sent. ` +
        "An unmodified blindsort does not do that, so find out why before you run the job again.",
    );
  }
}

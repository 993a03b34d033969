// A party that adds made-up rows can lift a withheld group over its minimums, and read the real values in it.

import { PeerError } from "@blindsort/errors";
import { type Job, listed } from "@blindsort/job";

/** `counts` are from the greetings, which all have compared. They fix how many rows each party can share. */
export function checkPartyRows({ parties, partyRows }: Job, counts: readonly number[], self: string): void {
  if (partyRows !== "none") return;
  const culprits = parties.filter(({ name }, party) => name !== self && counts[party] > 0).map(({ name }) => name);
  if (culprits.length === 0) return;
  throw new PeerError(
    culprits[0],
    `${listed(culprits)} brought rows, and this job lets no party add any. No share was sent. ` +
      "An unmodified blindsort does not do that, so find out why before you run the job again.",
  );
}

// What a job must keep to, whether it came from options or from a file.

import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { checkEngine, checkInquiry, checkSize, fractionOf, questionsOf } from "@blindsort/query";
import type { Job } from "./job.ts";
import { checkParticipants } from "./participants.ts";

const MAX_TITLE = 500;

export function checkJob(job: Job): Job {
  const { title, parties, orchestrator, to, minContributors, padRows = 0 } = job;
  checkParticipants(job);
  checkInquiry(job);
  checkEngine(job, parties.length);
  checkSize(job, padRows * (minContributors ?? 1));
  const questions = questionsOf(job);
  const onlyRanks = questions.every(({ ranks }) => ranks);
  const owners = minContributors === undefined ? parties.length : Number.POSITIVE_INFINITY;
  const tooFew = (flag: string): string =>
    `${flag} would withhold everything, as only ${owners} can own rows. Relax it, or take rows from more owners.`;
  const rules: [holds: unknown, message: string][] = [
    [
      title === undefined || (title.trim() !== "" && title.length <= MAX_TITLE),
      `--title takes 1 to ${MAX_TITLE} characters. Say in a line what the job is for.`,
    ],
    [!(onlyRanks && to), "--ranks gives each owner its own ranks, and nobody a joint result. Leave out --to."],
    [
      onlyRanks || to || orchestrator,
      "Nobody would receive the result. Give --orchestrator, or name parties with --to.",
    ],
    ...questions.flatMap(({ minOwners = 1, maxShare = "1" }): typeof rules => {
      const [a, b] = fractionOf(maxShare);
      return [
        [minOwners <= owners, tooFew(`--min-owners ${minOwners}`)],
        [(b + a - 1n) / a <= owners, tooFew(`--max-share ${maxShare}`)],
      ];
    }),
  ];
  for (const [holds, message] of rules) if (!holds) throw new InputError(showControls(message));
  return job;
}

import { spellsListed } from "@blindsort/columns";
import { OWNER, questionsOf } from "@blindsort/query";
import { type Asked, FIELD_VERSIONS, JOB_FIELDS, type JobFields, type PartyEntry } from "./job.ts";

function hasFieldOf(version: number, job: Asked): boolean {
  return JOB_FIELDS.some((field) => FIELD_VERSIONS[field] === version && (job as JobFields)[field] !== undefined);
}

/** Whether it has an option that versions 1 and 2 lack, apart from its columns' own. */
export function asksAnew(job: Asked): boolean {
  const showsOwner = questionsOf(job)[0].select.includes(OWNER) && !job.columns.some(({ name }) => name === OWNER);
  return hasFieldOf(3, job) || showsOwner;
}

/** The oldest version that holds the job, so that a job without the newer options opens in older releases too. */
export function versionOf(job: Asked): 1 | 2 | 3 {
  const { columns } = job;
  if (asksAnew(job) || columns.some(({ type, label, help }) => (label ?? help) !== undefined || spellsListed(type)))
    return 3;
  const parties: readonly Partial<PartyEntry>[] = job.parties;
  const fitsFirst =
    !hasFieldOf(2, job) &&
    job.orchestrator !== undefined &&
    parties.every(({ url, sealKey }) => url !== undefined && sealKey === undefined) &&
    questionsOf(job)[0].by.every(({ alpha }) => !alpha) &&
    columns.every(({ type, guessed }) => !guessed && !/^time\??$/.test(type));
  return fitsFirst ? 1 : 2;
}

import { spellsListed } from "@blindsort/columns";
import { OWNER, questionsOf } from "@blindsort/query";
import { type Asked, FIELD_VERSIONS, JOB_FIELDS, type JobFields, type PartyEntry } from "./job.ts";

/** The oldest version that holds the job, so that a job without the newer options opens in older releases too. */
export function versionOf(job: Asked): 1 | 2 | 3 {
  const { columns } = job;
  const parties: readonly Partial<PartyEntry>[] = job.parties;
  const needs = (version: number): boolean =>
    JOB_FIELDS.some((field) => FIELD_VERSIONS[field] === version && (job as JobFields)[field] !== undefined);
  if (needs(3) || columns.some(({ type, label, help }) => (label ?? help) !== undefined || spellsListed(type)))
    return 3;
  const [{ by, select }] = questionsOf(job);
  if (select.includes(OWNER) && !columns.some(({ name }) => name === OWNER)) return 3;
  const fitsFirst =
    !needs(2) &&
    job.orchestrator !== undefined &&
    parties.every(({ url, sealKey }) => url !== undefined && sealKey === undefined) &&
    by.every(({ alpha }) => !alpha) &&
    columns.every(({ type, guessed }) => !guessed && !/^time\??$/.test(type));
  return fitsFirst ? 1 : 2;
}

// What a job reveals, to whom, and whom it trusts, in plain words.

import {
  describeOutput,
  describeShortfall,
  hasMinimum,
  isStudy,
  listed,
  type Output,
  overlapping,
  rankedOutput,
  rowLimit,
  sentences,
  showsOwners,
  summedIn,
} from "@blindsort/query";
import { type Asked, ORCHESTRATOR } from "./job.ts";
import { receiversOf } from "./participants.ts";
import { queryOf } from "./query-of.ts";

/** Read as a sentence: `${who} learns ${learns}`. */
export interface Disclosure {
  who: string;
  learns: string;
}

export function disclosures(job: Asked): Disclosure[] {
  const { minContributors, padRows } = job;
  const query = queryOf(job);
  const ranked = rankedOutput(query);
  const ranks = ranked && describeOutput(query, ranked);
  const receivers = receiversOf(job);
  const sealed = minContributors !== undefined;
  const ownsRows = job.partyRows !== "none";
  const counted = query.keyed ? "filled-in rows" : "rows";
  const list = receivers.length > 0 ? ofReceivers(job, receivers) : [];
  if (job.orchestrator !== undefined && !receivers.includes(ORCHESTRATOR)) {
    list.push({ who: "The orchestrator", learns: "no cell and no rank." });
  }

  const beyond = receivers.some((name) => name !== ORCHESTRATOR) ? ", but for what it receives" : "";
  list.push({
    who: `Each party (${listed(job.parties.map(({ name }) => name))})`,
    learns: sentences(
      (ownsRows && ranks) || `no cell of another ${sealed ? "owner" : "party"}${beyond}.`,
      sealed && `It sees each contributor's name${padRows ? "" : ` and number of ${counted}`}.`,
      ownsRows ? "It may add rows of its own." : "It may add no rows of its own, and the others check that.",
    ),
  });
  if (sealed) {
    const learns = ranks ?? "only the job, and whatever a receiver chooses to publish.";
    list.push({ who: `Each contributor (at least ${minContributors})`, learns });
  }

  const facts = [
    "the job",
    ownsRows && (padRows ? "which parties have a table" : `how many ${counted} each party has`),
    sealed && `how many contributors there are${padRows ? "" : ` and their ${counted} in all`}`,
    "the schedule's seed",
  ];
  const learns = sentences(
    `${facts.filter(Boolean).join(", ")}, and how many attempts the sort took.`,
    rowLimit(job) < Number.POSITIVE_INFINITY && `No owner may bring more than ${rowLimit(job)} rows.`,
    padRows && `Each shares exactly ${padRows}, so only a result can tell how many are real.`,
    padRows && sealed && "The minimum of contributors counts files, even those with nothing but padding.",
  );
  return [...list, { who: sealed ? "Everyone who runs the job" : "Everyone", learns }];
}

function ofReceivers(job: Asked, receivers: readonly string[]): Disclosure[] {
  const query = queryOf(job);
  const named = receivers.map((name) => (name === ORCHESTRATOR ? "the orchestrator" : name));
  const alone = receivers.length === 1 && receivers[0] === ORCHESTRATOR;
  const who = alone ? "The orchestrator" : `${receivers.length === 1 ? "The" : "Each"} receiver (${listed(named)})`;
  const outputs = query.outputs.filter(({ pick }) => pick.kind !== "ranks");
  const from = ({ name }: Output): string => (name === undefined ? "" : `from "${name}" `);
  const list = outputs.map((output) => ({ who, learns: from(output) + describeOutput(query, output) }));
  const together = sentences(
    describeOverlap(job),
    outputs.length > 1 &&
      query.outputs.some(({ minimums }) => hasMinimum(minimums)) &&
      "A quantile, a row or a winner's total in one table may come from a group that another withholds, and nothing guards that.",
    showsOwners(query)
      ? "The result names no other owner, though each party knows who took part."
      : "It is not told whose row is whose, though a cell may give that away.",
    job.minContributors === undefined &&
      `${job.parties.length === 2 ? "With two parties" : "If only two parties have rows"}, one that is shown the result can tell the other's rows from its own.`,
  );
  if (!isStudy(job)) return [{ who, learns: sentences(list[0].learns, together) }];
  return [...list, { who, learns: sentences("what those tables give away together.", together) }];
}

function describeOverlap(job: Asked): string | undefined {
  const { trim } = queryOf(job);
  const names = isStudy(job) ? listed(overlapping(job.questions).map(({ name }) => `"${name}"`)) : "";
  if (names === "") return undefined;
  if (!trim) return `It can subtract the tables of ${names} from each other, which can show a group that was withheld.`;
  if (!hasMinimum(trim.minimums)) return undefined;
  return sentences(
    `The tables of ${names} leave out the rows of each combination of ${listed(trim.groups.map(({ column }) => `"${column.name}"`))}`,
    `with ${describeShortfall(trim.minimums)}, so that subtracting them shows no smaller group.`,
    trim.cells.length > 0 && "Where only a column's cells fall short, those count for no sum, mean or quantile.",
    trim.tally && "It learns how many rows that leaves out.",
  );
}

/** Whom the job trusts, and with what. */
export function describeTrust(job: Asked): string {
  return sentences(
    job.security === "malicious"
      ? "This job trusts any two of the three parties to be honest: if the third cheats, the others get the right result or none, though the cheater may see its own first."
      : "This job trusts every party to run blindsort unmodified: one that cheats could change the result unnoticed, and learn about others' rows through it.",
    `${job.parties.length === 2 ? "The two" : "Any two"} parties together could read every row.`,
    describeLies(job),
  );
}

/** What made-up rows can do, which no protocol can tell from real ones. */
function describeLies(job: Asked): string {
  const { minContributors, inviter } = job;
  const { outputs } = queryOf(job);
  const minimum = outputs.some(({ minimums }) => hasMinimum(minimums));
  return sentences(
    minimum
      ? "Any owner can lie about its rows, and made-up rows count towards the minimums, so they can bring out real values that would have been withheld."
      : "Any owner can lie about its rows, and so make the result tell more of the others'.",
    outputs.some(({ minimums }) => minimums.owners > 1) &&
      "Each owner that does so lowers the minimum of owners by one.",
    outputs.some((output) => summedIn(output).length > 0) &&
      "If all owners in a group but one enter zeros, its sum or mean gives that one's away.",
    inviter !== undefined &&
      `This job takes only contributors invited by ${inviter === ORCHESTRATOR ? "the orchestrator" : inviter}, who can open no sealed file alone, but could replace one, make up contributors, or point a link at an altered page.`,
    minContributors !== undefined &&
      inviter === undefined &&
      "A file sealed under a made-up name counts as an owner too, so at least one honest party must check who sent each file.",
  );
}

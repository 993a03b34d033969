// What a job reveals, to whom, and whom it trusts, in plain words. Column names stand as they are in the job.

import { type Job, listed, ORCHESTRATOR, onlyCounts, type Question } from "./job.ts";
import { receiversOf } from "./participants.ts";

/** Read as a sentence: `${who} learns ${learns}`. */
export interface Disclosure {
  who: string;
  learns: string;
}

type Described = Question &
  Pick<Job, "orchestrator" | "to" | "minContributors" | "partyRows" | "inviter"> & {
    parties: readonly Pick<Job["parties"][number], "name">[];
  };

const QUANTILE_NAMES: Record<string, string> = { "0.5": "the median", "0.25,0.5,0.75": "the quartiles" };

const quoted = (names: readonly string[]): string => listed(names.map((name) => `"${name}"`));
const sentences = (...parts: unknown[]): string => parts.filter(Boolean).join(" ");

export function disclosures(job: Described): Disclosure[] {
  const { ranks, quantiles, groupBy, minContributors } = job;
  const names = job.parties.map(({ name }) => name);
  const receivers = receiversOf(job);
  const sealed = minContributors !== undefined;
  const counted = quantiles ? "filled-in rows" : "rows";
  const list: Disclosure[] = [];

  const named = receivers.map((name) => (name === ORCHESTRATOR ? "the orchestrator" : name));
  if (receivers.length > 0) {
    const alone = receivers.length === 1 && receivers[0] === ORCHESTRATOR;
    const who = `${receivers.length === 1 ? "The" : "Each"} receiver (${listed(named)})`;
    list.push({ who: alone ? "The orchestrator" : who, learns: describeResult(job) });
  }
  if (job.orchestrator !== undefined && !receivers.includes(ORCHESTRATOR)) {
    list.push({ who: "The orchestrator", learns: "no cell and no rank." });
  }

  const ownsRows = job.partyRows !== "none";
  const beyond = receivers.some((name) => name !== ORCHESTRATOR) ? ", but for what it receives" : "";
  list.push({
    who: `Each party (${listed(names)})`,
    learns: sentences(
      ranks && ownsRows ? describeRanks(job) : `no cell of another ${sealed ? "owner" : "party"}${beyond}.`,
      sealed && `It sees each contributor's name and number of ${counted}.`,
      ownsRows ? "It may add rows of its own." : "It may add no rows of its own, and the others check that.",
    ),
  });
  if (sealed) {
    const learns = ranks ? describeRanks(job) : "only the job, and whatever a receiver chooses to publish.";
    list.push({ who: `Each contributor (at least ${minContributors})`, learns });
  }

  const facts = [
    "the job",
    ...(ownsRows ? [`how many ${counted} each party has`] : []),
    ...(sealed ? [`how many contributors there are and their ${counted} in all`] : []),
    ...(groupBy && !ranks ? ["how many lines the result has"] : []),
    "the schedule's seed",
  ];
  const who = sealed ? "Everyone who runs the job" : "Everyone";
  return [...list, { who, learns: `${facts.join(", ")}, and how many attempts the sort took.` }];
}

/** Whom the job trusts, and with what. */
export function describeTrust(job: Described): string {
  return sentences(
    job.security === "malicious"
      ? "This job trusts any two of the three parties to be honest: if the third cheats, the others get the right result or none, though the cheater may see its own first."
      : "This job trusts every party to run blindsort unmodified: one that cheats could change the result unnoticed, and learn about others' rows through it.",
    `${job.parties.length === 2 ? "The two" : "Any two"} parties together could read every row.`,
    describeLies(job),
  );
}

/** What made-up rows can do, which no protocol can tell from real ones. */
function describeLies({ minRows = 1, minOwners = 1, minContributors, inviter }: Described): string {
  const minimum = minRows > 1 || minOwners > 1;
  return sentences(
    minimum
      ? "Any owner can lie about its rows, and made-up rows count towards the minimums, so they can bring out real values that would have been withheld."
      : "Any owner can lie about its rows, and so make the result tell more of the others'.",
    minOwners > 1 && "Each owner that does so lowers the minimum of owners by one.",
    inviter !== undefined &&
      `Only files that ${inviter === ORCHESTRATOR ? "the orchestrator" : inviter} has invited count. It can read none, but could make up contributors or replace a file.`,
    minContributors !== undefined &&
      inviter === undefined &&
      "A file sealed under a made-up name counts as an owner too, so at least one honest party must check who sent each file.",
  );
}

function describeOrder({ by }: Question): string {
  return by
    .map(
      ({ column, descending, alpha }) =>
        `"${column}"${alpha ? " alphabetically" : ""}${descending ? " descending" : ""}`,
    )
    .join(", then ");
}

function describeResult(job: Described): string {
  const { by, select, groupBy, count } = job;
  const hidden = by.map(({ column }) => column).filter((column) => !select.includes(column));
  const size = `the number of ${job.quantiles ? "filled-in rows" : "rows"}`;
  const cells = `${describeCells(job)}, sorted by ${describeOrder(job)}`;
  const answer = onlyCounts(job) ? size : count ? `${size}, and ${cells}` : cells;
  return sentences(
    groupBy ? `each group's ${quoted(groupBy)}, and within each group ${answer}.` : `${answer}.`,
    hidden.length > 0 && `It is not shown ${quoted(hidden)}.`,
    groupBy &&
      !count &&
      (job.at || (job.top ?? 1) > 1) &&
      "It can tell when a group has too few rows to fill those places.",
    describeMinimums(job),
    "It is not told whose row is whose, though a cell may give that away.",
    job.minContributors === undefined &&
      `${job.parties.length === 2 ? "With two parties" : "If only two parties have rows"}, one that is shown the result can tell the other's rows from its own.`,
  );
}

function describeCells({ select, quantiles, top, at }: Question): string {
  const some = (columns: readonly string[]): string => (columns.length > 0 ? quoted(columns) : "no other column");
  if (at) return listed(at.map(({ position, columns }) => `${some(columns)} of the row at position ${position}`));
  let rows = "every row";
  if (top !== undefined) rows = top === 1 ? "the first row" : `the first ${top} rows`;
  if (quantiles) rows = `the ${quantiles.length === 1 ? "row at quantile" : "rows at quantiles"} ${listed(quantiles)}`;
  if (quantiles && quantiles.join() in QUANTILE_NAMES) rows += ` (${QUANTILE_NAMES[quantiles.join()]})`;
  return `${some(select)} of ${rows}`;
}

function describeRanks(job: Question): string {
  const among = job.groupBy ? `the rows with the same ${quoted(job.groupBy)}` : "all rows";
  const size = job.count ? ", and how many those are" : "";
  return sentences(
    `the rank of each of its own rows among ${among}, by ${describeOrder(job)}${size}.`,
    describeMinimums(job),
  );
}

function describeMinimums({ minRows = 1, minOwners = 1, groupBy, ranks, count }: Question): string | undefined {
  const few = [minRows > 1 && `fewer than ${minRows} rows`, minOwners > 1 && `rows of fewer than ${minOwners} owners`];
  const short = few.filter(Boolean).join(", or ");
  if (short === "") return undefined;
  if (!groupBy) return `All of that is withheld if there are ${short}.`;
  if (ranks) return `In a group with ${short}, its ranks are empty, which tells it that the group is so small.`;
  const total = count ? "shows how many were withheld in all" : "may show that some were withheld";
  return `Of a group with ${short}, it is told nothing, not even that it exists, though the public number of rows ${total}.`;
}

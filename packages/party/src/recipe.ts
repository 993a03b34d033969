// Every choice that a run makes, from the job and the row counts alone. A party follows it, and `plan` prices it.

import {
  type Asked,
  countsOwners,
  type Layout,
  layOut,
  ownersSortFirst,
  type Question,
  rankBits,
  revealedPositions,
  revealsEveryRow,
} from "@blindsort/job";
import {
  type BitRange,
  type Comparison,
  type CostModel,
  chooseComparison,
  fetchCost,
  positionBits,
  priceSort,
  shuffleCost,
  type Tariff,
} from "@blindsort/protocol";
import type { ScheduleSpec } from "@blindsort/schedule";

/** `merge` joins at most this many sorted runs. For more, merging would save little over Batcher's sort. */
const MAX_RUNS = 3;

/** Seconds for each byte that a shuffle sends, with all parties on the two cores named in docs/benchmarks.md. */
const SHUFFLE_SECONDS_PER_BYTE = 2.5e-9;

export interface Sort {
  spec: ScheduleSpec;
  model: CostModel;
}

export interface Recipe {
  job: Asked;
  layout: Layout;
  tariff: Tariff;
  /** Each party's number of rows, then each contributor's. The joint table has their rows in that order. */
  owners: readonly number[];
  rows: number;
  /** A row of the joint table. From bit 0: its first position under `ranks`, an owner's mark, and the owner's bits. */
  table: { origin: BitRange; mark: BitRange; own: BitRange; bits: number };
  /** Without groups, whether there are too few rows or owners to reveal anything. Both numbers are public. */
  withheld: boolean;
  /** Each owner must have ordered its rows by this many bits at the top. */
  orderedBits: number;
  /** Absent if no revealed cell depends on the order. */
  sort?: Sort;
  /** Whether only keys and positions are sorted, and the rows then follow through a shuffle. */
  fetch: boolean;
  /** Between two parties, the sort that takes ranks back to their rows. */
  sortBack?: Sort;
  /** For all circuits outside the sorts. */
  comparison: Comparison;
}

export function totalRows(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

export function recipeOf(question: Question, counts: readonly number[], contributed: readonly number[]): Recipe {
  const { schedule, repetitions, cleanup, optimize, ranks, groupBy, minRows = 1, minOwners = 1 } = question;
  const job: Asked = { ...question, parties: counts };
  const layout = layOut(job);
  const owners = [...counts, ...contributed];
  const runs = owners.filter((count) => count > 0);
  const rows = totalRows(owners);
  const tariff = {
    parties: counts.length,
    link: { rttMs: job.rtt, bandwidthMbit: job.bandwidth },
    ot: job.ot,
    security: job.security,
  };
  const model = (keyBits: number, rowBits: number): CostModel => ({ ...tariff, optimize, keyBits, rowBits });

  const origin = { offset: 0, bits: ranks ? positionBits(rows) : 0 };
  const mark = { offset: origin.bits, bits: countsOwners(job) ? 1 : 0 };
  const own = { offset: origin.bits + mark.bits, bits: layout.rowBits };
  const table = { origin, mark, own, bits: own.offset + own.bits };
  const withheld = !groupBy && rows > 0 && (rows < minRows || runs.length < minOwners);
  const wanted = wantedPositions(job, rows);

  // Odd-even merging from runs of one row is Batcher's sort.
  const unsorted: ScheduleSpec = { name: schedule === "merge" ? "batcher" : schedule, rows, repetitions, cleanup };
  const merges = ownersSortFirst(job) && runs.length <= MAX_RUNS;
  const spec: ScheduleSpec = {
    ...(merges ? { name: "merge", rows, runs: runs.length > 0 ? runs : [0] } : unsorted),
    wanted,
  };
  const comparison = chooseComparison(model(positionBits(rows), 1), rows);
  const idle = { job, layout, tariff, owners, rows, table, withheld, orderedBits: 0, fetch: false, comparison };
  if (withheld || layout.keyBits === 0 || wanted?.length === 0) return idle;

  // An unsorted run would spoil a merge in a way that depends on the others' keys, and would multiply an owner's marks.
  const untrusted = job.security === "malicious" || contributed.length > 0;
  const orderedBits = merges && untrusted ? layout.keyBits : mark.bits * layout.groupBits;
  const sortBack =
    ranks && counts.length === 2
      ? { spec: unsorted, model: model(origin.bits, origin.bits + rankBits(job, rows)) }
      : undefined;
  const carrying: Recipe = { ...idle, orderedBits, sortBack, sort: { spec, model: model(layout.keyBits, table.bits) } };
  const sortedBits = layout.keyBits + positionBits(rows);
  if (counts.length === 2 || sortedBits >= table.bits) return carrying;
  const fetching: Recipe = { ...carrying, fetch: true, sort: { spec, model: model(layout.keyBits, sortedBits) } };
  const measure = optimize === "bytes" ? "bytes" : "seconds";
  const price = (recipe: Recipe): number =>
    priceSort(recipe.sort as Sort).layers[measure] + sortShuffles(recipe)[measure];
  return fitsTwice(rows, table.bits, sortedBits) && price(fetching) < price(carrying) ? fetching : carrying;
}

/** The shuffles before and after the sort. */
export function sortShuffles({ job, layout, rows, table, sort, fetch }: Recipe): { bytes: number; seconds: number } {
  const common = { count: rows, security: job.security ?? "semi-honest" } as const;
  return shuffling(job, [
    ...(sort && layout.ties === "shuffle" ? [shuffleCost({ ...common, bits: sort.model.rowBits })] : []),
    ...(fetch ? [fetchCost({ ...common, indexBits: positionBits(rows), bits: table.bits })] : []),
  ]);
}

/** Each of a pass's two insiders sends half of its bytes. */
export function shuffling(
  { rtt, bandwidth }: Question,
  steps: readonly { rounds: number; bytes: number }[],
): { bytes: number; seconds: number } {
  const [rounds, bytes] = [totalRows(steps.map((step) => step.rounds)), totalRows(steps.map((step) => step.bytes))];
  const waiting = (rounds * rtt) / 2000 + (bandwidth ? (4 * bytes) / (bandwidth * 1e6) : 0);
  return { bytes, seconds: waiting + bytes * SHUFFLE_SECONDS_PER_BYTE };
}

/** Two parts of both tables must leave room in a workspace, which holds 4 GiB. */
function fitsTwice(rows: number, tableBits: number, sortedBits: number): boolean {
  return (2 * rows * (tableBits + sortedBits)) / 8 < 2.5 * 2 ** 30;
}

/** The positions that must get the right rows, if that is not all of them. */
function wantedPositions(question: Question, rows: number): Uint32Array | undefined {
  if (question.groupBy || question.ranks || revealsEveryRow(question)) return undefined;
  const revealed = revealedPositions(question, rows);
  const wanted = question.quantiles ? Uint32Array.from(new Set(revealed)).sort() : revealed;
  return wanted.length < rows ? wanted : undefined;
}

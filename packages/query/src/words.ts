// What an output reveals, in plain words. Column names stand as they are in the job.

import { formatScaled } from "@blindsort/columns";
import { listed } from "./faults.ts";
import { fractionOf, quantilePlaces } from "./fractions.ts";
import { scaling } from "./outputs.ts";
import {
  type Cell,
  canBeEmpty,
  cellsOf,
  type Measure,
  type Minimums,
  neededToPlace,
  type Output,
  type Query,
  summedIn,
} from "./query.ts";
import { recordOf } from "./records.ts";

const QUANTILE_NAMES: Record<string, string> = { "0.5": "the median", "0.25,0.5,0.75": "the quartiles" };

export function sentences(...parts: unknown[]): string {
  return parts.filter(Boolean).join(" ");
}

function quoted(cells: readonly Cell[]): string {
  return listed(cells.map((cell) => ("owner" in cell ? "the owner's name" : `"${cell.column.name}"`)));
}

/** Completes "A receiver learns …", or under `ranks` "An owner learns …". */
export function describeOutput(query: Query, output: Output): string {
  const { groups, order, pick, measures } = output;
  if (pick.kind === "ranks") {
    const among = groups.length > 0 ? `the rows with the same ${quoted(groups)}` : "all rows";
    const size = measures.length > 0 ? ", and how many those are" : "";
    return sentences(
      `the rank of each of its own rows among ${among}, by ${describeOrder(output)}${size}.`,
      describeMinimums(query, output),
      output.over === "kept" && "Rows that the study's trim leaves out count for no rank, and their own are empty.",
    );
  }
  const released = recordOf(query, output).flatMap((field) => ("cell" in field ? field.cell : []));
  const hidden = order.map(({ field }) => field).filter((field) => !released.includes(field));
  const figures = listed(measures.map((measure) => describeMeasure(measure, output)));
  const answer = [figures, describePick(output)].filter(Boolean).join(", and ");
  const severalPlaces = pick.kind === "at" || (pick.kind === "top" && pick.count > 1);
  const counted = measures.some(({ kind }) => kind === "count");
  return sentences(
    groups.length > 0 ? `each group's ${quoted(groups)}, and within each group ${answer}.` : `${answer}.`,
    hidden.length > 0 && `It is not shown ${quoted(hidden)}.`,
    groups.length > 0 && severalPlaces && !counted && "It can tell when a group has too few rows to fill those places.",
    neededToPlace(output).length > 0 && "A row with an empty key takes no place, so it can tell when too few have one.",
    describeMinimums(query, output),
    ...inferences(query, output),
  );
}

function describeMeasure(measure: Measure, { pick }: Output): string {
  switch (measure.kind) {
    case "count":
      return `the number of ${"quantiles" in pick ? "filled-in rows" : "rows"}`;
    case "owners":
      return "the number of owners";
    case "sum":
    case "mean":
      return `the ${measure.kind} of ${quoted([measure.field])}`;
  }
}

function describePick(output: Output): string | undefined {
  const { pick } = output;
  const some = (cells: readonly Cell[]): string => (cells.length > 0 ? quoted(cells) : "no other column");
  const sorted = (what: string): string => `${what}, sorted by ${describeOrder(output)}`;
  const quantilesOf = (quantiles: readonly string[]): string => {
    const name = QUANTILE_NAMES[quantiles.join()];
    return `${quantiles.length === 1 ? "quantile" : "quantiles"} ${listed(quantiles)}${name ? ` (${name})` : ""}`;
  };
  switch (pick.kind) {
    case "none":
    case "ranks":
      return undefined;
    case "every":
      return sorted(`${some(pick.cells)} of every row`);
    case "top":
      return sorted(`${some(pick.cells)} of ${pick.count === 1 ? "the first row" : `the first ${pick.count} rows`}`);
    case "at":
      return sorted(
        listed(pick.places.map(({ position, shown }) => `${some(shown)} of the row at position ${position}`)),
      );
    case "quantiles":
      return sorted(
        `${some(pick.cells)} of the ${pick.quantiles.length === 1 ? "row" : "rows"} at ${quantilesOf(pick.quantiles)}`,
      );
    case "interpolated":
      return `the interpolated ${quantilesOf(pick.quantiles)} of ${describeOrder(output)}`;
    case "fill": {
      const amount = `${formatScaled(pick.amount, scaling(pick.quantity).places, false)} of ${quoted([pick.quantity])}`;
      return `the name and the total of each owner that gets any, and the clearing ${quoted([pick.key])}, when ${amount} are filled in the order of ${describeOrder(output)}`;
    }
  }
}

function describeOrder({ order }: Output): string {
  return order
    .map(({ field, descending }) => {
      return `${quoted([field])}${field.alpha ? " alphabetically" : ""}${descending ? " descending" : ""}`;
    })
    .join(", then ");
}

/** Completes "a group with …". Empty if there is no minimum. `flags` adds the option behind each. */
export function describeShortfall({ rows, owners, share }: Minimums, flags = false): string {
  const [a, b] = fractionOf(share ?? "1");
  const places = Math.max(0, (share?.length ?? 0) - "0.00".length);
  const percent = formatScaled((100n * 10n ** BigInt(places) * a) / b, places, false);
  const ways = [
    [rows > 1, `fewer than ${rows} rows`, "--min-rows"],
    [owners > 1, `rows of fewer than ${owners} owners`, "--min-owners"],
    [share !== undefined, `more than ${percent}% of the rows from one owner`, "--max-share"],
  ] as const;
  return ways.flatMap(([set, words, flag]) => (set ? `${words}${flags ? ` (${flag})` : ""}` : [])).join(", or ");
}

function describeMinimums({ row }: Query, output: Output): string | undefined {
  const { minimums, groups, pick, measures } = output;
  const short = describeShortfall(minimums);
  if (short === "") return undefined;
  const cells =
    summedIn(output).some(canBeEmpty) &&
    "A sum or a mean is left empty if the cells behind it fall short in that way, which tells it so.";
  if (groups.length === 0) return sentences(`All of that is withheld if there are ${short}.`, cells);
  if (pick.kind === "ranks")
    return `In a group with ${short}, its ranks are empty, which tells it that the group is so small.`;
  const counted = measures.some(({ kind }) => kind === "count") && row.padding === undefined;
  const total = counted ? "shows how many were withheld in all" : "may show that some were withheld";
  return sentences(
    `Of a group with ${short}, it is told nothing, not even that it exists, though the public number of rows ${total}.`,
    cells,
  );
}

/** What is not output, and can still be worked out. */
function inferences({ row }: Query, { pick, measures }: Output): string[] {
  const has = (kind: Measure["kind"]): boolean => measures.some((measure) => measure.kind === kind);
  const cases: [applies: boolean, words: string][] = [
    [has("sum") || has("mean"), "One owner with few rows can still hold most of a total."],
    [has("mean") && !has("count"), "A mean's decimals can hint at a small count."],
    [
      pick.kind === "interpolated",
      "A quantile that falls on a row is that row's value. One between two rows tells something of their gap by its decimals, and two there give both rows away.",
    ],
    [pick.kind === "fill", "A winner's total tells of its bids, and is its bid if it had only one."],
    [row.padding !== undefined && pick.kind === "every", "The number of lines is the number of real rows."],
  ];
  return cases.flatMap(([applies, words]) => (applies ? words : []));
}

export function showsOwners({ outputs }: Query): boolean {
  return outputs.some(({ pick }) => cellsOf(pick).some((cell) => "owner" in cell));
}

/** Warnings for whoever makes the job, where it reveals more than it may seem to. */
export function cautions({ outputs, row }: Query): string[] {
  return outputs.flatMap(({ name, pick, measures, minimums, groups }) => {
    const subject = name === undefined ? "this job" : `the question "${name}"`;
    const gaps = "quantiles" in pick ? pick.quantiles.map(Number).sort((a, b) => a - b) : [];
    const sharesGap = gaps.some((p, at) => at > 0 && p > gaps[at - 1] && (p - gaps[at - 1]) * (minimums.rows - 1) < 1);
    const sums = measures.some(({ kind }) => kind === "sum" || kind === "mean");
    const cases: [applies: boolean, words: string][] = [
      [
        pick.kind === "every",
        `${subject} reveals every row${row.padding === undefined ? "" : ", and so how many are real"}. To reveal less, add --top, --at, --quantiles, --count, --sum, --mean or --ranks.`,
      ],
      [
        pick.kind === "interpolated" && sharesGap && groups.length > 0,
        `in ${subject}, two quantiles of a small group can fall between the same two rows, and give both away. Raise --min-rows, or ask for quantiles further apart.`,
      ],
      [
        pick.kind === "interpolated" && quantilePlaces(pick.quantiles) > 3,
        `in ${subject}, a quantile has so many decimal places that its exact value can give away both rows beside it. Round it to two or three.`,
      ],
      [
        sums && minimums.owners < 3,
        `${subject} can give a sum or a mean over ${minimums.owners === 1 ? "one owner's rows alone" : "two owners, of whom each can then work out the other's"}. Set --min-owners to 3 or more.`,
      ],
    ];
    return cases.flatMap(([applies, words]) => (applies ? `Warning: ${words}` : []));
  });
}

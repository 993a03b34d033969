// A study's `overlap: trim`. The rows of each combination of groups that misses the minimums take no part, and a
// column's cells count for no figure where those alone miss them. Every group of every table is then made of combinations that
// meet the minimums, and so is any difference between two tables.

import { all, type Column, not, or, where } from "@blindsort/protocol";
import type { Placed, Trim } from "@blindsort/query";
import { meets } from "./census.ts";
import { groupKeyOf, sortByGroup, startsOfOwners, takeCensus } from "./groups.ts";
import { map } from "./operators/map.ts";
import { scan } from "./operators/scan.ts";
import { type Plan, stack } from "./plan.ts";
import { asksOfOwners, columnOf, type Relation } from "./relation.ts";

/** The relation of the rows that are kept, with the columns in `used`, and that of those that are dropped. */
export function trimRows(
  plan: Plan,
  whole: Relation,
  trim: Trim,
  used: readonly Placed[],
): Record<"kept" | "dropped", Relation> {
  const { cells, minimums } = trim;
  const grouping = { ...groupKeyOf(plan, whole, trim.groups, []), counted: cells, summed: [], minimums: [minimums] };
  const owner = asksOfOwners({ minimums, measures: [] }) ? whole.owner : [];
  const carried = stack(
    ...used.map((field) => columnOf(whole, field)),
    whole.owner,
    whole.origin,
    ...whole.tieBreaks.values(),
  );
  const moved = sortByGroup(plan, grouping.key, owner, carried);
  const groups = takeCensus(plan, grouping, moved, startsOfOwners(plan, grouping.key, owner, moved));

  const censuses = [groups.rows, ...[...groups.cells.values()].map(({ census }) => census)];
  const atEnds = map(plan, "which combinations and cells meet the minimums", ({ read, keep }) =>
    keep(censuses.map((census) => meets(read, census, minimums))),
  );
  const verdicts = scan(plan, "the same, in all their rows", ({ spread }) => spread(groups.ends, atEnds), "backward");
  return map(plan, "the rows and cells that are left", ({ read, keep }) => {
    const [enough, ...cellsEnough] = read(verdicts);
    const real = all(read(groups.absent).map(not));
    const trimmed = cells.map((field, index): [Placed, Column] => {
      const [bits, stays] = [read(moved(columnOf(whole, field))), cellsEnough[index]];
      return [field, keep([...where(stays, bits.slice(0, -1)), or(bits[bits.length - 1], not(stays))])];
    });
    const common = {
      cells: new Map(used.map((field) => [field, moved(columnOf(whole, field))])),
      trimmed: new Map(trimmed),
      owner: moved(whole.owner),
      origin: moved(whole.origin),
      tieBreaks: new Map([...whole.tieBreaks].map(([output, bits]) => [output, moved(bits)])),
    };
    return {
      kept: { ...common, absent: keep([not(all([real, enough]))]) },
      dropped: { ...common, absent: keep(trim.tally ? [not(all([real, not(enough)]))] : []) },
    };
  });
}

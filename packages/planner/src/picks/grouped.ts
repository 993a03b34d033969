// An output whose groups, or whose number of rows, are secret. Each record is marked where its row stands, and the marked
// ones are brought to the front of a table of zeros. As many as there could be are then revealed, so that neither the
// traffic nor the shares show anything of a group that is withheld.

import { all, type Column, not, type Wire, type Wires, where } from "@blindsort/protocol";
import {
  hasMinimum,
  type Output,
  type Placed,
  type Query,
  type RecordField,
  scaling,
  summedIn,
} from "@blindsort/query";
import { meets, type Total } from "../census.ts";
import { meanOfCodes, sumOfValues } from "../figures.ts";
import { compact } from "../operators/compact.ts";
import { filter } from "../operators/filter.ts";
import { map, type Read } from "../operators/map.ts";
import { pick } from "../operators/pick.ts";
import { scan } from "../operators/scan.ts";
import type { Ordered } from "../orders.ts";
import { type Moved, movedTo, type Plan } from "../plan.ts";
import { release, type Source } from "../release.ts";
import { pickWinners } from "./fill.ts";
import type { Groups, Picked } from "./picked.ts";
import { pickFirst, pickPlaces } from "./places.ts";
import { pickInterpolated, pickQuantiles } from "./quantiles.ts";
import { tellRanks } from "./ranks.ts";

export function revealGroups(plan: Plan, query: Query, output: Output, groups: Groups, ordered: Ordered): void {
  const { minimums, pick: rowPick } = output;
  const verdicts = map(plan, "which groups and cells meet the minimums", ({ read, keep }) => ({
    enough: keep(hasMinimum(minimums) ? [meets(read, groups.rows, minimums)] : []),
    cells: summedIn(output).map((field) => {
      const { census } = totalOf(groups, field);
      return keep(census === groups.rows ? [] : [meets(read, census, minimums)]);
    }),
  }));
  const oneAtEnd = rowPick.kind === "none" || "quantiles" in rowPick;
  const figures = [verdicts.enough, output.measures.length > 0 ? groups.rows.size : []];
  const [enough, size] = oneAtEnd
    ? figures
    : scan(
        plan,
        "the same, in all rows of each group",
        ({ spread }) => figures.map((figure) => spread(groups.ends, figure)),
        "backward",
      );
  const kept = (read: Read): Wire => all([...read(enough), ...read(groups.absent).map(not)]);

  if (rowPick.kind === "ranks") {
    tellRanks(plan, output, ordered, { before: groups.before, size, kept });
    return;
  }
  const picked = pickRows(plan, rowPick, groups, ordered);
  const marks = map(plan, "which rows become records", ({ read, keep }) =>
    keep([all([picked.marks(read), kept(read)])]),
  );

  const sourceOf = (field: RecordField): Source => {
    switch (field.kind) {
      case "group":
        return { columns: [ordered.cell(field.cell)] };
      case "cell":
      case "interpolated":
      case "filled":
        return picked.sourceOf(field);
      case "count":
        return { columns: [size] };
      case "owners":
        return { columns: [groups.rows.owners] };
      case "sum":
      case "mean": {
        const { sum, census } = totalOf(groups, field.field);
        const verdict = verdicts.cells[summedIn(output).indexOf(field.field)];
        const { offset } = scaling(field.field);
        const figure = field.kind === "sum" ? sumOfValues : meanOfCodes;
        const needsCount = field.kind === "mean" || offset !== 0n;
        return {
          columns: [verdict.length > 0 ? verdict : marks, sum, needsCount ? census.size : []],
          finish: ([filled], codes, count): Wires => [
            ...where(filled, figure(codes, count, offset, field.bits - 1)),
            filled,
          ],
        };
      }
      case "present":
        return { columns: [marks] };
    }
  };

  const groupBits = groups.key.length - groups.absent.length;
  const mostGroups = Math.min(2 ** groupBits, Math.floor(plan.rows / minimums.rows));
  const most = mostGroups === 0 ? 0 : Math.min(plan.rows, mostGroups * picked.each);
  const gather = (columns: Column): Moved => {
    if (groups.key.length > 0 || !oneAtEnd) return compact(plan, marks, columns, most);
    // All rows are one group, so its end is public.
    const inLastRow = movedTo(columns, pick(plan, columns, [plan.rows - 1]));
    const cleared = filter(plan, inLastRow(marks), inLastRow(columns), 1);
    return (column) => cleared(inLastRow(column));
  };
  release(plan, query, output, most, sourceOf, gather);
}

function totalOf({ cells }: Groups, field: Placed): Total {
  const total = cells.get(field);
  if (!total) throw new RangeError(`"${field.column.name}" was not summed`);
  return total;
}

function pickRows(
  plan: Plan,
  pick: Exclude<Output["pick"], { kind: "ranks" }>,
  groups: Groups,
  ordered: Ordered,
): Picked {
  switch (pick.kind) {
    case "none":
      return { marks: (read) => read(groups.ends)[0], each: 1, sourceOf: () => ({ columns: [] }) };
    case "every":
      return pickFirst(plan, groups, ordered, plan.rows);
    case "top":
      return pickFirst(plan, groups, ordered, pick.count);
    case "at":
      return pickPlaces(plan, groups, ordered, pick);
    case "quantiles":
      return pickQuantiles(plan, groups, ordered, pick);
    case "interpolated":
      return pickInterpolated(plan, groups, ordered, pick);
    case "fill":
      return pickWinners(plan, groups, ordered, pick);
  }
}

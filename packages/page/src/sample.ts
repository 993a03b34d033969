// A few made-up lines in the shape of a job's result. They follow from the columns' types, and from nobody's rows.

import { type ColumnType, type Result, type ResultColumn, rangeOf } from "@blindsort/columns";
import type { Job } from "@blindsort/job";
import { type Cell, type Measure, type Output, scaling } from "@blindsort/query";
import { labelOf } from "./fields.ts";
import { percent } from "./published.ts";

const MOST_LINES = 3;
/** How far through a column's values each line stands. */
const SPOTS = [0.4, 0.43, 0.47];
const COUNTS = [128, 96, 214];
/** Of a number that has no range. */
const USUAL_MOST = 120_000;

export function sampleOf(job: Job, output: Output): Result {
  const { groups, order, measures, pick, minimums } = output;
  const places = placesOf(output);
  // One group is enough where it has several lines.
  const groupCount = groups.length === 0 || places > 1 ? 1 : Math.min(2, variety(groups[0].column.type));
  const groupOf = (line: number): number => (places > 1 ? 0 : line);
  const size = (line: number): number => COUNTS[groupOf(line)] + minimums.rows + minimums.owners - 2;
  const label = (cell: Cell): string => ("owner" in cell ? "Sender" : labelOf(job, cell.column.name));
  const figure = (name: string, cell: (line: number) => string | number): ResultColumn => {
    return { name, kind: "number", cell: (line) => `${cell(line)}` };
  };
  const column = (cell: Cell, which = (line: number): number => line): ResultColumn => {
    const { type } = cell.column;
    const falls = places > 1 && order.some(({ field, descending }) => field === cell && descending);
    const turn = (line: number): number => (falls ? places - 1 - which(line) : which(line));
    const kind = /int|decimal|float/.test(type.kind) ? "number" : "text";
    return {
      name: label(cell),
      kind,
      cell: (line) => ("owner" in cell ? `Sender ${"ABC"[line]}` : madeUp(type, turn(line))),
    };
  };

  function measured(measure: Measure): ResultColumn {
    if (measure.kind === "count") return figure("Rows", size);
    if (measure.kind === "owners") return figure("Participants", (line) => minimums.owners + 7 - groupOf(line));
    const { field } = measure;
    const times = (line: number): number => (measure.kind === "sum" ? size(line) : 1);
    const value = (line: number): number => Number(madeUp(field.column.type, 1 - groupOf(line))) * times(line);
    const name = `${{ sum: "Total", mean: "Average" }[measure.kind]} ${label(field)}`;
    return figure(name, (line) => value(line).toFixed(scaling(field).places));
  }

  function picked(): ResultColumn[] {
    const point = (quantiles: string[]): ResultColumn[] =>
      quantiles.length > 1 ? [figure("Point", (line) => percent(quantiles[line]))] : [];
    switch (pick.kind) {
      case "none":
        return [];
      case "every":
      case "top":
        return pick.cells.map((cell) => column(cell));
      case "at": {
        const sometimes = (cell: Cell): ResultColumn => {
          const always = column(cell);
          const at = (line: number): (typeof pick.places)[number] => pick.places[line % places];
          return { ...always, cell: (line) => (at(line).shown.includes(cell) ? always.cell(line) : "not shown") };
        };
        return [figure("Place", (line) => pick.places[line % places].position), ...pick.cells.map(sometimes)];
      }
      case "quantiles":
        return [...point(pick.quantiles), ...pick.cells.map((cell) => column(cell))];
      case "interpolated":
        return [...point(pick.quantiles), column(pick.key)];
      case "ranks":
        return [...order.map(({ field }) => column(field)), figure("Your rank", (line) => 12 + 25 * line)];
      case "fill": {
        const { places: decimals } = scaling(pick.quantity);
        const won = (line: number): string =>
          (Number((pick.amount * [3n, 2n][line]) / 5n) / 10 ** decimals).toFixed(decimals);
        return [column(pick.owner), figure(`${label(pick.quantity)} won`, won), column(pick.key, () => 0)];
      }
    }
  }
  const columns = [...groups.map((cell) => column(cell, groupOf)), ...measures.map(measured), ...picked()];
  return { rowCount: groupCount * places, columns };
}

/** The lines of one group. */
function placesOf({ pick }: Output): number {
  switch (pick.kind) {
    case "none":
      return 1;
    case "every":
    case "ranks":
    case "fill":
      return 2;
    case "top":
      return Math.min(pick.count, 2);
    case "at":
      return Math.min(pick.places.length, MOST_LINES);
    case "quantiles":
    case "interpolated":
      return Math.min(pick.quantiles.length, MOST_LINES);
  }
}

const variety = (type: ColumnType): number => (type.kind === "choice" ? type.labels.length : MOST_LINES);

/** It does not fall as `turn` rises. */
function madeUp(type: ColumnType, turn: number): string {
  const range = rangeOf(type);
  const between = (least: number, most: number, places: number): string => {
    const [low, high] = range?.map(Number) ?? [least, most];
    // Real amounts lie far below the middle of a generous range.
    const spot = low > 0 ? low * (high / low) ** SPOTS[turn] : low + (high - low) * SPOTS[turn];
    const round = Number(spot.toPrecision(2));
    return Math.min(high, Math.max(low, round)).toFixed(places);
  };
  const end = range?.[Math.min(turn, 1)];
  switch (type.kind) {
    case "choice":
      return type.labels[Math.min(turn, type.labels.length - 1)];
    case "text":
      return `Example ${"ABC"[turn]}`;
    case "int":
    case "uint":
      return between(0, Math.min(USUAL_MOST, 2 ** (type.bits - 1)), 0);
    case "decimal":
      return between(0, Math.min(USUAL_MOST, 10 ** (18 - type.scale)), type.scale);
    case "float64":
      return between(0, 100, 1);
    case "date":
      return end ?? `2025-0${turn + 3}-14`;
    case "timestamp":
      return end ?? `2025-0${turn + 3}-14T09:30:00Z`;
    case "time":
      return end ?? `1${turn}:30:00`;
  }
}

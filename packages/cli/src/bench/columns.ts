import type { Forecast } from "@blindsort/job";
import { formatBytes, formatCount, type TableColumn } from "@blindsort/report/figures";
import type { GridFlags } from "./flags.ts";

/** Columns for what only some jobs have: a choice of security or OT, and groups. */
export function optionalColumns(points: readonly Forecast[], flags: GridFlags): TableColumn<Forecast>[] {
  const columns: TableColumn<Forecast>[] = [];
  if (flags.security || points.some(({ security }) => security === "malicious")) {
    columns.push(["security", ({ security }) => security]);
  }
  if (points.some(({ ot }) => ot)) columns.push(["ot", ({ ot = "-" }) => ot]);
  if (points.some(({ phases }) => phases.group)) {
    columns.push(
      ["group rounds", ({ phases }) => formatCount(phases.group?.rounds ?? 0)],
      ["group bytes", ({ phases }) => formatBytes(phases.group?.bytes ?? 0)],
    );
  }
  return columns;
}

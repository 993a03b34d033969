import type { Measurement } from "@blindsort/job";
import { type Forecast, formatDuration } from "@blindsort/job";
import type { Inquiry } from "@blindsort/query";
import { formatBytes, formatCount, type TableColumn } from "./figures.ts";

/** The columns that `bench` and `plan` share. Rounds and bytes are those of the sort phase. */
export const COST_COLUMNS: TableColumn<Forecast & Pick<Inquiry, "optimize">>[] = [
  ["parties", ({ parties }) => String(parties)],
  ["rows", ({ rows }) => formatCount(rows)],
  ["key/row bits", ({ keyBits, rowBits }) => `${keyBits}/${rowBits}`],
  ["schedule", ({ schedule }) => schedule],
  ["optimize", ({ optimize }) => optimize],
  ["comparators", ({ comparators }) => formatCount(comparators)],
  ["layers", ({ layers }) => formatCount(layers)],
  ["rounds", ({ phases }) => formatCount(phases.sort.rounds)],
  ["bytes", ({ phases }) => formatBytes(phases.sort.bytes)],
  ["bytes/comp", ({ bytesPerComparator }) => bytesPerComparator.toFixed(1)],
  ["rounds/comp", ({ roundsPerComparator }) => roundsPerComparator.toPrecision(2)],
  ["rounds/layer", ({ roundsPerLayer }) => roundsPerLayer.toFixed(1)],
];

export const MEASURED_COLUMNS: TableColumn<Measurement>[] = [
  ...COST_COLUMNS,
  ["time", ({ seconds }) => formatDuration(seconds)],
  ["memory", ({ perParty }) => formatBytes(Math.max(...perParty.map(({ peakRssBytes }) => peakRssBytes)))],
];

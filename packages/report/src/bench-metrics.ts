import type { Measurement } from "@blindsort/job";
import { formatCount } from "./figures.ts";
import { decimal, inBytes, type Notation } from "./precision.ts";

export interface Metric {
  title: string;
  /** What it counts. */
  meaning: string;
  of(point: Measurement): number;
  notation: Notation;
  /** For a round number on an axis. */
  tick(value: number): string;
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 }).format;
const seconds: Notation = (value, digits) => `${decimal(value, digits)} s`;

const COUNT = { notation: formatCount, tick: (value: number): string => compact(value).replace("K", "k") };
const RATIO = { notation: decimal, tick: (value: number): string => decimal(value) };
const BYTES = { notation: inBytes, tick: (value: number): string => inBytes(value) };

export const PER_COMPARATOR: readonly Metric[] = [
  {
    title: "Rounds per comparator",
    meaning: "The comparators of a layer share its rounds, so a wide layer has fewer for each.",
    of: ({ roundsPerComparator }) => roundsPerComparator,
    ...RATIO,
  },
  {
    title: "Bytes per comparator",
    meaning: "Sent by all parties together, with any oblivious transfers that two of them need.",
    of: ({ bytesPerComparator }) => bytesPerComparator,
    ...RATIO,
  },
];

export const OF_GROUPS: readonly Metric[] = [
  {
    title: "Rounds for the groups",
    meaning: "Spent after the sort, to find the groups and each one's answer.",
    of: ({ phases }) => phases.group?.rounds ?? 0,
    ...COUNT,
  },
  {
    title: "Bytes for the groups",
    meaning: "Sent in those rounds, by all parties together.",
    of: ({ phases }) => phases.group?.bytes ?? 0,
    ...BYTES,
  },
];

export const TOTALS: readonly Metric[] = [
  {
    title: "Comparators",
    meaning: "They set the bytes.",
    of: ({ comparators }) => comparators,
    ...COUNT,
  },
  {
    title: "Layers",
    meaning: "Sets of comparators that run at once. They set the rounds.",
    of: ({ layers }) => layers,
    ...COUNT,
  },
  {
    title: "Rounds of the sort",
    meaning: "The longest chain of messages that each wait for the one before.",
    of: ({ phases }) => phases.sort.rounds,
    ...COUNT,
  },
  {
    title: "Bytes of the sort",
    meaning: "Sent by all parties together.",
    of: ({ phases }) => phases.sort.bytes,
    ...BYTES,
  },
  {
    title: "Time",
    meaning: "Of the whole run, from all connected to output complete.",
    of: (point) => point.seconds,
    notation: seconds,
    tick: (value) => seconds(value),
  },
];

/** Too level for a chart. */
export const MEMORY: Metric = {
  title: "Memory",
  meaning: "Memory is the largest party's.",
  of: ({ perParty }) => Math.max(...perParty.map(({ peakRssBytes }) => peakRssBytes)),
  ...BYTES,
};

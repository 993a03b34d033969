// Which measurements share a line, and which lines share a chart.

import type { Measurement } from "@blindsort/job";
import { SCHEDULE_NAMES } from "@blindsort/schedule";
import { group } from "d3-array";
import { PALETTE } from "./style.ts";

/** Measurements that differ in nothing but their rows, fewest rows first. */
export interface Series {
  /** Its schedule, and whatever else sets it apart in its panel, in lines that fit a phone. */
  name: string[];
  colour: string;
  points: Measurement[];
}

/** All that was measured among one number of parties. */
export interface Panel {
  heading: string;
  /** The settings that all its series have in common. */
  settings: string;
  series: Series[];
}

type Trait = (point: Measurement) => string;

const OT_NAMES = { softspoken: "SoftSpokenOT", ferret: "Ferret" };

const schedule: Trait = (point) => point.schedule;
const engine: Trait = ({ security, ot }) => (ot ? OT_NAMES[ot] : security);
const optimize: Trait = (point) => `optimize ${point.optimize}`;
const width: Trait = ({ keyBits, rowBits }) =>
  keyBits === rowBits ? `${keyBits}-bit keys` : `${keyBits}-bit keys in ${rowBits}-bit rows`;

/** Two parties before three, and the paper's schedule before the others. */
export function panelsOf(results: readonly Measurement[]): Panel[] {
  const place = (point: Measurement): number => (point.schedule === "shellsort-paper" ? 0 : 1);
  const ordered = results.toSorted((a, b) => a.parties - b.parties || place(a) - place(b));
  return Array.from(group(ordered, ({ parties }) => parties).values(), panelOf);
}

function panelOf(points: Measurement[]): Panel {
  const varies = (trait: Trait): boolean => new Set(points.map(trait)).size > 1;
  const lines = [[schedule, ...[engine].filter(varies)], [width, optimize].filter(varies)];
  const nameOf = (point: Measurement): string[] => lines.map((traits) => describe(point, traits)).filter(Boolean);
  const alike = group(points, (point) => nameOf(point).join());
  const shared = [width, engine, optimize].filter((trait) => !varies(trait));
  return {
    heading: points[0].parties === 2 ? "Two parties" : "Three parties",
    settings: describe(points[0], shared),
    series: Array.from(alike.values(), (line) => ({
      name: nameOf(line[0]),
      colour: PALETTE[SCHEDULE_NAMES.indexOf(line[0].schedule)],
      points: line.toSorted((a, b) => a.rows - b.rows),
    })),
  };
}

function describe(point: Measurement, traits: readonly Trait[]): string {
  return traits.map((trait) => trait(point)).join(", ");
}

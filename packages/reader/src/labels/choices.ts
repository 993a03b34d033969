// Which of a column's choices each cell is.

import { type Column, labelKey } from "@blindsort/columns";
import { Cells, isBlank, locateColumn } from "../cells.ts";
import { relabelling, relabelsOf } from "../column-options.ts";
import { FileError } from "../file-error.ts";
import type { Table } from "../table.ts";
import { nearestLabel } from "./nearest.ts";
import { Spellings } from "./spellings.ts";

/** A place in the list. NA and the like may be labels, so only what is blank or named by the owner has no value. */
type Match = number | "empty" | "unlisted";

/** One run may match a thousand files to one list. */
const placesByList = new WeakMap<readonly string[], Map<string, number>>();

/** Matches the cell under the cursor. Each spelling is looked up once. */
export function choiceMatcher(cells: Cells, labels: readonly string[]): () => Match {
  const places = placesByList.get(labels) ?? new Map(labels.map((label, place) => [labelKey(label), place]));
  placesByList.set(labels, places);
  const known = (choice: string): boolean => places.has(labelKey(choice));
  const relabels = relabelsOf(cells.table, cells.column);
  const stray = relabels.find(({ splits }) => !splits.some(({ choice }) => known(choice)));
  if (stray !== undefined) {
    const nearest = nearestLabel(stray.splits[0].choice, labels);
    throw new FileError({ code: "relabelNoChoice", value: stray.value, labels, nearest });
  }
  const relabelled = relabelling(relabels, known);

  const match = (): Match => {
    const key = labelKey(cells.text());
    const choice = relabelled.get(key);
    const place = places.get(choice === undefined ? key : labelKey(choice));
    return place ?? (key === "" || cells.isNamedMissing() ? "empty" : "unlisted");
  };
  const spellings = new Spellings(cells);
  const matches: Match[] = [];
  return () => {
    const spelling = spellings.find();
    matches[spelling] ??= match();
    return matches[spelling];
  };
}

export interface ChoiceTally {
  text: string;
  count: number;
  /** What the spelling matches. */
  choice?: string;
  /** If it matches nothing, a choice that resembles it. */
  nearest?: string;
}

/** A file with more spellings that match nothing holds the wrong column, and each takes a search of the list. */
const MOST_GUESSES = 200;

/** Every spelling that a file has in a column of choices, but for those that have no value. */
export function tallyChoice(table: Table, { name, type }: Column): ChoiceTally[] {
  if (isBlank(table) || type.kind !== "choice") return [];
  const cells = new Cells(table, locateColumn(table, name));
  const match = choiceMatcher(cells, type.labels);
  const spellings = new Spellings(cells);
  const tallies: ChoiceTally[] = [];
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    const place = match();
    if (place === "empty") continue;
    const spelling = spellings.find();
    tallies[spelling] ??= { text: cells.text(), count: 0, ...(place !== "unlisted" && { choice: type.labels[place] }) };
    tallies[spelling].count++;
  }
  for (const tally of tallies.filter(({ choice }) => choice === undefined).slice(0, MOST_GUESSES)) {
    tally.nearest = nearestLabel(tally.text, type.labels);
  }
  return tallies;
}

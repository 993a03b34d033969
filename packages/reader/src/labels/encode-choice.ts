import { type ColumnType, labelKey, type Wide } from "@blindsort/columns";
import type { Cells } from "../cells.ts";
import { Spellings } from "./spellings.ts";

const NO_VALUE = -1;

export function choiceEncoder(cells: Cells, { labels }: ColumnType & { kind: "choice" }): (code: Wide) => boolean {
  const places = new Map(labels.map((label, place) => [labelKey(label), place]));
  const spellings = new Spellings(cells);
  const found: number[] = [];
  const match = (): number => {
    const key = labelKey(cells.text());
    const place = places.get(key);
    if (place !== undefined) return place;
    if (key === "" || cells.isNamedMissing()) return NO_VALUE;
    throw cells.error({ code: "noChoice", labels });
  };
  return (code) => {
    const spelling = spellings.find();
    found[spelling] ??= match();
    if (found[spelling] === NO_VALUE) return false;
    code.set(found[spelling]);
    return true;
  };
}

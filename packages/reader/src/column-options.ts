// The reading options that say how the cells of one column become values: --relabel and --round.

import { labelKey, matchName } from "@blindsort/columns";
import { locateColumn } from "./cells.ts";
import { FileError } from "./file-error.ts";
import type { Table } from "./table.ts";

export interface Relabel {
  /** As it was given. */
  value: string;
  splits: { choice: string; other: string }[];
}

function splitsOf(text: string): [string, string][] {
  return Array.from(text.matchAll(/(?<=.):(?=.)/gs), ({ index }) => [text.slice(0, index), text.slice(index + 1)]);
}

/** The position of a column that an option names, as the job or as the file does. */
function positionsOf(table: Table, name: string): number[] {
  const positions = matchName(name, table.header);
  return positions.length > 0 ? positions : matchName(name, table.ownHeader);
}

/** The options for the column at this position. */
export function relabelsOf(table: Table, position: number): Relabel[] {
  return (table.source.options.relabel ?? []).flatMap((value) => {
    const splits = splitsOf(value).filter(([, rest]) => splitsOf(rest).length > 0);
    if (splits.length === 0) throw new FileError({ code: "badRelabel", value });
    const [name, rest] = splits.findLast(([column]) => positionsOf(table, column).length > 0) ?? splits[0];
    if ((positionsOf(table, name)[0] ?? locateColumn(table, name)) !== position) return [];
    return { value, splits: splitsOf(rest).map(([choice, other]) => ({ choice, other })) };
  });
}

/** The choice for each other spelling, by its key. With `known`, each option must name a choice that it accepts. */
export function relabelling(relabels: readonly Relabel[], known?: (choice: string) => boolean): Map<string, string> {
  const choices = new Map<string, string>();
  for (const { value, splits } of relabels) {
    for (const { choice, other } of known ? splits.filter((split) => known(split.choice)) : splits) {
      const earlier = choices.get(labelKey(other)) ?? choice;
      if (known && labelKey(earlier) !== labelKey(choice)) throw new FileError({ code: "relabelTwice", value });
      choices.set(labelKey(other), choice);
    }
  }
  return choices;
}

/** Whether --round names the column at this position. */
export function isRounded(table: Table, position: number): boolean {
  const names = table.source.options.round ?? [];
  return names.map((name) => positionsOf(table, name)[0] ?? locateColumn(table, name)).includes(position);
}

// Whose each row of the joint table is. That is public, and never comes from bits that an owner chose.

import { bytesOf, FieldBits, TextField } from "@blindsort/columns";
import { bitsFor, blankRows, type Column, constant, lookUp, resize, type Wires } from "@blindsort/protocol";
import { type OwnerCell, readNumber } from "@blindsort/query";
import { map } from "./operators/map.ts";
import type { Plan } from "./plan.ts";

/** The owners that have rows, each with its last one. */
export function lastRows({ setting }: Plan): { name: string; rows: number; sealed: boolean; last: number }[] {
  let end = 0;
  return setting.owners.flatMap((owner, index) => {
    end += owner.rows;
    return owner.rows > 0 ? { ...owner, sealed: index >= setting.parties, last: end - 1 } : [];
  });
}

export function beginsOwner(plan: Plan): (row: number) => boolean {
  const firsts = new Set(lastRows(plan).map(({ last, rows }) => last + 1 - rows));
  return (row) => firsts.has(row);
}

/** By code point. An owner's number is its place here, from 1, so that 0 names nobody. */
function inNameOrder(plan: Plan): ReturnType<typeof lastRows> {
  return lastRows(plan).sort((a, b) => Buffer.compare(bytesOf(a.name), bytesOf(b.name)));
}

export function numberOwners(plan: Plan): Column {
  const owners = lastRows(plan);
  const numbers = new Map(inNameOrder(plan).map(({ last }, index) => [last, index + 1]));
  // Rows are asked for in order, so the search goes on where it stopped.
  let at = 0;
  const numberOf = (row: number): number => {
    if (row <= owners[at].last - owners[at].rows) at = 0;
    while (row > owners[at].last) at++;
    return numbers.get(owners[at].last) as number;
  };
  return map(plan, "each row's owner", ({ number, keep }) => keep(number(bitsFor(owners.length), numberOf)));
}

/** The name for an owner's number, as a cell of text. So only the names that a result holds are ever opened. */
export function nameOwner(plan: Plan, { column }: OwnerCell, number: Wires, bits: number): Wires {
  const names = inNameOrder(plan).map(({ name }) => bytesOf(name));
  const longest = names.reduce((most, { length }) => Math.max(most, length), 1);
  const cells = blankRows(names.length, 8 * longest);
  const text = new TextField(new FieldBits(cells, { column, offset: 0, descending: false }), longest, false);
  const entries = names.map((name, row) => {
    text.write(row, name, 0, name.length);
    return constant(readNumber(cells, row, 0, cells.bits), cells.bits);
  });
  return resize(lookUp(number, [[], ...entries]), bits, bits - cells.bits);
}

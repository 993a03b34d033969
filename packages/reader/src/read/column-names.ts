// From the names in a file's header to those that the job sees.

import { findColumn, foldName, matchName, nearestName } from "@blindsort/columns";
import { FileError } from "../file-error.ts";
import type { Note, Place } from "../problems/facts.ts";
import { showPlace } from "../problems/phrases.ts";
import type { ReadOptions } from "./options.ts";

/** A column that the job uses. A file's heading may be its label in place of its name. */
export interface Sought {
  name: string;
  label?: string;
}

/** Either name may hold a colon, so the job's names decide where to cut. */
function splitAlias(alias: string, expected: readonly string[]): [name: string, other: string] {
  const colons = Array.from(alias.matchAll(/(?<=.):(?=.)/gs), ({ index }) => index);
  const colon = colons.findLast((at) => matchName(alias.slice(0, at), expected).length > 0) ?? colons[0];
  return [alias.slice(0, colon), alias.slice(colon + 1)];
}

/** The expected names as this file may have them. They name the columns of a file without a header, so one each. */
export function namesSought({ alias = [], headerRow }: ReadOptions, expected: readonly string[]): string[] {
  const pairs = alias.map((one) => splitAlias(one, expected));
  if (headerRow !== 0) return [...expected, ...pairs.map(([, other]) => other)];
  return expected.map((wanted) => pairs.find(([name]) => foldName(name) === foldName(wanted))?.[1] ?? wanted);
}

export function labelsOf(sought: readonly Sought[]): string[] {
  return sought.flatMap(({ label }) => label ?? []);
}

/** Applies --alias and the labels, and numbers the names that repeat. `at` is the header's place. */
export function nameColumns(
  written: readonly string[],
  { alias = [] }: ReadOptions,
  sought: readonly Sought[],
  at: Place,
): { header: string[]; notes: Note[] } {
  const expected = sought.map(({ name }) => name);
  const notes: Note[] = [];
  const distinct = numberRepeats(written, new Map());
  const renamed = new Map<number, string>();
  for (const one of new Set(alias)) {
    const [name, other] = splitAlias(one, expected);
    // One --alias may serve a run in which only some files need it. A near miss is likelier to be a slip.
    const rest = written.filter((column) => foldName(column) !== foldName(name));
    if (rest.length < written.length && nearestName(other, rest) === undefined && !has(distinct, other)) {
      notes.push({ code: "unusedAlias", at, name, other });
      continue;
    }
    const column = findColumn(other, has(written, other) ? written : distinct, showPlace(at));
    if (renamed.has(column) || has([...renamed.values()], name)) {
      throw new FileError({ code: "aliasTwice", value: one });
    }
    renamed.set(column, expected[matchName(name, expected)[0]] ?? name);
  }
  for (const { name, label } of sought) {
    if (label === undefined || !has(written, label) || has([...written, ...renamed.values()], name)) continue;
    const column = findColumn(label, written, showPlace(at));
    if (!renamed.has(column) && !has(expected, label)) renamed.set(column, name);
  }

  const header = numberRepeats(written, renamed);
  for (const [column, name] of header.entries()) {
    if (name === written[column] || renamed.has(column)) continue;
    // A job that uses the name must show that it knows of both columns.
    const used = has(expected, written[column]) && !has([...renamed.values()], written[column]);
    if (used && !has(expected, name)) findColumn(written[column], written, showPlace(at));
    notes.push({ code: "renamed", at, position: column + 1, name, written: written[column] });
  }
  return { header, notes };
}

function has(names: readonly string[], name: string): boolean {
  return matchName(name, names).length > 0;
}

function numberRepeats(written: readonly string[], renamed: ReadonlyMap<number, string>): string[] {
  const given = [...renamed.values()];
  const taken = new Set([...written, ...given]);
  /** For each name so far, the number that it last got. */
  const numbers = new Map<string, number>();
  return written.map((name, column) => {
    const alias = renamed.get(column);
    if (alias !== undefined) return alias;
    let number = numbers.get(name) ?? 1;
    let free = name;
    if (numbers.has(name) || has(given, name)) while (taken.has(free)) free = `${name}_${++number}`;
    numbers.set(name, number);
    taken.add(free);
    return free;
  });
}

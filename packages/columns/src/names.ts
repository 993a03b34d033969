import { InputError } from "@blindsort/errors";
import { distance } from "fastest-levenshtein";
import { adviseOnMisuse } from "./misnamed.ts";
import { quote, quoteAll } from "./show.ts";

/** A name without its case and spacing. Underscores count as spacing. */
export function foldName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\u200b]+/g, "");
}

/** The indices of the names that equal `wanted`, or else of those that differ from it only in case and spacing. */
export function matchName(wanted: string, names: readonly string[]): number[] {
  const exact = names.flatMap((name, index) => (name === wanted ? [index] : []));
  if (exact.length > 0) return exact;
  const folded = foldName(wanted);
  return names.flatMap((name, index) => (foldName(name) === folded ? [index] : []));
}

export function nearestName(wanted: string, names: readonly string[]): string | undefined {
  const folded = foldName(wanted);
  let nearest: string | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const name of names) {
    const other = foldName(name);
    const edits = distance(folded, other);
    const contains = Math.min(folded.length, other.length) > 2 && (other.includes(folded) || folded.includes(other));
    if (edits < least && (contains || edits <= Math.max(2, folded.length / 2))) [nearest, least] = [name, edits];
  }
  return nearest;
}

/** What to do instead, if `wanted` is a formula, a list or a marked name, and so stands for none of `names`. */
export function misuseOf(wanted: string, names: readonly string[]): string | undefined {
  return adviseOnMisuse(wanted, (name) => matchName(name, names).length > 0);
}

/** The index of `wanted` among `names`. `where` says whose names they are: a file's, or "the job". */
export function findColumn(wanted: string, names: readonly string[], where: string): number {
  const matches = matchName(wanted, names);
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const positions = matches.map((index) => index + 1).join(" and ");
    throw new InputError(`Columns ${positions} of ${where} share the name ${quote(wanted)}. Rename all but one.`);
  }
  const nearest = nearestName(wanted, names);
  const known = names.length === 0 ? "It has no columns." : `Its columns are ${quoteAll(names)}.`;
  const remedy =
    misuseOf(wanted, names) ?? (nearest === undefined ? "Check the name." : `Did you mean ${quote(nearest)}?`);
  throw new InputError(`There is no column ${quote(wanted)} in ${where}. ${known} ${remedy}`);
}

/** `wanted` if it is free, or else the first of wanted_2, wanted_3, … that is. */
export function unusedName(wanted: string, taken: ReadonlySet<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`;
  return name;
}

import { findColumn, matchName, nearestName, quote, quoteAll, shellWord, showControls } from "@blindsort/columns";
import { edit, fileError, option } from "./file-error.ts";

/** The index of `wanted` in a file's header, whose owner can say which column is meant. */
export function findInFile(wanted: string, header: readonly string[], where: string): number {
  const matches = matchName(wanted, header);
  if (matches.length > 0 || header.length === 0) return findColumn(wanted, header, where);
  const nearest = nearestName(wanted, header);
  const guess = nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
  const alias = shellWord(`${showControls(wanted)}:${showControls(nearest ?? "OTHER")}`);
  const likeliestFirst = new Set(nearest === undefined ? header : [nearest, ...header]);
  throw fileError({
    text: `There is no column ${quote(wanted)} in ${where}. Its columns are ${quoteAll(header)}.${guess}`,
    remedies: [edit("check the name"), option(`give --alias ${alias} if the file has its own name for it`)],
    choice: { option: "alias", values: Array.from(likeliestFirst, (name) => `${wanted}:${name}`) },
  });
}

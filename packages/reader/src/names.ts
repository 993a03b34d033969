import { findColumn, matchName, misuseOf, nearestName } from "@blindsort/columns";
import { FileError } from "./file-error.ts";
import type { Place } from "./problems/facts.ts";
import { showPlace } from "./problems/phrases.ts";

/** The index of `wanted` in a file's header, whose owner can say which column is meant. */
export function findInFile(wanted: string, header: readonly string[], at: Place): number {
  if (matchName(wanted, header).length > 0 || header.length === 0) return findColumn(wanted, header, showPlace(at));
  const nearest = misuseOf(wanted, header) === undefined ? nearestName(wanted, header) : undefined;
  throw new FileError({ code: "noSuchColumn", at, wanted, header, nearest });
}

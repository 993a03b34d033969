import type { Cells } from "../cells.ts";
import { FileError } from "../file-error.ts";
import type { Settled } from "./reading.ts";

/**
 * The convention of the file's other columns, if those that show one all show the same. `settle` is given each of them.
 * A column that cannot be read shows none: the job may not even use it.
 */
export function settleBySiblings<Choice>(
  cells: Cells,
  settle: (sibling: Cells) => Choice | undefined,
): Settled<Choice> | undefined {
  let settled: Settled<Choice> | undefined;
  for (const open of cells.siblings()) {
    try {
      const sibling = open();
      const choice = settle(sibling);
      if (choice === undefined) continue;
      if (settled !== undefined && settled.choice !== choice) return undefined;
      settled ??= { choice, because: { sibling: sibling.name } };
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
    }
  }
  return settled;
}

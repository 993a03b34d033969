// The command's words for what a comparison of several files' labels and scales has shown.

import { columnOption, formatType, MAX_LABELS, quote, quoteAll, shellWord } from "@blindsort/columns";
import { otherMark } from "./cell-messages.ts";
import type { ComparisonNote, Wording } from "./facts.ts";
import { messageOf } from "./messages.ts";
import { counted, LONGEST_LIST, showCell, spell } from "./phrases.ts";

export const COMPARISON_NOTES: Wording<ComparisonNote, string> = {
  joinedLabels: ({ column, groups, count, text: exact }) => {
    const joined = groups.map(({ text, spellings }) => {
      return `${quote(text)} is also written ${quoteAll(spellings.filter((spelling) => spelling !== text))}`;
    });
    const rest = count > groups.length ? `; and so for ${counted(count - groups.length, "more label")}` : "";
    const apart = columnOption(column, formatType(exact));
    return `In ${quote(column)}, spellings of one label are joined in one group: ${joined.join("; ")}${rest}. To keep them apart, give ${apart}.`;
  },
  mayBeOneLabel: ({ cell, other, more }) =>
    `Warning: ${showCell(cell)} and ${showCell(other)} make two groups. If they are one, give ` +
    `--relabel ${shellWord(`${cell.column}:${other.text}:${cell.text}`)}.` +
    (more > 0 ? ` The same goes for ${counted(more, "more pair")}.` : ""),
  equalAsNumbers: ({ cell, other, text }) =>
    `Warning: ${showCell(cell)} and ${showCell(other)} are one number, and so make one group. ` +
    `If they are two codes, give ${columnOption(cell.column, formatType(text))}.`,
  tooManyLabels: ({ column }) =>
    `${quote(column)} has more labels than a choice holds (${MAX_LABELS.toLocaleString("en")}, or 1 MiB), ` +
    "so they must match exactly: one in another case or spacing makes another group.",
  offeredChoice: ({ column, type }) => {
    const declaration = columnOption(column, formatType(type));
    const offer = declaration.length <= LONGEST_LIST ? declaration : columnOption(column, "choice(A,B,…)");
    return `If the sample has every label of ${quote(column)}, and all participants may see them, list them with ${offer}`;
  },

  mayBeThousands: ({ cell, mark, other }) =>
    spell(
      [
        `Warning: ${showCell(cell)} is read with a decimal ${mark}${other ? `, and so is far below ${showCell(other)}` : ""}.`,
        ...otherMark(cell, mark),
      ],
      "author",
    ),
  unitsClash: ({ because }) => `Warning: ${spell(messageOf(because))}`,
  otherScale: ({ cell, other }) =>
    `Warning: the files may be on different scales. A typical value is ${showCell(cell)}, but ${showCell(other)}. ` +
    "If one counts in thousands, percent or another unit, convert it.",
  roundsNothing: ({ column }) =>
    `--round leaves ${quote(column)} as it is, since its type follows from the files. ` +
    `Declare the places to keep, as in ${columnOption(column, "decimal(2)")}.`,
  sameRows: ({ files }) =>
    `Warning: ${files.slice(0, -1).join(", ")} and ${files.at(-1)} seem to hold the same rows. Each counts as ` +
    "another owner's. If one file was given twice, leave the copy out.",
};

import { type Column, matchName } from "@blindsort/columns";
import { Cells, isBlank, locateColumn } from "../cells.ts";
import { isRounded } from "../column-options.ts";
import { wordedFor } from "../file-error.ts";
import { type LabelSurvey, surveyLabels } from "../labels/infer-choice.ts";
import type { Table } from "../table.ts";
import type { Blanks, ColumnSurvey, Role } from "./column-survey.ts";
import { holdsWords } from "./remarks.ts";
import { type ScaleSurvey, surveyScale } from "./scales.ts";
import { countBlanks, surveyColumn } from "./surveyor.ts";
import { fingerprintOf } from "./twins.ts";

/** What the options say about columns before any file is read. */
export interface ColumnWishes {
  /** The columns that the job uses, or undefined for all. */
  wanted: readonly string[] | undefined;
  declared: readonly Column[];
  /** The sort keys. With none, and no groups, a file's only column is the key. */
  keys: readonly string[];
  groups: readonly string[];
  /** The keys that are asked for in dictionary order, and so are meant as text. */
  alpha?: readonly string[];
}

/** What inference needs from one file. It is plain JSON and quotes a few cells, so it stays on the owner's machine. */
export interface Survey {
  name: string;
  header: string[];
  rowCount: number;
  /** By position in the header. A declared key has only its blanks, and other declared or unwanted columns are null. */
  columns: (ColumnSurvey | Blanks | null)[];
  /** By position too: what only a comparison with other files can judge. */
  compared: { labels?: LabelSurvey; scale?: ScaleSurvey; rounded?: boolean }[];
  fingerprint: number;
}

export function isKey(position: number, header: readonly string[], { keys, groups }: ColumnWishes): boolean {
  return keys.length + groups.length === 0 ? header.length === 1 : names(keys, position, header);
}

export function roleOf(position: number, header: readonly string[], wishes: ColumnWishes): Role {
  if (isKey(position, header, wishes)) return names(wishes.alpha ?? [], position, header) ? "label" : "key";
  return names(wishes.groups, position, header) ? "label" : "travelling";
}

function names(list: readonly string[], position: number, header: readonly string[]): boolean {
  return list.some((name) => matchName(name, header).includes(position));
}

/** Its errors are worded for the job's author. */
export function surveyColumns(table: Table, wishes: ColumnWishes): Survey {
  const { name, header, rowCount } = table;
  try {
    const used = new Set(isBlank(table) ? [] : (wishes.wanted ?? header).map((column) => locateColumn(table, column)));
    const declared = new Map(wishes.declared.map((column) => [matchName(column.name, header)[0], column.type]));
    const compared = header.map((_, index): Survey["compared"][number] => {
      if (!used.has(index)) return {};
      const [cells, type] = [new Cells(table, index), declared.get(index)];
      const rounded = isRounded(table, index);
      if (names(wishes.groups, index, header)) return { labels: type ? undefined : surveyLabels(cells), rounded };
      return { scale: type && holdsWords(type) ? undefined : surveyScale(cells), rounded };
    });
    const columns = header.map((_, index) => {
      if (!used.has(index)) return null;
      const type = declared.get(index);
      const [cells, key] = [new Cells(table, index), isKey(index, header, wishes)];
      if (type !== undefined) return key && !holdsWords(type) ? countBlanks(cells) : null;
      const words = key ? undefined : surveyWords(cells, compared[index].labels);
      return words ?? surveyColumn(cells, roleOf(index, header, wishes));
    });
    return { name, header, rowCount, columns, compared, fingerprint: fingerprintOf(table) };
  } catch (error) {
    throw wordedFor("author", error);
  }
}

/** A group column of nothing but words is text however often each occurs, so one cell of each is enough to look at. */
function surveyWords({ table, column }: Cells, labels: LabelSurvey | undefined): ColumnSurvey | undefined {
  if (labels?.spellings === undefined) return undefined;
  const rows = Uint32Array.from(labels.spellings, ({ row }) => table.rows[row]);
  const survey = surveyColumn(new Cells({ ...table, rows, rowCount: rows.length }, column), "label");
  return survey.numbers.count + survey.dates.count + survey.times.count === 0 ? survey : undefined;
}
